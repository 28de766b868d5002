package dingo.testbed.cli;

import dingo.controller.zones.PlanReport;
import dingo.error.Failure;
import dingo.runtime.cli.Shutdown;
import dingo.runtime.core.Micros;
import dingo.runtime.http.Router;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.HttpServer;
import dingo.runtime.shell.SystemTime;
import dingo.testbed.air.Site;
import dingo.testbed.demo.shell.Demo;
import dingo.testbed.shell.LoopbackSite;
import dingo.testbed.simulation.CaptureScore;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs the demo and shows it a line a second. */
@Command(
        name = "demo",
        sortOptions = false,
        description = "Runs the three daemons over loopback UDP on a simulated building's air, in real time.",
        footer = {"%nExamples:", "  testbed demo", "  testbed demo --seconds 10 --json | tail -n 1"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DemoCommand implements Runnable {
    private static final String USUAL_ADDRESS = "127.0.0.1:7480";

    @Spec
    private CommandSpec spec;

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long (default: at Ctrl-C).")
    private @Nullable Integer seconds;

    @Option(names = "--json", description = "End with the totals as one line of JSON.")
    private boolean json;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the building's traffic (default: 1).")
    private long seed = 1;

    @Option(
            names = "--site",
            paramLabel = "NAME",
            description = "The building: present-day (the default), or department, which has 802.11b and g.")
    private String siteName = "present-day";

    @Option(
            names = "--http",
            paramLabel = "HOST:PORT",
            description =
                    "Where on loopback to serve the page (default: " + USUAL_ADDRESS + " if free, else any port).")
    private @Nullable InetSocketAddress http;

    @Override
    public void run() {
        if (http != null && !http.getAddress().isLoopbackAddress()) {
            throw new ParameterException(spec.commandLine(), "the demo has no token, so --http must be on loopback");
        }
        if (seconds != null && seconds < 1) {
            throw new ParameterException(spec.commandLine(), "--seconds must be at least 1");
        }
        Site site = switch (siteName) {
            case "present-day" -> Site.presentDay();
            case "department" -> Site.department();
            default -> throw new ParameterException(spec.commandLine(), "--site must be present-day or department");
        };
        TestbedCommand.logWarningsOnly();
        CompletableFuture<Boolean> stop = Shutdown.requested();
        var view = new DemoView(System.out);
        view.introduce(site, Demo.PLAN_PERIOD, seconds == null);
        Demo demo = Demo.start(site, seed);
        Demo.Result result;
        try (HttpServer server = serve(demo.routes())) {
            view.page(Addresses.format(server.address()));
            watch(demo, view, stop);
        } finally {
            result = demo.finish();
        }
        view.summarise(result);
        if (json) view.json(result);
    }

    private HttpServer serve(Router routes) {
        if (http != null) return new HttpServer(http, null, routes);
        try {
            return new HttpServer(Addresses.parse(USUAL_ADDRESS), null, routes);
        } catch (Failure taken) {
            return new HttpServer(LoopbackSite.ANY_PORT, null, routes);
        }
    }

    private void watch(Demo demo, DemoView view, CompletableFuture<Boolean> stop) {
        long startUs = SystemTime.nowUs();
        CaptureScore.Totals before = demo.totals();
        for (long second = 1; seconds == null || second <= seconds; second++) {
            long waitUs = startUs + second * Micros.SECOND - SystemTime.nowUs();
            if (stop.copy()
                    .completeOnTimeout(false, waitUs, TimeUnit.MICROSECONDS)
                    .join()) {
                return;
            }
            for (PlanReport plan : demo.newPlans()) view.plan(plan);
            CaptureScore.Totals totals = demo.totals();
            view.row(second, demo.radios(), totals.since(before), totals);
            before = totals;
            if (view.readerLeft()) return;
        }
    }
}
