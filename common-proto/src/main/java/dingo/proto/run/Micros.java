package dingo.proto.run;

import java.time.Duration;

/** Cores count time in microseconds. */
public final class Micros {
    public static final long MILLISECOND = 1_000;
    public static final long SECOND = 1_000_000;
    /** Earlier than any real time, yet safe to subtract from one. */
    public static final long LONG_AGO = Long.MIN_VALUE / 4;
    /** Later than any real time, yet safe to add to. */
    public static final long NEVER = Long.MAX_VALUE / 4;

    private Micros() {}

    public static long of(Duration duration) {
        return duration.toNanos() / 1_000;
    }
}
