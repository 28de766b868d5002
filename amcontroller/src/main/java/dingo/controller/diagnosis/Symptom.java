package dingo.controller.diagnosis;

import dingo.proto.metrics.Metric;
import java.util.Map;

/**
 * A rule that holds in one period.
 *
 * @param client empty if it concerns the whole BSS
 * @param values the metrics of the BSS, and of the client if there is one
 */
record Symptom(String kind, String bssid, String client, int mhz, Map<Metric, Double> values) {
    boolean has(Metric metric) {
        return values.containsKey(metric);
    }

    /** 0 if it is unknown. */
    long value(Metric metric) {
        return Math.round(values.getOrDefault(metric, 0.0));
    }

    /** A Wireshark display filter for the frames between the client and its access point, or for all of the BSS. */
    String frames() {
        return "wlan.addr == " + bssid + (client.isEmpty() ? "" : " && wlan.addr == " + client);
    }
}
