package dingo.controller.radios;

import dingo.runtime.core.Micros;
import java.util.Map;
import java.util.TreeMap;

/** Tells a sniffer that is losing frames from one that once did. */
public final class RecentDrops {
    private static final long STEP_US = 30 * Micros.SECOND;

    private Map<String, Long> older = Map.of();
    private Map<String, Long> newer = Map.of();
    private long stepAtUs = Micros.LONG_AGO;

    public void add(Map<String, Long> counters, long nowUs) {
        if (nowUs < stepAtUs) return;
        older = stepAtUs == Micros.LONG_AGO ? counters : newer;
        newer = counters;
        stepAtUs = nowUs + STEP_US;
    }

    public Map<String, Long> upTo(Map<String, Long> counters) {
        var risen = new TreeMap<String, Long>();
        counters.forEach((name, count) -> {
            long rise = count - older.getOrDefault(name, 0L);
            if (name.startsWith("dropped_") && rise > 0) risen.put(name, rise);
        });
        return risen;
    }
}
