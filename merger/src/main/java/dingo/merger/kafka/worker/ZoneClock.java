package dingo.merger.kafka.worker;

import dingo.runtime.core.Micros;

/** A zone's time: the latest that its relays have stamped. */
final class ZoneClock {
    /** A relay writes far more often than this, so a longer gap means that it was stopped or stalled. */
    private static final long GAP_US = 500 * Micros.MILLISECOND;

    /** Sniffers find a new relay by their heartbeats. */
    private static final long RECONNECT_US = Micros.SECOND;

    static final long SET_BACK_AFTER_US = 10 * Micros.SECOND;

    private final long holdUs;
    private long nowUs = Micros.LONG_AGO;
    private long behindSinceUs = Micros.NEVER;
    private long pausedUntilUs = Micros.LONG_AGO;

    ZoneClock(long holdUs) {
        this.holdUs = holdUs;
    }

    long nowUs() {
        return nowUs;
    }

    void advanceTo(long stampUs) {
        if (stampUs < nowUs) {
            behindSinceUs = Math.min(behindSinceUs, stampUs);
            return;
        }
        boolean gap = nowUs != Micros.LONG_AGO && stampUs - nowUs > GAP_US;
        if (gap && !isPaused()) pausedUntilUs = stampUs + RECONNECT_US + holdUs;
        behindSinceUs = Micros.NEVER;
        nowUs = stampUs;
    }

    /** After a gap nothing leaves for a while, so that the copies which the sniffers have kept can still be merged. */
    boolean isPaused() {
        return nowUs < pausedUntilUs;
    }

    /** Whether only a relay whose clock is behind has written for some time, so that the time would stand still. */
    boolean isSetBack(long stampUs) {
        return stampUs < nowUs && stampUs - behindSinceUs >= SET_BACK_AFTER_US;
    }
}
