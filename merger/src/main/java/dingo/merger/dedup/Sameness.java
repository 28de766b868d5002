package dingo.merger.dedup;

import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;

/** What makes two copies candidates for one transmission. The channel is no part of it. */
public final class Sameness {
    private static final int BEACON = 8;
    private static final int QOS_NULL = 12;

    private Sameness() {}

    /** Equal for equal header and length. A corrupt copy never equals a sound one. */
    public static long key(FrameReport report, String zone) {
        long rest = ((long) zone.hashCode() << 32)
                ^ ((long) report.length() << 1)
                ^ (report.radio().corrupt() ? 1 : 0);
        long key = report.header().fingerprint() ^ (rest * 0xd6e8feb86659fd93L);
        return key ^ (key >>> 32);
    }

    /**
     * Whether the frame should occur once on air: a first try with a sequence number. Some drivers leave the number at
     * 0, and a QoS null may carry any.
     */
    public static boolean isUnique(FrameReport report) {
        MacHeader header = report.header();
        return header.sequence() > 0
                && !header.retry()
                && !report.radio().corrupt()
                && !(header.type() == MacHeader.DATA && header.subtype() == QOS_NULL);
    }

    /** Beacons are a tenth of a second apart, so even equal ones can be told apart by a rough clock. */
    public static boolean isBeacon(FrameReport report) {
        MacHeader header = report.header();
        return header.type() == MacHeader.MANAGEMENT
                && header.subtype() == BEACON
                && !report.radio().corrupt();
    }
}
