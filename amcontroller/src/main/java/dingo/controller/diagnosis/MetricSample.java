package dingo.controller.diagnosis;

import java.util.Map;

/** One period's metrics of a BSS, or of a client if that is not empty. */
public record MetricSample(
        long timeUs, String zone, String bssid, String client, int mhz, int tier, Map<String, Double> metrics) {}
