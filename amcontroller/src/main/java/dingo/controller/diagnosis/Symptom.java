package dingo.controller.diagnosis;

import dingo.controller.joins.JoinTrouble;
import dingo.proto.control.ControlMessage;
import dingo.proto.metrics.Metric;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rule that holds in one period.
 *
 * @param client empty if it concerns the whole BSS
 * @param values the metrics of the BSS, and of the client if there is one
 * @param attack the signs of attack that the rule counts, if any
 * @param trouble the failed joins that the rule counts, if any
 */
record Symptom(
        String kind,
        String bssid,
        String client,
        int mhz,
        Map<Metric, Double> values,
        ControlMessage.@Nullable Attack attack,
        @Nullable JoinTrouble trouble) {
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
