package dingo.proto.metrics;

import java.util.LinkedHashMap;
import java.util.Map;

/** Metrics by name, as a report carries them. */
final class MetricValues {
    final Map<String, Long> byWord = new LinkedHashMap<>();

    private final int tier;

    MetricValues(int tier) {
        this.tier = tier;
    }

    boolean wants(Metric metric) {
        return metric.tier() <= tier;
    }

    /** Leaves out what is unknown (NaN), above the tier, or a count of nothing. */
    MetricValues put(Metric metric, double value) {
        if (wants(metric) && Double.isFinite(value) && !(metric.isCount() && value == 0)) {
            byWord.put(metric.word(), Math.round(value));
        }
        return this;
    }
}
