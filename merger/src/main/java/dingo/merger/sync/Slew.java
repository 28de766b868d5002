package dingo.merger.sync;

import dingo.runtime.core.Micros;

/**
 * Keeps a group's timeline near real time. A group runs on one radio's crystal, which gains or loses seconds a day. A
 * step would upset folding, so the timeline is bent instead, alike for every radio in the group.
 */
public final class Slew {
    private static final long PERIOD_US = 4 * Micros.SECOND;
    /** Smaller errors are delivery delay, not the clock's. */
    private static final long DEAD_BAND_US = 2 * Micros.MILLISECOND;

    private static final int RATE_BITS = 32;
    private static final double MAX_RATE = 400e-6;
    private static final double CATCH_UP_US = 20.0 * Micros.SECOND;

    private long sinceUs = Micros.LONG_AGO;
    private long amountUs;
    /** In fixed point, since it is applied to every copy. */
    private long rate;

    private long leastErrorUs = Micros.NEVER;

    public long apply(long groupUs) {
        // After a silence the rate is out of date, so it holds for two periods at most.
        return groupUs + amountUs + ((rate * Math.max(0, Math.min(groupUs - sinceUs, 2 * PERIOD_US))) >> RATE_BITS);
    }

    /** Notes that real time was, at most, this far ahead of the timeline. */
    public void observe(long errorUs) {
        leastErrorUs = Math.min(leastErrorUs, errorUs);
    }

    /** Bends the timeline from this point on, if it is time to. */
    public void steer(long groupUs) {
        if (groupUs - sinceUs < PERIOD_US) return;
        long silenceUs = sinceUs == Micros.LONG_AGO ? 0 : groupUs - sinceUs - 2 * PERIOD_US;
        amountUs = apply(groupUs) - groupUs;
        sinceUs = groupUs;
        long errorUs = leastErrorUs == Micros.NEVER ? 0 : leastErrorUs;
        long excessUs = errorUs - Math.max(-DEAD_BAND_US, Math.min(DEAD_BAND_US, errorUs));
        // What built up in a long silence is made good over the next period, as far as the rate allows.
        double catchUpUs = silenceUs > 0 ? 2 * PERIOD_US : CATCH_UP_US;
        rate = (long) Math.scalb(Math.max(-MAX_RATE, Math.min(MAX_RATE, excessUs / catchUpUs)), RATE_BITS);
        leastErrorUs = Micros.NEVER;
    }
}
