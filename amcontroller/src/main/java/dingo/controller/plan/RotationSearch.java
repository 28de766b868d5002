package dingo.controller.plan;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Finds the best delay for one radio's schedule, to the millisecond. As one interval slides past another their overlap
 * traces a trapezium, so the total is a line with a few bends, and its lowest point lies on a bend.
 */
final class RotationSearch {
    /** Delaying the schedule by {@code delayMs} changes the weighted overlap by {@code changeMs}. */
    record Rotation(int delayMs, long changeMs) {}

    private final int cycleMs;
    /** A rotation that gains nothing must go at least this far, or it would not leave the local minimum. */
    private final int leapMs;

    private final int[] slopeChanges;
    private final BitSet bends;
    private int firstSlope;

    RotationSearch(int cycleMs) {
        this.cycleMs = cycleMs;
        leapMs = cycleMs / 8;
        slopeChanges = new int[cycleMs];
        bends = new BitSet(cycleMs);
    }

    /** The rotation that lowers overlap most or, if none does, the distant one that raises it least. */
    Rotation best(ListeningIntervals radio, ListeningIntervals[] all, int[] neighbors, IntUnaryOperator[] weights) {
        firstSlope = 0;
        for (int i = 0; i < neighbors.length; i++) {
            IntUnaryOperator weight = weights[i];
            radio.forEachPair(
                    all[neighbors[i]],
                    (mhz, gapMs, oursMs, theirsMs) -> addTrapezium(weight.applyAsInt(mhz), gapMs, oursMs, theirsMs));
        }
        bends.set(leapMs);
        bends.set((cycleMs - leapMs) % cycleMs);

        int bestDelayMs = 0;
        long bestChangeMs = Long.MAX_VALUE;
        long changeMs = 0;
        long slope = firstSlope;
        int previousMs = 0;
        for (int delayMs = bends.nextSetBit(0); delayMs >= 0; delayMs = bends.nextSetBit(delayMs + 1)) {
            changeMs += slope * (delayMs - previousMs);
            slope += slopeChanges[delayMs];
            slopeChanges[delayMs] = 0;
            previousMs = delayMs;
            if (changeMs < bestChangeMs && (changeMs < 0 || Math.min(delayMs, cycleMs - delayMs) >= leapMs)) {
                bestChangeMs = changeMs;
                bestDelayMs = delayMs;
            }
        }
        bends.clear();
        return new Rotation(bestDelayMs, bestChangeMs);
    }

    private void addTrapezium(int weight, int gapMs, int ourLengthMs, int theirLengthMs) {
        bend(gapMs - ourLengthMs, weight);
        bend(gapMs, -weight);
        bend(gapMs + theirLengthMs - ourLengthMs, -weight);
        bend(gapMs + theirLengthMs, weight);
    }

    /** A bend that wraps into the cycle moves by a whole cycle, and the slope at no delay makes up for that. */
    private void bend(int delayMs, int slopeChange) {
        int wraps = delayMs < 0 ? -1 : delayMs >= cycleMs ? 1 : 0;
        int wrappedMs = delayMs - wraps * cycleMs;
        firstSlope -= wraps * slopeChange;
        slopeChanges[wrappedMs] += slopeChange;
        bends.set(wrappedMs);
    }
}
