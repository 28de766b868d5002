package dingo.merger.shell;

import dingo.merger.hub.Switchboard;
import dingo.proto.http.Exposition;
import dingo.proto.http.Router;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** What the daemons tell an operator: metrics, health, and their counts when they stop. */
public final class Monitoring {
    private Monitoring() {}

    public static Router routes(MergerDaemon daemon) {
        return new Router()
                .on("GET", "/metrics", request -> metrics(daemon).response())
                // Asking the core shows that its thread still turns.
                .on("GET", "/healthz", request -> Exposition.health(daemon.ask(hub -> problems(daemon))));
    }

    /** What a merger and a relay both know: their sniffers, subscribers and links. */
    public static Exposition addTo(Exposition metrics, Switchboard switchboard) {
        metrics.counters("", switchboard.counters()).counters("link_", switchboard.linkCounters());
        metrics.gauge(
                "subscribers",
                "Subscribers with a lease.",
                switchboard.subscriptions().size());
        metrics.gauge(
                "radios",
                "Sniffers that are in touch.",
                switchboard.heartbeats().size());
        switchboard
                .heartbeats()
                .forEach((radio, status) -> metrics.sniffer(
                        radio.name(), radio.zone(), status.state(), status.switchUs(), status.counters()));
        return metrics;
    }

    public static void logStop(Map<String, Long> counts) {
        LoggerFactory.getLogger(Monitoring.class).info("Stopped: {}", counts.isEmpty() ? "nothing came" : counts);
    }

    private static List<String> problems(MergerDaemon daemon) {
        return daemon.recorder().filter(Recorder::isFailing).isPresent()
                ? List.of("the recording cannot be written")
                : List.of();
    }

    private static Exposition metrics(MergerDaemon daemon) {
        var metrics = new Exposition("merger");
        daemon.recorder().ifPresent(recorder -> metrics.counters("recording_", recorder.counters()));
        return daemon.ask(hub -> {
            metrics.counters("", hub.mergeCounters());
            metrics.gauge("held_copies", "Copies that wait to be merged.", (double) hub.held());
            return addTo(metrics, hub.switchboard());
        });
    }
}
