package dingo.sniffer.hop.strategy;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.runtime.core.Micros;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;

/** The limits that every strategy's dwells keep to. */
final class DwellLimits {
    private DwellLimits() {}

    static long minListenUs(Duration minDwell) {
        return Math.max(1, minDwell.toMillis()) * Micros.MILLISECOND;
    }

    /** A switch and then the least time listened, rounded up. */
    static long shortestMs(long minListenUs, int switchUs) {
        return Math.max(1, (minListenUs + switchUs + Micros.MILLISECOND - 1) / Micros.MILLISECOND);
    }

    /** Shrinks all dwells alike if slow switches or chance took the cycle past the longest that there may be. */
    static Schedule fit(int[] mhz, long[] dwellsMs) {
        long totalMs = Arrays.stream(dwellsMs).sum();
        double scale = totalMs <= Schedule.MAX_CYCLE_MS ? 1 : (Schedule.MAX_CYCLE_MS - mhz.length) / (double) totalMs;
        var slots = new ArrayList<Slot>();
        for (int i = 0; i < mhz.length; i++) {
            slots.add(new Slot(mhz[i], Math.max(1, (int) (scale * (double) dwellsMs[i]))));
        }
        return new Schedule(0, slots);
    }
}
