package dingo.sniffer.device;

import dingo.runtime.core.Micros;

/** Says when to replay each frame. A stamp that runs backwards is due at once, and a jump either way takes no time. */
final class ReplayPacer {
    /** A longer step, both as recorded and as replayed, is taken for a clock that was set. */
    private static final long JUMP_US = 10 * Micros.SECOND;

    private final double speed;
    private long startUs = Micros.NEVER;
    private long latestStampUs;
    private double playedUs;

    ReplayPacer(double speed) {
        this.speed = speed;
    }

    long dueUs(long stampUs, long nowUs) {
        if (startUs == Micros.NEVER) {
            startUs = nowUs;
            latestStampUs = stampUs;
        }
        double stepUs = (double) stampUs - (double) latestStampUs;
        if (Math.abs(stepUs) > JUMP_US * Math.max(1, speed)) {
            latestStampUs = stampUs;
        } else if (stepUs > 0) {
            latestStampUs = stampUs;
            playedUs += stepUs;
        }
        return startUs + (long) Math.min(playedUs / speed, (double) Micros.NEVER);
    }
}
