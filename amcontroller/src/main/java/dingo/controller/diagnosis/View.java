package dingo.controller.diagnosis;

import dingo.proto.control.ControlMessage;
import dingo.proto.frame.RadioFacts;
import dingo.proto.health.Meter;
import dingo.proto.health.Metric;
import dingo.proto.run.Micros;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One BSS in one period, put together from every radio that heard it. The radio nearest the access point is believed
 * first, since it hears the clients much as the access point does.
 */
final class View {
    private static final int MAX_CLIENTS = 64;

    /** What one radio said. */
    record Report(String radio, ControlMessage.Network network) {
        boolean isEnough() {
            return network.listenedMs() * Micros.MILLISECOND >= Meter.LEAST_LISTEN_US;
        }

        long apSignal() {
            return network.values().getOrDefault(Metric.AP_SIGNAL.word(), (long) RadioFacts.NO_DBM);
        }
    }

    /** Nearest first. */
    final List<Report> reports;

    final Map<Metric, Double> values = new EnumMap<>(Metric.class);
    final Map<String, Map<Metric, Double>> clients = new LinkedHashMap<>();
    final int tier;
    final int mhz;

    View(List<Report> heard) {
        reports = heard.stream()
                .sorted(Comparator.comparingLong(Report::apSignal).reversed().thenComparing(Report::radio))
                .toList();
        for (Report report : reports) {
            merge(values, report.network().values());
            for (ControlMessage.Client client : report.network().clients()) {
                if (clients.size() >= MAX_CLIENTS && !clients.containsKey(client.address())) continue;
                merge(
                        clients.computeIfAbsent(client.address(), address -> new EnumMap<>(Metric.class)),
                        client.values());
            }
        }
        tier = reports.stream()
                .mapToInt(report -> report.network().tier())
                .max()
                .orElse(1);
        mhz = reports.stream()
                .filter(Report::isEnough)
                .findFirst()
                .orElse(reports.get(0))
                .network()
                .mhz();
    }

    boolean isEnough() {
        return reports.stream().anyMatch(Report::isEnough);
    }

    /** The station that most deauthentications name, or empty. */
    String target() {
        return Collections.max(
                        reports,
                        Comparator.comparingLong(
                                report -> report.network().values().getOrDefault(Metric.DEAUTHS.word(), 0L)))
                .network()
                .target();
    }

    /** A client's metrics together with its BSS's. */
    Map<Metric, Double> with(Map<Metric, Double> client) {
        var both = new EnumMap<Metric, Double>(Metric.class);
        both.putAll(values);
        both.putAll(client);
        return both;
    }

    static Map<String, Double> byWord(Map<Metric, Double> metrics) {
        var named = new LinkedHashMap<String, Double>();
        metrics.forEach((metric, value) -> named.put(metric.word(), value));
        return Collections.unmodifiableMap(named);
    }

    /** Every radio misses some frames, so of a count the highest is the best. */
    private static void merge(Map<Metric, Double> into, Map<String, Long> reported) {
        reported.forEach((word, value) -> Metric.named(word)
                .ifPresent(metric -> into.merge(
                        metric, (double) value, (first, other) -> metric.isCount() ? Math.max(first, other) : first)));
    }
}
