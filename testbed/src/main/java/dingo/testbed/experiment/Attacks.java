package dingo.testbed.experiment;

import dingo.controller.config.ControllerSettings;
import dingo.controller.diagnosis.DiagnosisSettings;
import dingo.controller.plan.Plan;
import dingo.runtime.core.Micros;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.testbed.air.Air;
import dingo.testbed.air.InjectedFault;
import dingo.testbed.air.Site;
import dingo.testbed.air.Transmitter;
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
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** An attacker floods the busiest channel now and then: how many floods does each way of sampling catch? */
final class Attacks implements Experiment {
    private static final long WARM_UP_US = 20 * Micros.SECOND;
    private static final long LONGEST_US = 12 * Micros.SECOND;
    private static final long SHORTEST_PAUSE_US = 5 * Micros.SECOND;
    private static final List<Site> SITES = List.of(Site.office(), Site.office().withMonitors(1));
    private static final List<String> SAMPLINGS = List.of("equal", "proportional", "coordinated");
    /** The default limit of the flood rule. */
    private static final int FRAMES_FOR_ALERT = 10;

    private record Outcome(double caught, double frames) {}

    /** One deployment, and what it captured of each attacker. Each flood has an attacker of its own. */
    private static final class FloodCaptures {
        final FindingLog findingLog;
        final Map<Transmitter, int[]> copiesByRadio = new HashMap<>();
        long frames;
        private long lastSerial = -1;

        FloodCaptures(Deployment deployment) {
            findingLog = FindingLog.of(deployment);
            int radios = deployment.monitors().size();
            deployment.onCopy((monitor, report, truth) -> {
                if (truth.sender().role() != Transmitter.Role.ATTACKER) return;
                copiesByRadio
                        .computeIfAbsent(truth.sender(), sender -> new int[radios])[
                        monitor.radio().monitor()]++;
                if (truth.serial() != lastSerial) frames++;
                lastSerial = truth.serial();
            });
        }

        /** An alert outlasts the pauses, so a flood counts only if its own frames were enough to raise one. */
        boolean caught(Transmitter attacker, InjectedFault flood) {
            return findingLog.found(flood)
                    && Arrays.stream(copiesByRadio.getOrDefault(attacker, new int[0]))
                            .anyMatch(copies -> copies >= FRAMES_FOR_ALERT);
        }
    }

    @Override
    public Section run(Trials trials) {
        TimeSpan span = TimeSpan.whole(WARM_UP_US, trials.spanUs(5));
        List<List<List<Outcome>>> runs = trials.run(
                "attacks",
                4,
                seed -> SITES.stream().map(site -> trial(site, seed, span)).toList());
        Table table = new Table("attacks", "Floods caught, by sampling")
                .column("radios", "Radios")
                .column("sampling", "Sampling")
                .column("caught", "Floods caught")
                .column("frames", "Forged frames captured");
        for (int site = 0; site < SITES.size(); site++) {
            for (int sampling = 0; sampling < SAMPLINGS.size(); sampling++) {
                var outcomes = new ArrayList<Outcome>();
                for (List<List<Outcome>> run : runs) outcomes.add(run.get(site).get(sampling));
                table.row(
                        Cell.of(SITES.get(site).monitors()),
                        Cell.of(SAMPLINGS.get(sampling)),
                        Unit.SHARE.cell(Spread.of(outcomes, Outcome::caught)),
                        Unit.SHARE.cell(Spread.of(outcomes, Outcome::frames)));
            }
        }
        String method = span.describe(runs.size())
                + " On the office site, floods of 0 to 12 s follow pauses of 5 to 12 s, on the busiest channel.";
        return new Section("Attacks", List.of(new Block.Paragraph(method), table));
    }

    private static List<Outcome> trial(Site site, long seed, TimeSpan span) {
        var air = new Air(site, seed);
        var random = new SplittableRandom(seed);
        var floods = new LinkedHashMap<Transmitter, InjectedFault>();
        for (long atUs = span.fromUs(); atUs < span.untilUs(); atUs += random.nextLong(SHORTEST_PAUSE_US, LONGEST_US)) {
            long lengthUs = random.nextLong(LONGEST_US);
            air.at(atUs, () -> {
                InjectedFault flood =
                        air.faults().flood(air.faults().busiestAccessPoint(), air.nowUs(), air.nowUs() + lengthUs);
                floods.put(air.transmitters().get(air.transmitters().size() - 1), flood);
            });
            atUs += lengthUs;
        }
        var forged = new AtomicLong();
        air.addTruthListener((frame, audible) -> {
            if (frame.sender().role() == Transmitter.Role.ATTACKER) forged.incrementAndGet();
        });
        ControllerSettings defaults = ControllerSettings.DEFAULT;
        List<FloodCaptures> captures = Stream.of(
                        unsteered(air, seed, Strategy.equal(defaults.cycle(), defaults.minDwell())),
                        unsteered(air, seed, Strategy.proportional(defaults.cycle(), defaults.minDwell())),
                        new Deployment(air, DeploymentSettings.coordinated(seed)))
                .map(FloodCaptures::new)
                .toList();
        air.advanceTo(span.untilUs() + LONGEST_US + 2 * DiagnosisSettings.DEFAULT.periodUs());
        return captures.stream()
                .map(capture -> new Outcome(
                        (double) floods.entrySet().stream()
                                        .filter(flood -> capture.caught(flood.getKey(), flood.getValue()))
                                        .count()
                                / floods.size(),
                        (double) capture.frames / forged.get()))
                .toList();
    }

    /** The controller diagnoses, but its plans are empty, so each radio keeps to its own strategy. */
    private static Deployment unsteered(Air air, long seed, Strategy strategy) {
        ControllerSettings settings =
                ControllerSettings.DEFAULT.withScheduler((survey, random) -> new Plan(Map.of(), 0, 0, 0));
        var deployment = new Deployment(
                air,
                DeploymentSettings.coordinated(seed)
                        .withStrategies(monitor -> strategy)
                        .withController(settings));
        deployment.discardReports();
        return SamplingMethod.restartedApart(deployment, air, seed, settings.cycle());
    }
}
