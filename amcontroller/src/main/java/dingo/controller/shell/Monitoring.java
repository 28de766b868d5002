package dingo.controller.shell;

import dingo.controller.core.PlanReport;
import dingo.controller.core.RadioState;
import dingo.controller.diagnosis.Finding;
import dingo.proto.http.Exposition;
import dingo.proto.http.Router;
import dingo.proto.run.Counters;
import java.util.List;
import java.util.stream.Collectors;

/** The controller's Prometheus metrics and health check. */
public final class Monitoring {
    private Monitoring() {}

    public static <E extends Enum<E>> Router addTo(Router router, ControllerDaemon daemon, Counters<E> history) {
        return router.on(
                        "GET",
                        "/metrics",
                        request -> metrics(daemon).counters("history_", history).response())
                .on(
                        "GET",
                        "/healthz",
                        request -> Exposition.health(
                                daemon.isSubscribed() ? List.of() : List.of("the merger does not answer")));
    }

    private static Exposition metrics(ControllerDaemon daemon) {
        var metrics = new Exposition("controller");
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

    private static void add(Exposition metrics, RadioState radio) {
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
