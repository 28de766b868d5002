package dingo.controller.networks;

import dingo.proto.control.ControlMessage;
import dingo.proto.metrics.Meter;
import dingo.proto.metrics.Metric;
import dingo.runtime.core.Micros;
import dingo.wifi.element.Announcement;
import dingo.wifi.frame.RadioFacts;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One BSS in one period, put together from every radio that heard it. The radio nearest the access point is believed
 * first, since it hears the clients much as the access point does.
 */
public final class BssView {
    private static final int MAX_CLIENTS = 64;
    private static final Set<String> DEVICE_TO_DEVICE =
            Set.of(Announcement.Kind.AWDL.word(), Announcement.Kind.NAN.word(), Announcement.Kind.WIFI_DIRECT.word());

    /** What one radio said. */
    public record Report(String radio, ControlMessage.Network network) {
        public boolean isEnough() {
            return network.listenedMs() * Micros.MILLISECOND >= Meter.LEAST_LISTEN_US;
        }

        public Map<Metric, Double> values() {
            var values = new EnumMap<Metric, Double>(Metric.class);
            merge(values, network.values());
            return values;
        }

        long apSignal() {
            return network.values().getOrDefault(Metric.AP_SIGNAL.word(), (long) RadioFacts.NO_DBM);
        }
    }

    /** Nearest first. */
    public final List<Report> reports;

    public final Map<Metric, Double> values = new EnumMap<>(Metric.class);
    public final Map<String, Map<Metric, Double>> clients = new LinkedHashMap<>();
    public final int tier;
    public final int mhz;

    public BssView(List<Report> heard) {
        // A BSS leaks into the channels beside its own, but radios spend their time where its frames are.
        var listenedMs = new TreeMap<Integer, Long>();
        for (Report report : heard) {
            listenedMs.merge(report.network().mhz(), report.network().listenedMs(), Long::sum);
        }
        int home = Collections.max(listenedMs.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        mhz = home;
        reports = heard.stream()
                .sorted(Comparator.comparing((Report report) -> report.network().mhz() == home)
                        .thenComparingLong(Report::apSignal)
                        .reversed()
                        .thenComparing(Report::radio))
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
    }

    public boolean isEnough() {
        return reports.stream().anyMatch(Report::isEnough);
    }

    /** Whether it is a network of devices that meet on a channel of their own choosing, with no access point to move. */
    public boolean isDeviceToDevice() {
        return reports.stream()
                .anyMatch(report -> DEVICE_TO_DEVICE.contains(report.network().kind()));
    }

    /** Whether most of its data frames are known to have gone undecoded. */
    public boolean isMostlyUnheard() {
        return values.getOrDefault(Metric.DATA_HEARD, 100.0) < 50;
    }

    /** The station that most deauthentications name, or empty. */
    public String target() {
        return Collections.max(
                        reports,
                        Comparator.comparingLong(
                                report -> report.network().values().getOrDefault(Metric.DEAUTHS.word(), 0L)))
                .network()
                .target();
    }

    /** A client's metrics together with its BSS's. */
    public Map<Metric, Double> with(Map<Metric, Double> client) {
        var both = new EnumMap<Metric, Double>(Metric.class);
        both.putAll(values);
        both.putAll(client);
        return both;
    }

    public static Map<String, Double> byWord(Map<Metric, Double> metrics) {
        var named = new LinkedHashMap<String, Double>();
        metrics.forEach((metric, value) -> named.put(metric.word(), value));
        return Collections.unmodifiableMap(named);
    }

    /** Every radio misses some frames, so of a count the highest is the best. */
    private static void merge(Map<Metric, Double> into, Map<String, Long> reported) {
        reported.forEach((word, value) -> Metric.named(word)
                .ifPresent(
                        metric -> into.merge(metric, (double) value, (first, other) -> better(metric, first, other))));
    }

    private static double better(Metric metric, double nearer, double other) {
        if (metric == Metric.MIN_RATE) return Math.min(nearer, other);
        return metric.isCount() ? Math.max(nearer, other) : nearer;
    }
}
