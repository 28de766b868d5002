package dingo.testbed.experiment;

import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Equipment;
import dingo.testbed.air.Site;
import dingo.testbed.air.Transmitter;
import dingo.testbed.report.Block;
import dingo.testbed.report.Cell;
import dingo.testbed.report.Chart;
import dingo.testbed.report.Report;
import dingo.testbed.report.Section;
import dingo.testbed.report.Spread;
import dingo.testbed.report.Table;
import dingo.testbed.report.Unit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Every way of sampling on one site's air: what each captures, and how soon it notices a new transmitter. */
public final class Baselines implements Experiment {
    private static final String CHART_TITLE = "Share of the audible frames captured (simulated)";
    private static final Newcomers BRIEF = new Newcomers(40, 10 * Micros.SECOND);
    /** A sweep of three bands may take a minute. So that the quiet channels stay quiet, fewer come. */
    private static final Newcomers LASTING = new Newcomers(8, 90 * Micros.SECOND);
    /** One newcomer to so much time of one monitor, which keeps the quiet channels quiet. */
    private static final long MONITOR_US_PER_NEWCOMER = 100 * Micros.SECOND;

    private final String name;
    private final Site site;
    private final Newcomers newcomers;
    private final int usualSeeds;
    private final double usualMinutes;

    private record Newcomers(int most, long stayUs) {}

    private record Trial(TransmitterDiscovery audible, Map<SamplingMethod, TransmitterDiscovery> heard) {
        TransmitterDiscovery of(SamplingMethod method) {
            return Objects.requireNonNull(heard.get(method));
        }
    }

    Baselines(String name, Site site, int usualSeeds, double usualMinutes) {
        this.name = name;
        this.site = site;
        newcomers = site.equipment() == Equipment.LEGACY ? BRIEF : LASTING;
        this.usualSeeds = usualSeeds;
        this.usualMinutes = usualMinutes;
    }

    /** The sites' charts side by side; empty if the report has no site. */
    public static Optional<Chart> headline(Report report) {
        List<Chart> charts = report.all(Chart.class).stream()
                .filter(chart -> chart.title().equals(CHART_TITLE))
                .toList();
        if (charts.isEmpty()) return Optional.empty();
        return Optional.of(chart(
                charts.stream().map(chart -> chart.places().get(0)).toList(),
                method -> charts.stream()
                        .map(chart -> chart.series().get(method.colour).values().get(0))
                        .toList()));
    }

    @Override
    public Section run(Trials trials) {
        // Two periods of planning, or one where simulating is slow.
        long warmUpUs = (site.monitors() > 100 ? 22 : 45) * Micros.SECOND;
        TimeSpan span = TimeSpan.whole(warmUpUs, trials.spanUs(usualMinutes));
        List<Trial> runs = trials.run(name, usualSeeds, seed -> trial(seed, span));
        Table table = new Table(name, "Sampling on the " + name + " site")
                .column("sampling", "Sampling")
                .column("frames", "Frames captured")
                .column("gain", "Against proportional")
                .column("transmitters", "Transmitters seen")
                .column("newcomers", "Newcomers heard")
                .column("medianDelayS", "Median wait")
                .column("slowDelayS", "9 in 10 within")
                .column("worstDelayS", "All within");
        for (SamplingMethod method : SamplingMethod.on(site)) table.row(row(method.label, runs, run -> run.of(method)));
        table.row(row("ceiling", runs, Trial::audible));
        String place = name + ", " + site.monitors() + " radios";
        return new Section(
                "Baselines: " + name,
                List.of(
                        new Block.Paragraph(
                                "%s %s radios on %s channels, of which %s are busy. In each seed %s newcomers beacon for %s s on a quiet channel."
                                        .formatted(
                                                span.describe(runs.size()),
                                                site.monitors(),
                                                site.channels().size(),
                                                site.apChannels().size(),
                                                newcomers(span),
                                                stayUs(span) / Micros.SECOND)),
                        table,
                        chart(
                                List.of(place),
                                method -> List.of(
                                        Spread.of(runs, run -> run.of(method).shareOfFrames(run.audible()))))));
    }

    private Trial trial(long seed, TimeSpan span) {
        var air = new Air(site, seed);
        var arrivalsUs = new HashMap<Transmitter, Long>();
        for (int i = 0; i < newcomers(span); i++) {
            long fromUs = span.fromUs() + (span.intervalUs() - stayUs(span)) * i / newcomers(span);
            arrivalsUs.put(air.traffic().addNewcomer(fromUs, fromUs + stayUs(span)), fromUs);
        }
        var audible = new TransmitterDiscovery(span, arrivalsUs);
        air.addTruthListener((frame, isAudible) -> {
            if (isAudible) audible.addCopy(frame);
        });
        var heard = new EnumMap<SamplingMethod, TransmitterDiscovery>(SamplingMethod.class);
        for (SamplingMethod method : SamplingMethod.on(site)) {
            var discovery = new TransmitterDiscovery(span, arrivalsUs);
            air.at(
                    method.startUs(site, span),
                    () -> method.deploy(air, seed).onCopy((monitor, report, truth) -> discovery.addCopy(truth)));
            heard.put(method, discovery);
        }
        air.advanceTo(span.untilUs());
        return new Trial(audible, heard);
    }

    private long newcomers(TimeSpan span) {
        return Math.min(newcomers.most, 1 + span.intervalUs() * site.monitors() / MONITOR_US_PER_NEWCOMER);
    }

    private long stayUs(TimeSpan span) {
        return Math.min(newcomers.stayUs, span.intervalUs());
    }

    private static List<Cell> row(String label, List<Trial> runs, Function<Trial, TransmitterDiscovery> side) {
        double[] delaysS = runs.stream()
                .flatMap(run -> side.apply(run).delaysS(run.audible()).stream())
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        return List.of(
                Cell.of(label),
                Unit.SHARE.cell(Spread.of(runs, run -> side.apply(run).shareOfFrames(run.audible()))),
                Unit.CHANGE.cell(Spread.of(
                        runs,
                        run -> new PairedComparison(
                                        run.of(SamplingMethod.PROPORTIONAL).captured, side.apply(run).captured)
                                .gain())),
                Unit.SHARE.cell(Spread.of(runs, run -> side.apply(run).shareOfTransmitters(run.audible()))),
                Unit.SHARE.cell(
                        (double) Arrays.stream(delaysS).filter(Double::isFinite).count() / delaysS.length),
                quantile(delaysS, 0.5),
                quantile(delaysS, 0.9),
                quantile(delaysS, 1));
    }

    private static Cell quantile(double[] sortedS, double share) {
        double seconds = sortedS.length == 0 ? Double.NaN : sortedS[(int) Math.ceil(share * sortedS.length) - 1];
        return Double.isInfinite(seconds) ? new Cell("never", null) : Unit.SECONDS.cell(seconds);
    }

    private static Chart chart(List<String> places, Function<SamplingMethod, List<Spread>> shares) {
        List<Chart.Series> series = SamplingMethod.COMMON.stream()
                .map(method -> new Chart.Series(method.label, method.colour, shares.apply(method)))
                .toList();
        return new Chart(Chart.Kind.BARS, CHART_TITLE, "Whiskers span the seeds", places, Unit.SHARE, series);
    }
}
