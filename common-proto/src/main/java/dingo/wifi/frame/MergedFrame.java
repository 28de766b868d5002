package dingo.wifi.frame;

import java.util.List;

/**
 * One transmission, with every radio that heard it.
 *
 * @param timeUs microseconds since 1970, on the merger's common timeline
 * @param length the frame's size on air, without FCS or padding
 * @param flags {@link RadioFacts#CORRUPT}, {@link RadioFacts#AGGREGATED} and {@link #LATE}
 * @param receivers never empty
 * @param aggregate a positive number that the subframes of one A-MPDU share, or {@link #NO_AGGREGATE}
 */
public record MergedFrame(
        long timeUs,
        MacHeader header,
        int length,
        Modulation modulation,
        int flags,
        List<Receiver> receivers,
        int aggregate) {
    /** Came after its place in the stream had passed, so it is out of order and may repeat an earlier frame. */
    public static final int LATE = 0x80;

    public static final int NO_AGGREGATE = 0;

    public MergedFrame(
            long timeUs, MacHeader header, int length, Modulation modulation, int flags, List<Receiver> receivers) {
        this(timeUs, header, length, modulation, flags, receivers, NO_AGGREGATE);
    }

    public boolean corrupt() {
        return (flags & RadioFacts.CORRUPT) != 0;
    }

    public boolean late() {
        return (flags & LATE) != 0;
    }

    /** The receiver with the strongest signal, which is the likeliest to have been on the sender's channel. */
    public Receiver strongest() {
        Receiver best = receivers.get(0);
        for (int i = 1; i < receivers.size(); i++) {
            Receiver other = receivers.get(i);
            boolean saysMore = best.mhz() == RadioFacts.NO_MHZ && other.dbm() == best.dbm();
            if (other.dbm() > best.dbm() || saysMore) best = other;
        }
        return best;
    }
}
