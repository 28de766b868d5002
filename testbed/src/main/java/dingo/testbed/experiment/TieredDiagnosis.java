package dingo.testbed.experiment;

import dingo.controller.config.ControllerSettings;
import dingo.controller.counters.ControllerCounter;
import dingo.controller.diagnosis.DiagnosisSettings;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.FaultInjector;
import dingo.testbed.air.InjectedFault;
import dingo.testbed.air.Site;
import dingo.testbed.report.Block;
import dingo.testbed.report.Cell;
import dingo.testbed.report.Section;
import dingo.testbed.report.Spread;
import dingo.testbed.report.Table;
import dingo.testbed.report.Unit;
import dingo.testbed.simulation.Deployment;
import dingo.testbed.simulation.DeploymentSettings;
import dingo.testbed.simulation.FindingLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** Tiered diagnosis against collecting every metric all the time, on one air with faults of every kind. */
final class TieredDiagnosis implements Experiment {
    private static final long WARM_UP_US = 20 * Micros.SECOND;
    private static final long TURN_US = 60 * Micros.SECOND;
    private static final long FAULT_US = 30 * Micros.SECOND;
    private static final double NOISE_DUTY = 0.7;
    private static final List<InjectedFault.Kind> CAUSES = List.of(InjectedFault.Kind.values());

    private final String siteName;
    private final Site site;
    /** Before the name of the experiment and of each table. */
    private final String prefix;

    private TieredDiagnosis(String siteName, Site site, String prefix) {
        this.siteName = siteName;
        this.site = site;
        this.prefix = prefix;
    }

    static TieredDiagnosis onOffice() {
        return new TieredDiagnosis("office", Site.office(), "");
    }

    static TieredDiagnosis onPresentDay() {
        return new TieredDiagnosis("present-day", Site.presentDay(), "present-day-");
    }

    private record Side(FindingLog findingLog, long bytes) {}

    private record Trial(List<InjectedFault> faults, Side tiered, Side everything) {
        /** Findings raised while no fault was on their channel. */
        Stream<FindingLog.Entry> falsePositives(Side side) {
            return side.findingLog.entries().stream()
                    .filter(entry -> faults.stream().noneMatch(fault -> isBeside(entry, fault)));
        }
    }

    @Override
    public Section run(Trials trials) {
        var span = new TimeSpan(WARM_UP_US, TURN_US, (int) Math.max(1, trials.spanUs(CAUSES.size()) / TURN_US));
        List<Trial> runs = trials.run(prefix + "diagnosis", 4, seed -> trial(seed, span));
        String method = span.describe(runs.size()) + " On the " + siteName
                + " site, each minute has one fault of 30 s in a random BSS, the kinds taking turns.";
        return new Section(
                "Diagnosis: " + siteName, List.of(new Block.Paragraph(method), summary(runs), confusion(runs)));
    }

    private Trial trial(long seed, TimeSpan span) {
        var air = new Air(site, seed);
        var random = new SplittableRandom(seed);
        var faults = new ArrayList<InjectedFault>();
        for (int turn = 0; turn < span.intervals(); turn++) {
            long fromUs = span.fromUs() + turn * TURN_US + random.nextLong(DiagnosisSettings.DEFAULT.periodUs());
            int accessPoint = random.nextInt(air.faults().bsses());
            boolean variant = (seed + turn / CAUSES.size()) % 2 == 0;
            faults.add(inject(air.faults(), CAUSES.get(turn % CAUSES.size()), accessPoint, variant, fromUs));
        }
        Supplier<Side> tiered = deploy(air, seed, DiagnosisSettings.DEFAULT);
        Supplier<Side> everything = deploy(air, seed, DiagnosisSettings.DEFAULT.collectingEverything());
        air.advanceTo(span.untilUs());
        return new Trial(faults, tiered.get(), everything.get());
    }

    private static InjectedFault inject(
            FaultInjector faults, InjectedFault.Kind cause, int accessPoint, boolean variant, long fromUs) {
        long untilUs = fromUs + FAULT_US;
        return switch (cause) {
            case NOISE -> faults.noise(accessPoint, NOISE_DUTY, fromUs, untilUs);
            case LOAD -> faults.load(accessPoint, fromUs, untilUs);
            case FAR_CLIENT -> faults.farClient(accessPoint, fromUs, untilUs);
            case REFUSAL -> faults.refusal(accessPoint, variant, fromUs, untilUs);
            case WRONG_KEY -> faults.wrongKey(accessPoint, variant, fromUs, untilUs);
            case FLOOD -> faults.flood(accessPoint, fromUs, untilUs);
            case SPOOFER -> faults.spoofer(accessPoint, fromUs, untilUs);
        };
    }

    private static Supplier<Side> deploy(Air air, long seed, DiagnosisSettings diagnosis) {
        ControllerSettings settings = ControllerSettings.DEFAULT.withSeed(seed).withDiagnosis(diagnosis);
        var deployment =
                new Deployment(air, DeploymentSettings.coordinated(seed).withController(settings));
        FindingLog findingLog = FindingLog.of(deployment);
        return () -> new Side(findingLog, deployment.controller().counters().get(ControllerCounter.METRIC_BYTES));
    }

    private static boolean isBeside(FindingLog.Entry entry, InjectedFault fault) {
        return entry.finding().mhz() == fault.mhz()
                && entry.confirmedDuring(fault).orElse(-1) == entry.raisedUs();
    }

    private Table summary(List<Trial> runs) {
        Table table = new Table(prefix + "diagnosis", "Tiered diagnosis against collecting everything")
                .column("figure", "Figure")
                .column("tiered", "tiered")
                .column("everything", "everything");
        table.row(row(
                "Injected faults found",
                Unit.SHARE,
                runs,
                (run, side) -> share(run.faults.stream(), side.findingLog::found)));
        table.row(row(
                "Of those that everything found",
                Unit.SHARE,
                runs,
                (run, side) ->
                        share(run.faults.stream().filter(run.everything.findingLog::found), side.findingLog::found)));
        table.row(row(
                "Of all everything's findings",
                Unit.SHARE,
                runs,
                (run, side) -> share(
                        run.everything.findingLog.entries().stream(),
                        entry -> side.findingLog.entries().stream().anyMatch(entry::agreesWith))));
        table.row(row("Bytes", Unit.COUNT, runs, (run, side) -> (double) side.bytes));
        table.row(row(
                "Share of everything's bytes",
                Unit.SHARE,
                runs,
                (run, side) -> (double) side.bytes / run.everything.bytes));
        table.row(row("False positives in a seed", Unit.DECIMAL, runs, (run, side) ->
                (double) run.falsePositives(side).count()));
        table.row(row("Mean time to detect", Unit.SECONDS, runs, (run, side) -> meanDelayS(run.faults, side)));
        return table;
    }

    private static List<Cell> row(String label, Unit unit, List<Trial> runs, ToDoubleBiFunction<Trial, Side> figure) {
        return List.of(
                Cell.of(label),
                unit.cell(Spread.of(runs, run -> figure.applyAsDouble(run, run.tiered))),
                unit.cell(Spread.of(runs, run -> figure.applyAsDouble(run, run.everything))));
    }

    private Table confusion(List<Trial> runs) {
        Table table = new Table(prefix + "confusion", "Tiered findings for the faulty BSS, by cause, over all seeds")
                .column("cause", "Cause")
                .column("injected", "Injected")
                .column("missed", "Missed");
        for (InjectedFault.Kind kind : CAUSES) table.column(FindingLog.kindFor(kind), FindingLog.kindFor(kind));
        table.column("neighbors", "Other BSSes on its channel");
        for (InjectedFault.Kind cause : CAUSES) {
            var own = new ArrayList<FindingLog.Entry>();
            long injected = 0;
            long missed = 0;
            long neighbors = 0;
            for (Trial run : runs) {
                for (InjectedFault fault : run.faults) {
                    if (fault.kind() != cause) continue;
                    injected++;
                    if (!run.tiered.findingLog.found(fault)) missed++;
                    for (FindingLog.Entry entry : run.tiered.findingLog.entries()) {
                        if (entry.isOfBss(fault) && entry.confirmedDuring(fault).isPresent()) {
                            own.add(entry);
                        } else if (isBeside(entry, fault)) {
                            neighbors++;
                        }
                    }
                }
            }
            String label = cause.name().toLowerCase(Locale.ROOT).replace('_', ' ');
            table.row(counts(label, injected, missed, own, neighbors));
        }
        List<FindingLog.Entry> unfounded =
                runs.stream().flatMap(run -> run.falsePositives(run.tiered)).toList();
        return table.row(counts("none (false positives)", 0, 0, unfounded, 0));
    }

    private static List<Cell> counts(
            String label, long injected, long missed, List<FindingLog.Entry> entries, long neighbors) {
        var cells = new ArrayList<>(List.of(Cell.of(label), Cell.of(injected), Cell.of(missed)));
        for (InjectedFault.Kind kind : CAUSES) {
            cells.add(Cell.of(entries.stream()
                    .filter(entry -> entry.finding().kind().equals(FindingLog.kindFor(kind)))
                    .count()));
        }
        cells.add(Cell.of(neighbors));
        return cells;
    }

    private static double meanDelayS(List<InjectedFault> faults, Side side) {
        return faults.stream()
                        .flatMapToLong(fault -> side.findingLog.delayUs(fault).stream())
                        .average()
                        .orElse(Double.NaN)
                / Micros.SECOND;
    }

    private static <T> double share(Stream<T> all, Predicate<T> counts) {
        return all.mapToInt(each -> counts.test(each) ? 1 : 0).average().orElse(Double.NaN);
    }
}
