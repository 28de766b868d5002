package dingo.merger.shell;

import dingo.merger.core.ClientSessions;
import dingo.merger.core.MergerCore;
import dingo.merger.publish.shell.Recorder;
import dingo.runtime.http.PrometheusExposition;
import dingo.runtime.http.Router;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** What the daemons tell an operator: metrics, health, and their counts when they stop. */
public final class MergerMonitoring {
    private MergerMonitoring() {}

    public static Router routes(MergerDaemon daemon) {
        return new Router()
                .on("GET", "/metrics", request -> metrics(daemon).response())
                // Asking the core shows that its thread still turns.
                .on(
                        "GET",
                        "/healthz",
                        request -> PrometheusExposition.health(daemon.ask(mergerCore -> problems(daemon, mergerCore))));
    }

    /** What a merger and a relay both know: their sniffers, subscribers and links. */
    public static PrometheusExposition addTo(PrometheusExposition metrics, ClientSessions sessions) {
        metrics.counters("", sessions.counters()).counters("link_", sessions.linkCounters());
        metrics.gauge(
                "subscribers",
                "Subscribers with a lease.",
                sessions.subscriptions().size());
        metrics.gauge(
                "radios", "Sniffers that are in touch.", sessions.heartbeats().size());
        sessions.heartbeats()
                .forEach((radio, status) -> metrics.sniffer(
                        radio.name(), radio.zone(), status.state(), status.switchUs(), status.counters()));
        return metrics;
    }

    public static void logStop(Map<String, Long> counts) {
        LoggerFactory.getLogger(MergerMonitoring.class).info("Stopped: {}", counts.isEmpty() ? "nothing came" : counts);
    }

    private static List<String> problems(MergerDaemon daemon, MergerCore mergerCore) {
        var problems = new ArrayList<>(mergerCore.sessions().losses().problems());
        if (daemon.recorder().filter(Recorder::isFailing).isPresent()) problems.add("the recording cannot be written");
        return problems;
    }

    private static PrometheusExposition metrics(MergerDaemon daemon) {
        var metrics = new PrometheusExposition("merger");
        daemon.recorder().ifPresent(recorder -> metrics.counters("recording_", recorder.counters()));
        return daemon.ask(mergerCore -> {
            metrics.counters("", mergerCore.mergeCounters());
            metrics.gauge("held_copies", "Copies that wait to be merged.", (double) mergerCore.held());
            return addTo(metrics, mergerCore.sessions());
        });
    }
}
