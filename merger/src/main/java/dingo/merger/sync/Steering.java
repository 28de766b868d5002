package dingo.merger.sync;

import dingo.merger.copies.Tolerances;
import dingo.runtime.core.Micros;
import java.util.List;

/**
 * Keeps a domain of tied clocks near real time, since it runs on one radio's crystal. Real time is the merger's for live
 * radios, and that of the reference's host for recordings. A jump would part the copies of a frame, so the timeline is
 * bent instead, except where no frame is near.
 */
record Steering(long jumpUs, double rate) {
    private static final Steering NONE = new Steering(0, 0);

    static Steering towardsArrivals(List<RadioStream> members) {
        long latestUs = Micros.LONG_AGO;
        boolean started = false;
        for (RadioStream radio : members) {
            if (radio.arrivals != null) latestUs = Math.max(latestUs, radio.arrivals.latestAwakeUs());
            started |= radio.copies.first() > 0;
        }
        long errorUs = Micros.NEVER;
        boolean lasting = false;
        for (RadioStream radio : members) {
            if (radio.arrivals == null || latestUs - radio.arrivals.latestAwakeUs() > Tolerances.STEER_OVER_US) {
                continue;
            }
            errorUs = Math.min(errorUs, radio.arrivals.errorUs());
            lasting |= radio.arrivals.hasFullWindow();
        }
        if (errorUs == Micros.NEVER) return NONE;
        if (Math.abs(errorUs) <= Tolerances.DELIVERY_US) return started ? bend(errorUs, Tolerances.STEER_RATE) : NONE;
        if (!started || (errorUs > 0 && lasting)) return new Steering(errorUs, 0);
        return errorUs > 0 ? NONE : bend(errorUs, Tolerances.RETREAT_RATE);
    }

    /** {@code elapsedUs} is the time since the domain was last fitted. */
    static Steering towardsHost(RadioStream reference, long timeUs, long elapsedUs) {
        if (!reference.isReady()) return NONE;
        long head = reference.copies.first();
        long headUs = reference.clock.toMerged(reference.copies.localUs(head));
        long errorUs = reference.copies.hostUs(head) - headUs;
        if (!reference.isTied()) return new Steering(errorUs, 0);
        // More than drift explains means that the host's clock was set, which the timeline does not follow.
        boolean drifted = Math.abs(errorUs) < Tolerances.STEP_US + Tolerances.STEER_RATE * elapsedUs;
        if (!drifted || headUs - timeUs > Tolerances.STEER_OVER_US) return NONE;
        boolean silence = elapsedUs > Tolerances.STEER_OVER_US && Math.abs(errorUs) > Tolerances.AGREE_US;
        return silence ? new Steering(errorUs, 0) : bend(errorUs, Tolerances.STEER_RATE);
    }

    private static Steering bend(long errorUs, double mostRate) {
        double excessUs = (double) Math.max(0, Math.abs(errorUs) - Tolerances.STEER_BEYOND_US);
        return new Steering(0, Long.signum(errorUs) * Math.min(mostRate, excessUs / Tolerances.STEER_OVER_US));
    }
}
