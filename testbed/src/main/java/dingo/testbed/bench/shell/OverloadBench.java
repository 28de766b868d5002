package dingo.testbed.bench.shell;

import dingo.error.Failure;
import dingo.proto.stream.Subscription;
import dingo.runtime.core.Micros;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.BenchResult;
import dingo.testbed.load.SyntheticTraffic;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.testbed.shell.LoopbackSite;
import dingo.wifi.frame.MergedFrame;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Offers a real, keyed merger twice its capacity, and then a quarter of it. */
public final class OverloadBench implements Bench {
    private static final long USUAL_CAPACITY = 500_000;

    private static final List<String> PHASES = List.of("warm-up", "overload", "first two seconds after", "later");

    private final @Nullable Long capacity;

    /** @param capacity the reports a second that {@link DaemonBench} found the merger to take */
    public OverloadBench(@Nullable Long capacity) {
        this.capacity = capacity;
    }

    /** The data frames that were on air in each phase, as one subscriber got them. */
    private static final class Watcher implements Subscription.Handler {
        final long[] endsUs;
        final long[] frames = new long[PHASES.size()];
        final long[] copies = new long[PHASES.size()];
        final long[] late = new long[PHASES.size()];
        final long[] longestUs = new long[PHASES.size()];
        long startUs;
        long orderedUs;
        long misordered;

        Watcher(long... endsUs) {
            this.endsUs = endsUs;
        }

        @Override
        public void frame(MergedFrame frame, long nowUs) {
            if (!frame.late() && frame.timeUs() < orderedUs) misordered++;
            if (!frame.late()) orderedUs = frame.timeUs();
            long sentUs = SyntheticTraffic.sentUs(frame.header());
            if (sentUs < 0) return;
            int phase = 0;
            while (phase < endsUs.length && sentUs >= endsUs[phase]) phase++;
            frames[phase]++;
            copies[phase] += frame.receivers().size();
            if (frame.late()) late[phase]++;
            longestUs[phase] = Math.max(longestUs[phase], nowUs - startUs - sentUs);
        }
    }

    @Override
    public BenchResult run(Path folder, boolean quick) throws IOException, InterruptedException {
        long rate = quick ? 10_000 : Objects.requireNonNullElse(capacity, USUAL_CAPACITY);
        long phaseUs = (quick ? 1 : 10) * Micros.SECOND;
        var plan = new LoadGenerator.Plan(quick ? 8 : 200, rate, phaseUs, 2 * phaseUs + Micros.SECOND);
        var watcher = new Watcher(phaseUs, 2 * phaseUs, 2 * phaseUs + 2 * Micros.SECOND);
        try (var site = new LoopbackSite()) {
            var run = new LoadedMerger(site, plan, "radio=" + LoadGenerator.radioName(0), watcher);
            run.radios.execute(nowUs -> run.load.follow(
                    timeUs -> timeUs < phaseUs ? plan.rateAt(timeUs) : rate * (timeUs < 2 * phaseUs ? 2 : 0.25)));
            run.begin(startUs -> watcher.startUs = startUs);
            TimeUnit.MICROSECONDS.sleep(plan.endUs());
            if (!run.finish()) throw new Failure("the merger did not recover");
            BenchResult table = run.subscriber.ask(() -> tabulate(watcher, plan));
            table.note(totals(run) + " Peak RSS: " + run.merger.peakMb() + " MB.");
            return table;
        }
    }

    private static BenchResult tabulate(Watcher watcher, LoadGenerator.Plan plan) {
        var table = new BenchResult(
                String.format(
                        Locale.ROOT,
                        "%d radios, a 512 MB heap: %,d reports a second for %d s, then %,d. Rows count one radio's data frames.",
                        plan.radios(),
                        2 * plan.reportsPerSecond(),
                        plan.warmUpUs() / Micros.SECOND,
                        plan.reportsPerSecond() / 4),
                "On air during",
                "Frames",
                "Receivers a frame, of 3",
                "Late",
                "Longest from air to subscriber");
        for (int i = 0; i < PHASES.size(); i++) {
            table.row(
                    PHASES.get(i),
                    watcher.frames[i],
                    BenchResult.decimal(watcher.copies[i] / (double) Math.max(1, watcher.frames[i]), 2),
                    watcher.late[i],
                    watcher.longestUs[i] / Micros.MILLISECOND + " ms");
        }
        table.note("Out of order and unmarked: " + watcher.misordered + ".");
        return table;
    }

    private static String totals(LoadedMerger run) throws IOException, InterruptedException {
        long sent = run.radios.call(nowUs -> run.load.reports());
        long dropped = run.radios.call(nowUs -> run.load.dropped());
        long onAir = run.radios.call(nowUs -> run.load.transmissions());
        long frames = run.merger.finalCount("frames");
        long merged = frames + run.merger.finalCount("duplicates");
        long shed = run.merger.finalCount("dropped_overload");
        return String.format(
                Locale.ROOT,
                "Of %,d reports, %,d were merged, %,d shed, %,d dropped by radios and %,d not accounted for. %,d frames"
                        + " left, %,d of them late, for %,d on air.",
                sent,
                merged,
                shed,
                dropped,
                sent - merged - shed - dropped,
                frames,
                run.merger.finalCount("late"),
                onAir);
    }
}
