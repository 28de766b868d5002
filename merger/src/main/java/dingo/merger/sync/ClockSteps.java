package dingo.merger.sync;

import dingo.merger.copies.Tolerances;
import dingo.merger.counters.MergeCounter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import java.util.List;

/** Finds which radio's clock stepped, and at which copy, and undoes the step in the copies that still wait. */
final class ClockSteps {
    /** The likeliest copy for a step to lie before, and how well the radio's own stamps bear it out. */
    private record Place(long ordinal, Support support) {}

    /** In rising order of strength. */
    private enum Support {
        /** The clock would have stepped forward, but its stamps have no such gap. */
        IMPOSSIBLE,
        /** It would have stepped back unseen, with no silence to speak of that could hide it. */
        UNLIKELY,
        /** A silence could hide it. */
        POSSIBLE,
        /** The stamps ran back. */
        CERTAIN
    }

    private final Counters<MergeCounter> counters;

    ClockSteps(Counters<MergeCounter> counters) {
        this.counters = counters;
    }

    /** Takes shared frames that put B's clock ahead of where it was, beside A's. Returns them as they are after the mend. */
    List<Match> undo(ClockPair pair, List<Match> run, long aheadUs) {
        Match first = run.get(0);
        Place inA = find(pair.a, pair.agreedOrdinal(pair.a) + 1, first.aOrdinal(), aheadUs);
        Place inB = find(pair.b, pair.agreedOrdinal(pair.b) + 1, first.bOrdinal(), -aheadUs);
        int againstA = inA.support() != inB.support()
                ? inA.support().compareTo(inB.support())
                : trust(pair.b, first.bOrdinal()) - trust(pair.a, first.aOrdinal());
        if (againstA > 0) undo(pair.a, inA.ordinal(), aheadUs);
        else undo(pair.b, inB.ordinal(), -aheadUs);
        return run.stream()
                .map(match -> againstA > 0 ? match.shifted(aheadUs, 0) : match.shifted(0, -aheadUs))
                .toList();
    }

    /** Checks a live radio's clock against a batch whose newest copy still waits. Returns whether it had stepped. */
    boolean check(RadioStream radio, Arrivals arrivals, Arrivals.Arrival batch) {
        long usualUs = arrivals.errorUs() == Micros.NEVER ? 0 : arrivals.errorUs();
        long lateUs = batch.errorUs(radio.clock) - usualUs;
        long from = arrivals.latestOrdinal() + 1;
        if (Math.abs(lateUs) > Tolerances.STEP_US) {
            Place place = find(radio, from, batch.ordinal(), lateUs);
            // A delay can make frames look old, but never make stamps run back or frames come from the future.
            boolean forward = lateUs < 0 && place.support() == Support.POSSIBLE && arrivals.isConfirmed();
            if (forward || place.support() == Support.CERTAIN || lateUs + usualUs < -Tolerances.MAX_LAG_US) {
                undo(radio, place.ordinal(), lateUs);
                return true;
            }
        }
        // A silence can hide a step back. It shows as a lasting lag, which no other radio says is only a delay.
        if (usualUs > Tolerances.STEP_US
                && arrivals.hasFullWindow()
                && radio.agreedOrdinal < arrivals.oldestOrdinal()) {
            undo(radio, 0, usualUs);
            return true;
        }
        return false;
    }

    private void undo(RadioStream radio, long ordinal, long correctionUs) {
        radio.timer.shiftFrom(ordinal, correctionUs);
        if (radio.arrivals != null) radio.arrivals.shiftFrom(ordinal, correctionUs);
        radio.pairs.values().forEach(ClockPair::forgetVotes);
        radio.corrections++;
        // Where the stamps ran back, this only refines a step that is counted already.
        if (ordinal == radio.timer.steppedBackAt()) return;
        radio.steps++;
        counters.increment(MergeCounter.CLOCK_STEPS);
    }

    /** A radio that has agreed with a third since has not stepped, and a timer steps less often than a host's clock. */
    private static int trust(RadioStream radio, long ordinal) {
        return (radio.agreedOrdinal >= ordinal ? 2 : 0) + (radio.hasTsft() ? 1 : 0);
    }

    /** Looks among the copies {@code from} to {@code to} for a step that this correction would undo. */
    private static Place find(RadioStream radio, long from, long to, long correctionUs) {
        long joinedAt = radio.timer.steppedBackAt();
        if (correctionUs > 0 && joinedAt >= from && joinedAt <= to) return new Place(joinedAt, Support.CERTAIN);
        long widest = Math.min(from, to);
        long widestUs = 0;
        for (long at = Math.max(from, radio.copies.first()); at <= to; at++) {
            long gapUs = radio.gapBeforeUs(at);
            if (correctionUs > 0 && gapUs < -correctionUs / 4) return new Place(at, Support.CERTAIN);
            if (gapUs > widestUs) {
                widest = at;
                widestUs = gapUs;
            }
        }
        if (correctionUs > 0) {
            return new Place(widest, widestUs > correctionUs / 8 ? Support.POSSIBLE : Support.UNLIKELY);
        }
        // Copies that have left may have had the gap.
        boolean fits = widestUs > -correctionUs * 3 / 4 || (to < radio.copies.first());
        return new Place(widest, fits ? Support.POSSIBLE : Support.IMPOSSIBLE);
    }
}
