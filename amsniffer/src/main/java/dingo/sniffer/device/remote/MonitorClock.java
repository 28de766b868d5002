package dingo.sniffer.device.remote;

import dingo.runtime.core.Micros;

/**
 * Puts a monitor's stamps on our clock. The frame that came soonest after its stamp gives the offset, so a queue on the
 * way does not move it. Only recent frames count, since the clocks drift.
 */
final class MonitorClock {
    private static final long WINDOW_US = 10 * Micros.SECOND;
    /** Stamps that go back by more than this mean that the clock was set. */
    private static final long DISORDER_US = 20 * Micros.MILLISECOND;

    private long windowEndUs = Long.MIN_VALUE;
    private long lastStampUs;
    private long leastUs = Long.MAX_VALUE;
    private long leastBeforeUs = Long.MAX_VALUE;

    /** Never later than {@code arrivedUs}. */
    long capturedUs(long stampUs, long arrivedUs) {
        boolean startOver = stampUs < lastStampUs - DISORDER_US || arrivedUs >= windowEndUs + WINDOW_US;
        if (startOver || arrivedUs >= windowEndUs) {
            leastBeforeUs = startOver ? Long.MAX_VALUE : leastUs;
            leastUs = Long.MAX_VALUE;
            windowEndUs = arrivedUs + WINDOW_US;
        }
        lastStampUs = stampUs;
        leastUs = Math.min(leastUs, arrivedUs - stampUs);
        return stampUs + Math.min(leastUs, leastBeforeUs);
    }
}
