package dingo.merger.ingest;

import dingo.runtime.core.Micros;
import java.util.function.LongSupplier;

/** Tells a server that is losing copies from one that once did. A loss is recent for 30 to 60 seconds. */
public final class RecentLosses {
    private static final long STEP_US = 30 * Micros.SECOND;

    private final LongSupplier total;
    private long older;
    private long newer;
    private long stepAtUs = Micros.LONG_AGO;

    public RecentLosses(LongSupplier total) {
        this.total = total;
    }

    /** Returns when the next call is due. */
    public long tick(long nowUs) {
        if (nowUs >= stepAtUs) {
            older = newer;
            newer = total.getAsLong();
            stepAtUs = nowUs + STEP_US;
        }
        return count() > 0 ? stepAtUs : Micros.NEVER;
    }

    public long count() {
        return total.getAsLong() - older;
    }
}
