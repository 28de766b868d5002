package dingo.runtime.core;

import java.time.Duration;

/** Cores count time in microseconds. */
public final class Micros {
    public static final long MILLISECOND = 1_000;
    public static final long SECOND = 1_000_000;
    /** Earlier than any real time, yet safe to subtract from one. */
    public static final long LONG_AGO = Long.MIN_VALUE / 4;
    /** Later than any real time, yet safe to add to. */
    public static final long NEVER = Long.MAX_VALUE / 4;

    /** The furthest from 1970 that a stamp from outside is believed: some 36,000 years. */
    private static final long FURTHEST = 1L << 60;

    private Micros() {}

    /** Keeps a time from outside well between {@link #LONG_AGO} and {@link #NEVER}. */
    public static long bounded(long timeUs) {
        return Math.max(-FURTHEST, Math.min(FURTHEST, timeUs));
    }

    public static long of(Duration duration) {
        return duration.toNanos() / 1_000;
    }
}
