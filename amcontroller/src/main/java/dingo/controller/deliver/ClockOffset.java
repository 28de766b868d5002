package dingo.controller.deliver;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;

/** How far a sniffer's clock is ahead of ours, from the ping that leaves the least doubt. */
public final class ClockOffset {
    private static final long LONGEST_ROUND_TRIP_US = 5 * Micros.SECOND;
    /** Two crystals part by at most about 1 µs in this many. */
    private static final long DRIFT_DIVISOR = 10_000;

    private long offsetUs;
    private long halfTripUs;
    private long measuredAtUs;
    private int samples;

    /** Returns false if the answer belongs to no recent ping. */
    public boolean add(ControlMessage.Pong pong, long nowUs) {
        if (pong.sentUs() > nowUs || pong.sentUs() < nowUs - LONGEST_ROUND_TRIP_US) return false;
        long newHalfTripUs = (nowUs - pong.sentUs()) / 2;
        long newOffsetUs = pong.clockUs() - (pong.sentUs() + newHalfTripUs);
        // A quick round trip is worth less as it ages, and nothing once a new one contradicts it.
        long doubtUs = halfTripUs + (nowUs - measuredAtUs) / DRIFT_DIVISOR;
        boolean stepped = Math.abs(newOffsetUs - offsetUs) > doubtUs + newHalfTripUs;
        if (samples == 0 || stepped || newHalfTripUs <= doubtUs) {
            offsetUs = newOffsetUs;
            halfTripUs = newHalfTripUs;
            measuredAtUs = nowUs;
        }
        samples++;
        return true;
    }

    public int samples() {
        return samples;
    }

    public long roundTripUs() {
        return 2 * halfTripUs;
    }

    public long offsetUs() {
        return offsetUs;
    }
}
