package dingo.testbed.bench;

import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.testbed.simulation.Deployment;
import dingo.testbed.simulation.DeploymentSettings;
import dingo.testbed.simulation.MergeAccuracy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Scores the live merger against the truth of simulated air, with hopping radios under a controller. */
public final class AccuracyBench implements Bench {
    private static final int SETTLED_S = 10;
    private static final int SPAN_S = 2;
    private static final int DRAIN_S = 3;

    @Override
    public BenchResult run(Path folder, boolean quick) {
        int seeds = quick ? 1 : 5;
        int seconds = quick ? SETTLED_S + SPAN_S : 60;
        var table = new BenchResult(
                "Simulated: the department, seconds " + SETTLED_S + " to " + seconds + "; mean (worst) of " + seeds
                        + " seeds.",
                "Radios",
                "Transmissions",
                "Lost",
                "Repeated",
                "Out of order",
                "Slowest to settle");
        addRow(table, "all with TSFT", Site.department().withTsftEverywhere(), 0.001, seeds, seconds);
        addRow(table, "20% with host stamps only", Site.department(), 0.005, seeds, seconds);
        return table;
    }

    private static void addRow(BenchResult table, String name, Site site, double limit, int seeds, int seconds) {
        var runs = new ArrayList<MergeAccuracy.Figures>();
        int slowestS = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            var air = new Air(site, seed);
            MergeAccuracy accuracy = MergeAccuracy.of(new Deployment(air, DeploymentSettings.coordinated(seed)));
            air.advanceTo((seconds + DRAIN_S) * Micros.SECOND);
            runs.add(accuracy.between(SETTLED_S * Micros.SECOND, seconds * Micros.SECOND));
            slowestS = Math.max(slowestS, settlingS(accuracy, limit, seconds));
        }
        table.row(
                name,
                runs.stream().mapToLong(MergeAccuracy.Figures::transmissions).sum(),
                meanAndWorst(runs, MergeAccuracy.Figures::lost),
                meanAndWorst(runs, MergeAccuracy.Figures::repeated),
                meanAndWorst(runs, MergeAccuracy.Figures::misordered),
                (slowestS == seconds ? "never" : slowestS + " s") + ", to " + BenchResult.percent(limit, 1));
    }

    /** The first whole second that begins a span in which lost plus repeated is within the limit. */
    private static int settlingS(MergeAccuracy accuracy, double limit, int seconds) {
        for (int from = 0; from + SPAN_S <= seconds; from++) {
            if (accuracy.between(from * Micros.SECOND, (from + SPAN_S) * Micros.SECOND)
                            .wrong()
                    <= limit) {
                return from;
            }
        }
        return seconds;
    }

    private static String meanAndWorst(
            List<MergeAccuracy.Figures> runs, ToDoubleFunction<MergeAccuracy.Figures> share) {
        DoubleSummaryStatistics shares = runs.stream().mapToDouble(share).summaryStatistics();
        return BenchResult.percent(shares.getAverage(), 3) + " (" + BenchResult.percent(shares.getMax(), 3) + ")";
    }
}
