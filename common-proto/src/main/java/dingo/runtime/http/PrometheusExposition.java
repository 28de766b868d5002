package dingo.runtime.http;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Counters;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** One scrape's metrics, for Prometheus. Needs the Prometheus client library, which amsniffer does not ship. */
public final class PrometheusExposition {
    /** A sniffer names its own counters, so what it may add to a scrape is bounded. */
    private static final int MAX_SNIFFER_COUNTERS = 64;

    private static final Pattern COUNTER_NAME = Pattern.compile("[a-z][a-z0-9_]{0,63}");

    private final String prefix;
    private final Map<String, CounterSnapshot.Builder> counters = new TreeMap<>();
    private final Map<String, GaugeSnapshot.Builder> gauges = new TreeMap<>();

    public PrometheusExposition(String daemon) {
        prefix = "dingo_" + daemon + "_";
    }

    /** One counter for each constant, zeros too, so that a rate can be taken from the first increase. */
    public <E extends Enum<E>> PrometheusExposition counters(String part, Counters<E> counts) {
        counts.forEach((name, value) ->
                counter(prefix + part + name, "Counts " + (part + name).replace('_', ' ') + ".", value));
        return this;
    }

    /** {@code labels} are names and values in turn. */
    public PrometheusExposition gauge(String name, String help, double value, String... labels) {
        gauges.computeIfAbsent(
                        name, key -> GaugeSnapshot.builder().name(prefix + name).help(help))
                .dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                        .labels(Labels.of(labels))
                        .value(value)
                        .build());
        return this;
    }

    /** What a sniffer's heartbeat says. Each radio may be given once. */
    public PrometheusExposition sniffer(
            String radio, String zone, String state, long switchUs, Map<String, Long> counts) {
        gauge(
                "radio_well",
                "1 if the radio reports no fault.",
                state.equals(ControlMessage.Status.OK) ? 1 : 0,
                "radio",
                radio,
                "zone",
                zone,
                "state",
                state);
        gauge(
                "radio_switch_seconds",
                "The time that a change of channel takes.",
                switchUs / 1e6,
                "radio",
                radio,
                "zone",
                zone);
        counts.entrySet().stream()
                .filter(count -> COUNTER_NAME.matcher(count.getKey()).matches() && count.getValue() >= 0)
                .limit(MAX_SNIFFER_COUNTERS)
                .forEach(count -> counter(
                        prefix + "radio_events",
                        "Each sniffer's own counters, by name.",
                        count.getValue(),
                        "radio",
                        radio,
                        "zone",
                        zone,
                        "event",
                        count.getKey()));
        return this;
    }

    public Response response() {
        MetricSnapshots.Builder all = MetricSnapshots.builder();
        counters.values().forEach(counter -> all.metricSnapshot(counter.build()));
        gauges.values().forEach(gauge -> all.metricSnapshot(gauge.build()));
        var text = new ByteArrayOutputStream();
        try {
            PrometheusTextFormatWriter.create().write(text, all.build());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Response(
                200,
                Map.of("Content-Type", PrometheusTextFormatWriter.CONTENT_TYPE),
                text.toString(StandardCharsets.UTF_8));
    }

    /** The answer to a health check: 200 with no problem, and otherwise 503 with a line for each. */
    public static Response health(List<String> problems) {
        String body = problems.isEmpty() ? "ok" : String.join("\n", problems);
        return new Response(
                problems.isEmpty() ? 200 : 503, Map.of("Content-Type", "text/plain; charset=utf-8"), body + "\n");
    }

    private void counter(String name, String help, long value, String... labels) {
        counters.computeIfAbsent(
                        name, key -> CounterSnapshot.builder().name(name).help(help))
                .dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                        .labels(Labels.of(labels))
                        .value((double) value)
                        .build());
    }
}
