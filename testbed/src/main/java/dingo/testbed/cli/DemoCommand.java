package dingo.testbed.cli;

import dingo.controller.core.PlanReport;
import dingo.proto.cli.Shutdown;
import dingo.proto.run.Micros;
import dingo.proto.shell.SystemTime;
import dingo.testbed.air.Site;
import dingo.testbed.shell.Demo;
import dingo.testbed.sim.Score;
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
    @Spec
    private CommandSpec spec;

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long (default: at Ctrl-C).")
    private @Nullable Integer seconds;

    @Option(names = "--json", description = "End with the totals as one line of JSON.")
    private boolean json;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the building's traffic (default: 1).")
    private long seed = 1;

    @Override
    public void run() {
        if (seconds != null && seconds < 1) {
            throw new ParameterException(spec.commandLine(), "--seconds must be at least 1");
        }
        TestbedCommand.logWarningsOnly();
        CompletableFuture<Boolean> stop = Shutdown.requested();
        var view = new DemoView(System.out);
        Site site = Site.department();
        view.introduce(site, Demo.PLAN_PERIOD, seconds == null);
        Demo demo = Demo.start(site, seed);
        watch(demo, view, stop);
        Demo.Result result = demo.finish();
        view.summarise(result);
        if (json) view.json(result);
    }

    private void watch(Demo demo, DemoView view, CompletableFuture<Boolean> stop) {
        long startUs = SystemTime.nowUs();
        Score.Totals before = demo.totals();
        for (long second = 1; seconds == null || second <= seconds; second++) {
            long waitUs = startUs + second * Micros.SECOND - SystemTime.nowUs();
            if (stop.copy()
                    .completeOnTimeout(false, waitUs, TimeUnit.MICROSECONDS)
                    .join()) {
                return;
            }
            for (PlanReport plan : demo.newPlans()) view.plan(plan);
            Score.Totals totals = demo.totals();
            view.row(second, demo.radios(), totals.since(before), totals);
            before = totals;
            if (view.readerLeft()) return;
        }
    }
}
