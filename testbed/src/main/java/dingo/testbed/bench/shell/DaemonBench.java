package dingo.testbed.bench.shell;

import dingo.runtime.core.Micros;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.BenchResult;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Feeds a real, keyed merger over loopback, a new one for each rate, until it no longer keeps up. */
public final class DaemonBench implements Bench {
    private static final long TARGET_RATE = 1_000_000;
    private static final long RATE_STEP = 250_000;
    private static final long HIGHEST_RATE = 3_000_000;
    private static final double WRONG_SHARE = 0.001;

    private static final String EVERY_FRAME = "";
    private static final String ONE_RADIO = "radio=" + LoadGenerator.radioName(0);

    private final @Nullable Long onlyRate;

    /** @param onlyRate one rate to try with each kind of subscriber, in place of the search */
    public DaemonBench(@Nullable Long onlyRate) {
        this.onlyRate = onlyRate;
    }

    @Override
    public BenchResult run(Path folder, boolean quick) throws IOException, InterruptedException {
        LoadGenerator.Plan target = quick
                ? new LoadGenerator.Plan(8, 10_000, Micros.SECOND, Micros.SECOND)
                : planFor(Objects.requireNonNullElse(onlyRate, TARGET_RATE));
        var table = new BenchResult(
                target.radios() + " radios over loopback, encrypted, into a 512 MB heap; "
                        + target.measuredUs() / Micros.SECOND + " s timed at each rate.",
                "Reports/s",
                "Subscriber takes",
                "Reports sent",
                "Lost",
                "On air",
                "Frames",
                "Subscriber missed",
                "Delay p50",
                "p99",
                "max",
                "Merger CPU",
                "Peak RSS",
                "Loss-free");
        trial(table, target, EVERY_FRAME);
        if (quick) return table;
        if (onlyRate != null) {
            trial(table, target, ONE_RADIO);
            return table;
        }
        long best = 0;
        for (long rate = TARGET_RATE;
                rate <= HIGHEST_RATE && trial(table, planFor(rate), ONE_RADIO);
                rate += RATE_STEP) {
            best = rate;
        }
        for (long rate = TARGET_RATE - RATE_STEP; best == 0 && rate > 0; rate -= RATE_STEP) {
            if (trial(table, planFor(rate), ONE_RADIO)) best = rate;
        }
        table.note("Highest loss-free rate: " + BenchResult.decimal((double) best, 0) + " reports a second.");
        return table;
    }

    private static LoadGenerator.Plan planFor(long reportsPerSecond) {
        return new LoadGenerator.Plan(200, reportsPerSecond, 8 * Micros.SECOND, 10 * Micros.SECOND);
    }

    /** Adds one row, and returns whether the run was loss-free. */
    private static boolean trial(BenchResult table, LoadGenerator.Plan plan, String filter)
            throws IOException, InterruptedException {
        var delays = new Delays(plan);
        try (var site = new LoopbackSite()) {
            var run = new LoadedMerger(site, plan, filter, delays);
            ChildProcess merger = run.merger;
            run.begin(delays::begin);
            TimeUnit.MICROSECONDS.sleep(plan.warmUpUs());
            Duration cpuBefore = merger.cpuTime();
            TimeUnit.MICROSECONDS.sleep(plan.measuredUs());
            double cores = Micros.of(merger.cpuTime().minus(cpuBefore)) / (double) plan.measuredUs();
            boolean delivered = run.finish();
            long sent = run.radios.call(nowUs -> run.load.reports());
            long onAir = run.radios.call(nowUs -> run.load.transmissions());
            long frames = merger.finalCount("frames");
            long lost = sent - frames - merger.finalCount("duplicates");
            long missed =
                    filter.equals(EVERY_FRAME) ? frames - run.subscriber.ask(delays::frames) : run.subscriber.missed();
            return run.subscriber.ask(() -> {
                boolean folded = Math.abs(frames - onAir) <= WRONG_SHARE * onAir;
                boolean lossFree = delivered && lost == 0 && missed == 0 && folded && delays.keptUp();
                table.row(
                        plan.reportsPerSecond(),
                        filter.equals(EVERY_FRAME) ? "every frame" : "one radio",
                        sent,
                        lost,
                        onAir,
                        frames,
                        missed,
                        delays.percentileMs(50) + " ms",
                        delays.percentileMs(99) + " ms",
                        delays.percentileMs(100) + " ms",
                        BenchResult.percent(cores, 0),
                        merger.peakMb() + " MB",
                        lossFree ? "yes" : "no");
                return lossFree;
            });
        }
    }
}
