package dingo.merger.sync;

/**
 * Learns whether one source of stamps marks the start or the end of the frames that a radio receives. An answer
 * begins one SIFS after the frame that it answers, so the gap between their stamps holds the airtime of one or the other.
 */
final class StampPoint {
    private static final int SIFS_US = 13;
    private static final int MOST_WEIGHT_US = 20_000;

    private long towardsEndUs;

    /** A vote weighs as much as the two readings differ, so it outweighs the default if that is more than the noise. */
    StampPoint(boolean atEnd, double noiseUs) {
        towardsEndUs = (long) (atEnd ? noiseUs : -noiseUs);
    }

    boolean isAtEnd() {
        return towardsEndUs > 0;
    }

    /** Takes a frame and its answer. A radio stamps its own frames at their start, whichever it does with others. */
    void observe(long gapUs, long frameUs, boolean ownFrame, int answerUs, boolean ownAnswer) {
        long ifAtStartUs = frameUs + SIFS_US;
        long ifAtEndUs = (ownFrame ? ifAtStartUs : SIFS_US) + (ownAnswer ? 0 : answerUs);
        if (frameUs == 0 || answerUs == 0 || gapUs > 4 * (ifAtStartUs + answerUs)) return;
        towardsEndUs += Math.abs(gapUs - ifAtStartUs) - Math.abs(gapUs - ifAtEndUs);
        towardsEndUs = Math.max(-MOST_WEIGHT_US, Math.min(MOST_WEIGHT_US, towardsEndUs));
    }
}
