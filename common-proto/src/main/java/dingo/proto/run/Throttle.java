package dingo.proto.run;

import java.time.Duration;

/** Lets a recurring log line through at most once an interval, so that bad input cannot flood the log. */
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
