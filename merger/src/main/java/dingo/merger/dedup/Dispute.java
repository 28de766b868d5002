package dingo.merger.dedup;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import java.util.Arrays;

/**
 * A run of frames that two radios both heard, and put the same wrong distance apart. Equal headers also recur by
 * chance, when sequence numbers wrap or a phone repeats its scan, so a run must be convincing before a clock moves.
 */
final class Dispute {
    private static final long ALIKE_US = 20 * Micros.MILLISECOND;
    /** Nothing repeats a run of headers this soon. */
    private static final long TOO_SOON_TO_RECUR_US = 500 * Micros.MILLISECOND;

    private static final int FEW = 3;
    private static final int SEVERAL = 6;
    private static final int MANY = 32;

    /** Where the run began, in the copies of the radio that keeps the dispute and in the other's. */
    final long ownOrdinal;

    final long otherOrdinal;
    final long ownLocalUs;
    final long otherLocalUs;

    private final long firstTransmitter;
    private final long[] gapsUs = new long[MANY];
    private long firstGapUs;
    private int votes;
    private int beacons;
    private int managementFrames;
    private int nextLook;
    private boolean severalTransmitters;

    Dispute(long ownOrdinal, long ownLocalUs, long otherOrdinal, long otherLocalUs, long transmitter) {
        this.ownOrdinal = ownOrdinal;
        this.ownLocalUs = ownLocalUs;
        this.otherOrdinal = otherOrdinal;
        this.otherLocalUs = otherLocalUs;
        firstTransmitter = transmitter;
    }

    /** Takes the first frame's gap by today's clocks. If a clock has moved, as when its group joins another, so do the votes. */
    void rebase(long gapUs) {
        for (int i = 0; i < Math.min(votes, MANY); i++) gapsUs[i] += gapUs - firstGapUs;
        firstGapUs = gapUs;
    }

    boolean continuesWith(long gapUs) {
        return Math.abs(gapUs - gapsUs[(votes - 1) % MANY]) < ALIKE_US;
    }

    void vote(long gapUs, FrameReport report) {
        if (votes == 0) firstGapUs = gapUs;
        gapsUs[votes++ % MANY] = gapUs;
        if (Sameness.isBeacon(report)) beacons++;
        if (report.header().type() == MacHeader.MANAGEMENT) managementFrames++;
        severalTransmitters |= report.header().transmitter() != firstTransmitter;
    }

    /** How much later the keeper puts the frames than the other does. */
    long gapUs() {
        long[] sorted = Arrays.copyOf(gapsUs, Math.min(votes, MANY));
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    /** The variance of {@link #gapUs}, taken generously from the spread of the votes. */
    double variance() {
        long gapUs = gapUs();
        return 100
                + Arrays.stream(gapsUs, 0, Math.min(votes, MANY))
                        .mapToDouble(vote -> Math.pow((double) (vote - gapUs), 2))
                        .average()
                        .orElse(0);
    }

    boolean isConvincing() {
        if (votes < FEW) return false;
        return Math.abs(gapsUs[0]) < TOO_SOON_TO_RECUR_US
                || (votes >= SEVERAL && (severalTransmitters || beacons >= SEVERAL));
    }

    /** True at first, and then each time that the run has doubled. */
    boolean isWorthAnotherLook() {
        if (votes < nextLook) return false;
        nextLook = 2 * votes;
        return true;
    }

    /**
     * Whether to believe in a step that neither radio's own stamps show. Steady senders, such as voice calls, all wrap
     * their sequence numbers with one period, so their data frames cannot vouch for a large one.
     */
    boolean needsNoBreak() {
        return Math.abs(gapsUs[0]) < TOO_SOON_TO_RECUR_US || (managementFrames >= SEVERAL && severalTransmitters);
    }

    /** Long enough to outweigh each radio's agreeing with third parties, as when two radios share one host. */
    boolean isOverwhelming() {
        return votes >= MANY;
    }
}
