package dingo.testbed.experiment;

import dingo.controller.config.ControllerSettings;
import dingo.runtime.core.Micros;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.testbed.air.Transmission;
import dingo.testbed.air.Transmitter;
import dingo.testbed.report.Block;
import dingo.testbed.report.Cell;
import dingo.testbed.report.Chart;
import dingo.testbed.report.Section;
import dingo.testbed.report.Spread;
import dingo.testbed.report.Table;
import dingo.testbed.report.Unit;
import dingo.wifi.channel.Channels;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The channel-sampling paper's experiment: one monitor, equal against proportional dwell, over a range of cycles. */
final class SingleSniffer implements Experiment {
    private static final List<Duration> CYCLES = IntStream.of(1100, 2200, 4400, 6600, 11_000, 15_400, 22_000)
            .mapToObj(Duration::ofMillis)
            .toList();
    private static final long WARM_UP_US = 70 * Micros.SECOND;
    private static final long SPIKE_US = 15 * Micros.SECOND;
    private static final long SPIKE_PERIOD_US = 120 * Micros.SECOND;
    private static final int SPIKE_MHZ = Channels.mhzOf(8);

    /** Frames in the span, and those of them that belong to a spike. */
    private static final class Count {
        double all;
        double spike;
    }

    /** One seed's counts for one cycle. */
    private record Outcome(Count audible, Count equal, Count proportional) {}

    private record Figure(String key, String heading, Unit unit, ToDoubleFunction<Outcome> value) {}

    private static final List<Figure> FIGURES = List.of(
            new Figure("equal", "Frames, equal", Unit.SHARE, o -> o.equal().all / o.audible().all),
            new Figure("proportional", "Frames, proportional", Unit.SHARE, o -> o.proportional().all / o.audible().all),
            new Figure("spikeEqual", "Spike, equal", Unit.SHARE, o -> o.equal().spike / o.audible().spike),
            new Figure(
                    "spikeProportional",
                    "Spike, proportional",
                    Unit.SHARE,
                    o -> o.proportional().spike / o.audible().spike),
            new Figure("spikeRatio", "Spike, ratio", Unit.TIMES, o -> o.proportional().spike / o.equal().spike));

    @Override
    public Section run(Trials trials) {
        TimeSpan span = TimeSpan.whole(WARM_UP_US, trials.spanUs(10));
        List<List<Outcome>> runs = trials.run("single", 4, seed -> trial(seed, span));
        Table table = new Table("single", "Share of the audible frames, by cycle").column("cycleS", "Cycle");
        FIGURES.forEach(figure -> table.column(figure.key(), figure.heading()));
        List<List<Spread>> columns =
                FIGURES.stream().map(figure -> byCycle(runs, figure)).toList();
        var places = new ArrayList<String>();
        for (int i = 0; i < CYCLES.size(); i++) {
            double seconds = CYCLES.get(i).toMillis() / 1e3;
            places.add(seconds + " s");
            var cells = new ArrayList<>(List.of(new Cell(seconds + " s", seconds)));
            for (int j = 0; j < FIGURES.size(); j++) {
                cells.add(FIGURES.get(j).unit().cell(columns.get(j).get(i)));
            }
            table.row(cells);
        }
        return new Section(
                "A single sniffer",
                List.of(
                        new Block.Paragraph(span.describe(runs.size())
                                + " One of the department's monitors samples 11 channels. Once in every 2 minutes a client"
                                + " beside it downloads for 15 s on channel 8. In the paper's one spike, proportional"
                                + " sampling captured 6 times as many frames on that channel as equal sampling. It learns of"
                                + " a spike a cycle late, so it gains least when the cycle outlasts the spike. Here a near client also leaks into"
                                + " the channels beside its own, which helps equal sampling."),
                        table,
                        chart("Share of all frames captured (simulated)", places, columns.subList(0, 2)),
                        chart("Share of the spikes' frames captured (simulated)", places, columns.subList(2, 4))));
    }

    private static List<Spread> byCycle(List<List<Outcome>> runs, Figure figure) {
        return IntStream.range(0, CYCLES.size())
                .mapToObj(cycle -> Spread.of(runs, run -> figure.value().applyAsDouble(run.get(cycle))))
                .toList();
    }

    private static Chart chart(String title, List<String> places, List<List<Spread>> columns) {
        return new Chart(
                Chart.Kind.BARS,
                title,
                "Cycle",
                places,
                Unit.SHARE,
                List.of(
                        new Chart.Series(SamplingMethod.EQUAL.label, SamplingMethod.EQUAL.colour, columns.get(0)),
                        new Chart.Series(
                                SamplingMethod.PROPORTIONAL.label,
                                SamplingMethod.PROPORTIONAL.colour,
                                columns.get(1))));
    }

    private static List<Outcome> trial(long seed, TimeSpan span) {
        var air = new Air(Site.department().withMonitors(1), seed);
        Set<Transmitter> spikers = addSpikes(air, seed, span);
        BiConsumer<Count, Transmission> add = (count, frame) -> {
            if (!span.contains(frame.trueUs())) return;
            count.all++;
            if (spikers.contains(frame.sender())) count.spike++;
        };
        var audible = new Count();
        air.addTruthListener((frame, isAudible) -> {
            if (isAudible) add.accept(audible, frame);
        });
        Duration minDwell = ControllerSettings.DEFAULT.minDwell();
        var outcomes = new ArrayList<Outcome>();
        for (Duration cycle : CYCLES) {
            var outcome = new Outcome(audible, new Count(), new Count());
            SamplingMethod.startedApart(air, seed, cycle, monitor -> Strategy.equal(cycle, minDwell))
                    .onCopy((monitor, report, truth) -> add.accept(outcome.equal(), truth));
            SamplingMethod.startedApart(air, seed, cycle, monitor -> Strategy.proportional(cycle, minDwell))
                    .onCopy((monitor, report, truth) -> add.accept(outcome.proportional(), truth));
            outcomes.add(outcome);
        }
        air.advanceTo(span.untilUs());
        return outcomes;
    }

    /** Each falls anywhere in its period, so that no cycle is in step with them. */
    private static Set<Transmitter> addSpikes(Air air, long seed, TimeSpan span) {
        var random = new SplittableRandom(seed).split();
        var spikers = new HashSet<Transmitter>();
        for (long periodUs = span.fromUs(); periodUs < span.untilUs(); periodUs += SPIKE_PERIOD_US) {
            long roomUs = Math.min(SPIKE_PERIOD_US, span.untilUs() - periodUs) - SPIKE_US;
            long fromUs = periodUs + random.nextLong(Math.max(1, roomUs));
            spikers.addAll(air.traffic().addSpike(0, SPIKE_MHZ, fromUs, fromUs + SPIKE_US));
        }
        return spikers;
    }
}
