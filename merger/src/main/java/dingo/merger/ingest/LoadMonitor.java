package dingo.merger.ingest;

import dingo.runtime.core.Micros;

/** Tells a merger whose thread has no time to spare from one that met a burst or was paused. */
public final class LoadMonitor {
    private static final long WINDOW_US = 200 * Micros.MILLISECOND;
    private static final double FULL_SHARE = 0.85;

    /** Shedding frees time, which must not at once end the shedding. */
    private static final long LINGER_US = 2 * Micros.SECOND;

    private long windowFromUs = Micros.LONG_AGO;
    private long busyUs;
    private boolean lastWasFull;
    private long overloadedUntilUs = Micros.LONG_AGO;

    public void worked(long fromUs, long untilUs) {
        busyUs += untilUs - fromUs;
        if (untilUs - windowFromUs < WINDOW_US) return;
        boolean full = busyUs >= FULL_SHARE * (untilUs - windowFromUs);
        // A pause, however long, fills only one window.
        if (full && (lastWasFull || isOverloaded(fromUs))) overloadedUntilUs = untilUs + LINGER_US;
        lastWasFull = full;
        windowFromUs = untilUs;
        busyUs = 0;
    }

    boolean isOverloaded(long nowUs) {
        return nowUs < overloadedUntilUs;
    }
}
