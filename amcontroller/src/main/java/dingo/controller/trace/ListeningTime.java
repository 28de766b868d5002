package dingo.controller.trace;

import dingo.proto.metrics.Meter;
import dingo.runtime.core.Micros;
import java.util.HashMap;
import java.util.Map;

/**
 * Works out for how long one radio listened to each channel, which a capture does not say. It stayed between two frames
 * of one channel, and it hopped half way between frames of two.
 */
public final class ListeningTime {
    private static final int MAX_CHANNELS = 512;
    /** No radio leaves a channel and is back so soon, so frames of other channels in between came from other radios. */
    private static final long SHORTEST_ABSENCE_US = 25 * Micros.MILLISECOND;
    /** A longer silence around a hop was probably spent on a third channel. */
    private static final long LONGEST_EDGE_US = 100 * Micros.MILLISECOND;

    private final Meter meter;
    private final Map<Integer, long[]> countedUntilUs = new HashMap<>();
    private int lastMhz;
    private long lastUs = Micros.LONG_AGO;

    public ListeningTime(Meter meter) {
        this.meter = meter;
    }

    /** Tells the meter of the listening, within its period, that a frame shows. */
    public void heard(int mhz, long timeUs, long periodStartUs) {
        if (lastUs == Micros.LONG_AGO) {
            count(mhz, timeUs, timeUs);
        } else if (mhz == lastMhz) {
            count(mhz, Math.max(lastUs, periodStartUs), timeUs);
        } else {
            long edgeUs = Math.min(LONGEST_EDGE_US, Math.max(0, timeUs - lastUs) / 2);
            count(lastMhz, Math.max(lastUs, periodStartUs), lastUs + edgeUs);
            long[] until = countedUntilUs.get(mhz);
            long fromUs = until != null && timeUs - until[0] < SHORTEST_ABSENCE_US ? until[0] : timeUs - edgeUs;
            count(mhz, Math.max(fromUs, periodStartUs), timeUs);
        }
        lastMhz = mhz;
        lastUs = Math.max(lastUs, timeUs);
    }

    private void count(int mhz, long fromUs, long toUs) {
        if (countedUntilUs.size() >= MAX_CHANNELS && !countedUntilUs.containsKey(mhz)) return;
        long[] until = countedUntilUs.computeIfAbsent(mhz, key -> new long[] {fromUs});
        long startUs = Math.max(fromUs, until[0]);
        if (toUs <= startUs) return;
        meter.listened(mhz, toUs - startUs);
        until[0] = toUs;
    }
}
