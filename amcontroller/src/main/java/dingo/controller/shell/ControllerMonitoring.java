package dingo.controller.shell;

import dingo.controller.diagnosis.Finding;
import dingo.controller.radios.RadioState;
import dingo.controller.zones.PlanReport;
import dingo.runtime.core.Counters;
import dingo.runtime.http.PrometheusExposition;
import dingo.runtime.http.Router;
import java.util.List;
import java.util.stream.Collectors;

/** The controller's Prometheus metrics and health check. */
public final class ControllerMonitoring {
    private ControllerMonitoring() {}

    public static <E extends Enum<E>> Router addTo(Router router, ControllerDaemon daemon, Counters<E> history) {
        return router.on(
                        "GET",
                        "/metrics",
                        request -> metrics(daemon).counters("history_", history).response())
                .on(
                        "GET",
                        "/healthz",
                        request -> PrometheusExposition.health(
                                daemon.isSubscribed()
                                        ? daemon.mergerLosses().problems()
                                        : List.of("the merger does not answer")));
    }

    private static PrometheusExposition metrics(ControllerDaemon daemon) {
        var metrics = new PrometheusExposition("controller");
        metrics.gauge("merger_up", "1 while the merger answers.", daemon.isSubscribed() ? 1 : 0);
        return daemon.ask((controller, nowUs) -> {
            metrics.counters("", controller.counters()).counters("link_", controller.linkCounters());
            metrics.gauge("radios", "Sniffers that are in touch.", controller.radios());
            for (RadioState radio : controller.radioStates(nowUs)) add(metrics, radio);
            for (PlanReport plan : controller.latestPlans()) {
                metrics.gauge(
                        "overlap_seconds",
                        "Time in a cycle that neighbours share a channel, over all pairs.",
                        plan.plan().overlapAfterMs() / 1e3,
                        "zone",
                        plan.zone());
            }
            controller.diagnosis().ongoing().stream()
                    .collect(Collectors.groupingBy(Finding::kind, Collectors.counting()))
                    .forEach((kind, count) -> metrics.gauge(
                            "findings", "Findings and alerts that are ongoing.", (double) count, "kind", kind));
            return metrics;
        });
    }

    private static void add(PrometheusExposition metrics, RadioState radio) {
        metrics.sniffer(radio.id(), radio.zone(), radio.state(), radio.switchUs(), radio.counters());
        RadioState.Clock clock = radio.clock();
        if (clock == null) return;
        metrics.gauge(
                "radio_clock_offset_seconds",
                "How far the monitor's clock is ahead.",
                clock.offsetUs() / 1e6,
                "radio",
                radio.id(),
                "zone",
                radio.zone());
    }
}
