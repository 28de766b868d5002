package dingo.merger.copies;

import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;

/** What makes two copies candidates for one transmission. The channel is no part of it. */
public final class FrameIdentity {
    private static final int QOS_NULL = 12;
    private static final int BLOCK_ACK = 9;
    /** Drivers disagree on an FCS and on padding, and some add eight bytes of their own. */
    private static final int MOST_EXTRA_BYTES = 16;

    private FrameIdentity() {}

    /** Equal for equal headers in one zone. A corrupt copy never equals a sound one. */
    public static long key(FrameReport report, String zone) {
        long rest = ((long) zone.hashCode() << 1) ^ (report.radio().corrupt() ? 1 : 0);
        long key = report.header().fingerprint() ^ (rest * 0xd6e8feb86659fd93L);
        return key ^ (key >>> 32);
    }

    /** The key under which to look for a frame among those of any time. Without a sequence number, that takes the digest. */
    public static long referenceKey(long key, FrameReport report) {
        return report.header().sequence() > 0 ? key : key + report.digest() * 0x9e3779b97f4a7c15L;
    }

    /** Whether two copies with equal keys can have had one body on air. */
    public static boolean bodiesAgree(int length, int digest, int otherLength, int otherDigest) {
        if (Math.abs((long) length - otherLength) > MOST_EXTRA_BYTES) return false;
        // Two bytes of padding that a driver does not announce move the bytes that a digest covers.
        boolean comparable =
                digest != BodyDigest.NONE && otherDigest != BodyDigest.NONE && (length - otherLength) % 4 == 0;
        return !comparable || digest == otherDigest;
    }

    /**
     * Whether no equal frame should be on air at about the same time: a first try with a sequence number or a
     * timestamp. Some drivers leave the number at 0, and a QoS null may carry any.
     */
    public static boolean occursOnce(FrameReport report) {
        MacHeader header = report.header();
        if (header.retry() || report.radio().corrupt()) return false;
        if (header.type() == MacHeader.DATA && header.subtype() == QOS_NULL) return false;
        return header.sequence() > 0 || (report.digest() != BodyDigest.NONE && header.type() != MacHeader.CONTROL);
    }

    /** Whether it is a control frame that, unlike an RTS, CTS or ACK, is seldom sent twice alike. */
    public static boolean seldomRepeats(MacHeader header) {
        return header.type() == MacHeader.CONTROL && header.subtype() <= BLOCK_ACK;
    }

    /** Beacons are a tenth of a second apart, so a rough clock tells even equal ones apart. */
    public static boolean isBeacon(FrameReport report) {
        return BodyDigest.hasTimestamp(report.header())
                && !report.radio().corrupt()
                && (report.header().type() == MacHeader.EXTENSION
                        || report.header().receiver() == MacAddress.BROADCAST);
    }
}
