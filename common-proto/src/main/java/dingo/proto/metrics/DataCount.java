package dingo.proto.metrics;

/** Data frames that were decoded, and those that are known to have been sent and were not. */
final class DataCount {
    /** Fewer data frames say nothing of a share. */
    static final int LEAST_FRAMES = 20;

    int decoded;
    int missed;

    void add(FrameTally tally) {
        if (tally.data) decoded++;
        missed = Math.max(0, missed + tally.missed);
    }

    int known() {
        return decoded + missed;
    }

    double heardPercent() {
        return known() < LEAST_FRAMES ? Double.NaN : 100.0 * decoded / known();
    }

    /** The frames that get through to such a radio are the slow and the repeated, and say little of the rest. */
    boolean isMostlyMissed() {
        return missed > decoded;
    }
}
