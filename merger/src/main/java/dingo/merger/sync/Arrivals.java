package dingo.merger.sync;

import dingo.merger.copies.Tolerances;
import dingo.runtime.core.Micros;
import org.jspecify.annotations.Nullable;

/**
 * Compares a live radio's clock with the times at which its batches arrive. That is rough, but needs no shared frame. A
 * delay only ever makes a frame look old, so the batch that came soonest in the last few seconds tells the truth.
 */
final class Arrivals {
    private static final long WINDOW_US = Tolerances.STEER_OVER_US / 2;

    /** The newest copy of a batch, and when it was heard by the merger's clock. */
    record Arrival(long ordinal, long localUs, long heardUs, long awakeUs) {
        Arrival at(long newLocalUs) {
            return new Arrival(ordinal, newLocalUs, heardUs, awakeUs);
        }

        long errorUs(RadioClock clock) {
            return heardUs - clock.toMerged(localUs);
        }
    }

    private final RadioClock clock;
    private @Nullable Arrival windowStart;
    private @Nullable Arrival soonest;
    private @Nullable Arrival soonestBefore;
    private @Nullable Arrival latest;
    /** A batch that is not looked at yet: its last stamp may be wild, which only the next one shows. */
    @Nullable
    Arrival unchecked;

    Arrivals(RadioClock clock) {
        this.clock = clock;
    }

    void add(Arrival arrival) {
        latest = arrival;
        if (soonest == null || arrival.errorUs(clock) <= soonest.errorUs(clock)) soonest = arrival;
        if (windowStart == null) windowStart = arrival;
        if (arrival.awakeUs() - windowStart.awakeUs() < WINDOW_US) return;
        soonestBefore = soonest;
        soonest = null;
        windowStart = null;
    }

    /** How far the merger's clock is ahead of the radio's merged times; {@link Micros#NEVER} if that is not known. */
    long errorUs() {
        return Math.min(
                soonest == null ? Micros.NEVER : soonest.errorUs(clock),
                soonestBefore == null ? Micros.NEVER : soonestBefore.errorUs(clock));
    }

    /** Whether the error rests on more than one rush of batches, which may all have been delayed. */
    boolean isConfirmed() {
        return hasFullWindow()
                || (windowStart != null && latestAwakeUs() - windowStart.awakeUs() >= Tolerances.STEP_US);
    }

    boolean hasFullWindow() {
        return soonestBefore != null;
    }

    long latestAwakeUs() {
        return latest == null ? Micros.LONG_AGO : latest.awakeUs();
    }

    long latestOrdinal() {
        return latest == null ? -1 : latest.ordinal();
    }

    /** The copy from which on the batches have all been at least as late as {@link #errorUs} says. */
    long oldestOrdinal() {
        return soonestBefore == null ? 0 : soonestBefore.ordinal();
    }

    /** Takes up a step that was undone from this copy on. */
    void shiftFrom(long ordinal, long byUs) {
        soonest = shifted(soonest, ordinal, byUs);
        soonestBefore = shifted(soonestBefore, ordinal, byUs);
    }

    private static @Nullable Arrival shifted(@Nullable Arrival arrival, long ordinal, long byUs) {
        return arrival == null || arrival.ordinal() < ordinal ? arrival : arrival.at(arrival.localUs() + byUs);
    }
}
