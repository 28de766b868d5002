package dingo.runtime.core;

import java.time.Duration;

/** Lets something happen at most once an interval, such as a log line that bad input could repeat without end. */
public final class Throttle {
    private final long intervalUs;
    private long openAtUs = Long.MIN_VALUE;

    public Throttle(Duration interval) {
        intervalUs = Micros.of(interval);
    }

    public boolean allows(long nowUs) {
        if (nowUs < openAtUs) return false;
        openAtUs = nowUs + intervalUs;
        return true;
    }
}
