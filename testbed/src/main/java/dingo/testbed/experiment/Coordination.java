package dingo.testbed.experiment;

import dingo.controller.plan.Plan;
import dingo.controller.zones.PlanReport;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.testbed.report.Block;
import dingo.testbed.report.Cell;
import dingo.testbed.report.Section;
import dingo.testbed.report.Spread;
import dingo.testbed.report.Table;
import dingo.testbed.report.Unit;
import dingo.testbed.simulation.Deployment;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The coordinated-sampling paper's experiment: each monitor has a radio that samples alone, and coordinated ones. */
final class Coordination implements Experiment {
    private static final long INTERVAL_US = 20 * Micros.SECOND;
    private static final long WARM_UP_US = 45 * Micros.SECOND;
    private static final Site SITE = Site.department();
    private static final List<SamplingMethod> SCHEDULERS = List.of(SamplingMethod.ANNEALING, SamplingMethod.COVERAGE);
    private static final List<SamplingMethod> ALL =
            List.of(SamplingMethod.PROPORTIONAL, SamplingMethod.ANNEALING, SamplingMethod.COVERAGE);

    private record Round(double beforeMs, double afterMs, double pairs, double iterations) {}

    /** One seed's run. */
    private static final class Trial {
        final Map<SamplingMethod, CapturedFrames> captures = new EnumMap<>(SamplingMethod.class);
        final List<Round> annealed = new ArrayList<>();
        final CapturedFrames audible;

        Trial(long seed, TimeSpan span) {
            var air = new Air(SITE, seed);
            audible = new CapturedFrames(span);
            air.addTruthListener((frame, isAudible) -> {
                if (isAudible) audible.addFrame(frame.trueUs(), 1);
            });
            for (SamplingMethod method : ALL) {
                Deployment deployment = method.deploy(air, seed);
                captures.put(method, CapturedFrames.of(deployment, span));
                deployment.onPlan(report -> {
                    if (method == SamplingMethod.ANNEALING && span.contains(air.nowUs())) annealed.add(round(report));
                });
            }
            air.advanceTo(span.untilUs());
        }

        CapturedFrames captured(SamplingMethod method) {
            return Objects.requireNonNull(captures.get(method));
        }

        PairedComparison comparison(SamplingMethod scheduler) {
            return new PairedComparison(captured(SamplingMethod.PROPORTIONAL), captured(scheduler));
        }

        double share(SamplingMethod method) {
            return (double) captured(method).frames() / audible.frames();
        }
    }

    @Override
    public Section run(Trials trials) {
        int intervals = (int) Math.max(1, trials.spanUs(trials.full() ? 60 : 3) / INTERVAL_US);
        var span = new TimeSpan(WARM_UP_US, INTERVAL_US, intervals);
        List<Trial> runs = trials.run("coordination", 4, seed -> new Trial(seed, span));
        List<Round> rounds = runs.stream().flatMap(run -> run.annealed.stream()).toList();
        List<CaptureCharts.Side> sides = ALL.stream()
                .map(method -> new CaptureCharts.Side(
                        method.label,
                        method.colour,
                        runs.stream().map(run -> run.captured(method)).toList()))
                .toList();
        return new Section(
                "Coordination",
                List.of(
                        new Block.Paragraph(span.describe(runs.size()) + " The department's " + SITE.monitors()
                                + " monitors each have one radio that samples alone, in proportion to traffic, and one"
                                + " for each scheduler. The paper's scheduler is annealing; its figures are from an hour"
                                + " in a real building."),
                        gains(runs),
                        new Block.Paragraph(explainGain(runs)),
                        CaptureCharts.intervals("Unique frames in each 20 s (simulated, seed 1)", span, sides),
                        CaptureCharts.receivers("Unique frames by number of receivers (simulated)", sides),
                        overlap(rounds),
                        new Block.Paragraph(explainOverlap(rounds)),
                        significance(runs)));
    }

    private static Round round(PlanReport report) {
        Plan plan = report.plan();
        return new Round(
                (double) plan.overlapBeforeMs(),
                (double) plan.overlapAfterMs(),
                report.survey().neighbors().size(),
                plan.iterations());
    }

    private static Table gains(List<Trial> runs) {
        Table table = new Table("coordination", "Gain over proportional sampling")
                .column("figure", "Figure")
                .column("paper", "Paper")
                .column("annealing", "annealing")
                .column("coverage", "coverage");
        record Line(String name, String paper, Unit unit, ToDoubleFunction<PairedComparison> figure) {}
        for (Line line : List.of(
                new Line("Unique frames", "over +10%", Unit.CHANGE, PairedComparison::gain),
                new Line(
                        "Intervals over 10% ahead",
                        "nearly all", Unit.SHARE, PairedComparison::shareOfIntervalsWellAhead),
                new Line("Frames heard by one monitor alone", "about +35%", Unit.CHANGE, PairedComparison::loneGain),
                new Line(
                        "Student's t",
                        "2.85",
                        Unit.DECIMAL,
                        comparison -> comparison.student().t()))) {
            var cells = new ArrayList<>(List.of(Cell.of(line.name()), Cell.of(line.paper())));
            for (SamplingMethod scheduler : SCHEDULERS) {
                cells.add(line.unit()
                        .cell(Spread.of(runs, run -> line.figure().applyAsDouble(run.comparison(scheduler)))));
            }
            table.row(cells);
        }
        return table;
    }

    private static String explainGain(List<Trial> runs) {
        double gain = Spread.of(
                        runs, run -> run.comparison(SamplingMethod.ANNEALING).gain())
                .mean();
        Spread share = Spread.of(runs, run -> run.share(SamplingMethod.PROPORTIONAL));
        Spread receivers =
                Spread.of(runs, run -> run.captured(SamplingMethod.PROPORTIONAL).receiversPerFrame());
        return ("Annealing %s the paper's 10%% here. Proportional sampling already captures %s of the audible frames,"
                        + " with %s receivers for each, so capturing all would gain %s. Annealing moves visits apart but"
                        + " keeps their lengths. With so many radios to a channel,"
                        + " a frame that one alone hears stays the exception.")
                .formatted(
                        gain > 0.10 ? "reaches" : "does not reach",
                        Unit.SHARE.format(share.mean()),
                        Unit.DECIMAL.format(receivers.mean()),
                        Unit.SHARE.format(1 / share.mean() - 1));
    }

    private static Table overlap(List<Round> rounds) {
        Table table = new Table("overlap", "Overlap in one cycle, over all of annealing's plans")
                .column("figure", "Figure")
                .column("paper", "Paper")
                .column("annealing", "annealing");
        record Line(String name, String paper, Unit unit, ToDoubleFunction<Round> figure) {}
        String none = "not given";
        for (Line line : List.of(
                new Line("Total before", "128 to 167 ms", Unit.MILLISECONDS, Round::beforeMs),
                new Line("Total after", "23 to 32 ms", Unit.MILLISECONDS, Round::afterMs),
                new Line("Change", "about -81%", Unit.CHANGE, round -> round.afterMs() / round.beforeMs() - 1),
                new Line("Pairs of neighbours", none, Unit.COUNT, Round::pairs),
                new Line("Per pair before", none, Unit.MILLISECONDS, round -> round.beforeMs() / round.pairs()),
                new Line("Per pair after", none, Unit.MILLISECONDS, round -> round.afterMs() / round.pairs()),
                new Line("Iterations", "253", Unit.COUNT, Round::iterations))) {
            table.row(Cell.of(line.name()), Cell.of(line.paper()), line.unit().cell(Spread.of(rounds, line.figure())));
        }
        return table;
    }

    private static String explainOverlap(List<Round> rounds) {
        return ("On this air %s of the %s possible pairs of monitors are neighbours, and they share %s busy channels, so"
                        + " at any moment many neighbours must be on the same one: rotation cannot remove that overlap."
                        + " The paper gives neither its cycle nor its number of pairs, so its totals cannot be set on the"
                        + " same scale as ours, and are nearer to our figures per pair; the change can be compared.")
                .formatted(
                        Unit.COUNT.format(Spread.of(rounds, Round::pairs).mean()),
                        SITE.monitors() * (SITE.monitors() - 1) / 2,
                        SITE.apChannels().size());
    }

    private static Table significance(List<Trial> runs) {
        Table table = PairedComparison.withColumns(
                new Table("significance", "Each seed's t-tests against proportional sampling")
                        .column("scheduler", "Scheduler")
                        .column("seed", "Seed"));
        for (SamplingMethod scheduler : SCHEDULERS) {
            for (int i = 0; i < runs.size(); i++) {
                table.row(runs.get(i).comparison(scheduler).cells(Cell.of(scheduler.label), Cell.of(i + 1)));
            }
        }
        return table;
    }
}
