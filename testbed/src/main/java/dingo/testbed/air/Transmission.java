package dingo.testbed.air;

import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import org.jspecify.annotations.Nullable;

/** The truth about one frame on the air. For scoring only: no daemon may see more than its bytes. */
public final class Transmission {
    final Ppdu ppdu;
    /** The part of an aggregate's time that this subframe takes. The first has the preamble too. */
    final long ownStartUs;

    final long ownEndUs;
    final int digest;

    private final long serial;
    private final Mpdu mpdu;
    private @Nullable FrameBody body;

    Transmission(Ppdu ppdu, long serial, Mpdu mpdu, long ownStartUs, long ownEndUs) {
        this.ppdu = ppdu;
        this.serial = serial;
        this.mpdu = mpdu;
        this.ownStartUs = ownStartUs;
        this.ownEndUs = ownEndUs;
        digest = BodyDigest.of(mpdu.header(), mpdu.body(), 0, mpdu.body().length);
    }

    /** Counts from 0 in the order in which frames begin. Listeners get frames in the order in which they end. */
    public long serial() {
        return serial;
    }

    /** When the frame, or the aggregate that holds it, began. */
    public long startUs() {
        return ppdu.startUs;
    }

    /** When the frame, or the aggregate that holds it, ended, in microseconds since the simulation began. */
    public long trueUs() {
        return ppdu.endUs;
    }

    /** How many frames share its preamble: 1 unless it is part of an A-MPDU. */
    public int subframes() {
        return ppdu.frames.size();
    }

    public MacHeader header() {
        return mpdu.header();
    }

    /** What a sniffer's decoder would keep of its body. All who hear the frame share it, so it is parsed once. */
    public FrameBody body() {
        if (body == null) body = FrameBody.of(header(), mpdu.body());
        return body;
    }

    /** Without the FCS. */
    public int length() {
        return mpdu.length();
    }

    /** The primary channel. */
    public int mhz() {
        return ppdu.spectrum.mhz();
    }

    public Modulation modulation() {
        return ppdu.rate.modulation;
    }

    public Transmitter sender() {
        return ppdu.sender;
    }

    /** An interferer spoils the subframes that it overlaps, and all of them if it overlaps the preamble. */
    boolean suffers(Ppdu.Interferer other) {
        return other.fromUs() < ppdu.startUs + ppdu.rate.preambleUs()
                || (other.fromUs() < ownEndUs && other.untilUs() > ownStartUs);
    }

    @Override
    public String toString() {
        return "#" + serial + " at " + trueUs() + " us on " + mhz() + " MHz, " + length() + " bytes: " + header();
    }
}
