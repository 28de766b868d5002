package dingo.testbed.experiment;

import dingo.controller.config.ControllerSettings;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.plan.CoverageScheduler;
import dingo.controller.plan.Scheduler;
import dingo.proto.schedule.Schedule;
import dingo.runtime.core.Micros;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.testbed.air.Air;
import dingo.testbed.air.Equipment;
import dingo.testbed.air.Site;
import dingo.testbed.simulation.Deployment;
import dingo.testbed.simulation.DeploymentSettings;
import dingo.testbed.simulation.SimulatedMonitor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** The ways in which a site's radios can share out the channels, each with the daemons' default settings. */
enum SamplingMethod {
    EQUAL("equal", 0),
    PROPORTIONAL("proportional", 1),
    KISMET("Kismet's rule", 2),
    FIXED("fixed", 3),
    ANNEALING("annealing", 4),
    COVERAGE("coverage", 5),
    /** With every radio 20 MHz wide. It is in no chart. */
    NARROW("coverage at 20 MHz", 5);

    /** Those that differ on every site. */
    static final List<SamplingMethod> COMMON = List.of(EQUAL, PROPORTIONAL, KISMET, FIXED, ANNEALING, COVERAGE);

    private static final ControllerSettings DEFAULTS = ControllerSettings.DEFAULT;
    private static final int KISMET_DWELL_MS = 200;

    final String label;
    /** Also its place among the series of a chart. */
    final int colour;

    SamplingMethod(String label, int colour) {
        this.label = label;
        this.colour = colour;
    }

    static List<SamplingMethod> on(Site site) {
        return site.equipment() == Equipment.LEGACY ? COMMON : List.of(values());
    }

    /**
     * A lone sniffer on a few narrow channels remembers little, so running it through a controller's whole warm-up would
     * be wasted. On three bands it needs that time to find the networks and their widths.
     */
    long startUs(Site site, TimeSpan span) {
        if (site.equipment() != Equipment.LEGACY) return 0;
        return switch (this) {
            case ANNEALING, COVERAGE, NARROW -> 0;
            case PROPORTIONAL -> span.fromUs() - 6 * Micros.of(DEFAULTS.cycle());
            case EQUAL, KISMET, FIXED -> span.fromUs() - Micros.of(DEFAULTS.cycle());
        };
    }

    Deployment deploy(Air air, long seed) {
        Duration cycle = DEFAULTS.cycle();
        return switch (this) {
            case EQUAL -> startedApart(air, seed, cycle, monitor -> Strategy.equal(cycle, DEFAULTS.minDwell()));
            case PROPORTIONAL ->
                startedApart(air, seed, cycle, monitor -> Strategy.proportional(cycle, DEFAULTS.minDwell()));
            case KISMET -> alone(air, seed, monitor -> kismet(air.site(), monitor));
            case FIXED -> alone(air, seed, monitor -> fixed(air.site(), monitor));
            case ANNEALING -> coordinated(air, seed, AnnealingScheduler.DEFAULT);
            case COVERAGE -> coordinated(air, seed, new CoverageScheduler());
            case NARROW -> {
                Deployment deployment = COVERAGE.deploy(air, seed);
                deployment.monitors().forEach(SimulatedMonitor::restartNarrow);
                yield deployment;
            }
        };
    }

    /** Sniffers that began at one instant would hop in step, which real ones do not, and would be too easy to beat. */
    static Deployment startedApart(Air air, long seed, Duration cycle, IntFunction<Strategy> strategies) {
        return restartedApart(alone(air, seed, strategies), air, seed, cycle);
    }

    static Deployment restartedApart(Deployment deployment, Air air, long seed, Duration cycle) {
        var random = new SplittableRandom(seed);
        for (SimulatedMonitor monitor : deployment.monitors()) {
            air.at(air.nowUs() + random.nextLong(Micros.of(cycle)), monitor::restart);
        }
        return deployment;
    }

    /** Nothing here reads the merged stream, and the merger costs more than all the rest. */
    private static Deployment alone(Air air, long seed, IntFunction<Strategy> strategies) {
        var deployment =
                new Deployment(air, DeploymentSettings.independent(seed).withStrategies(strategies));
        deployment.discardReports();
        return deployment;
    }

    private static Deployment coordinated(Air air, long seed, Scheduler scheduler) {
        ControllerSettings settings = DEFAULTS.withScheduler(scheduler).withSeed(seed);
        return new Deployment(air, DeploymentSettings.coordinated(seed).withController(settings));
    }

    private static Strategy kismet(Site site, int monitor) {
        var channels = new ArrayList<>(site.channelsOf(monitor));
        Collections.rotate(channels, -monitor);
        int[] dwellsMs = new int[channels.size()];
        Arrays.fill(dwellsMs, KISMET_DWELL_MS);
        return (latest, switchUs) -> Schedule.of(0, channels, dwellsMs);
    }

    private static Strategy fixed(Site site, int monitor) {
        int mhz = FixedChannels.of(site)[monitor];
        int[] dwellMs = {(int) DEFAULTS.cycle().toMillis()};
        return (latest, switchUs) -> Schedule.of(0, List.of(mhz), dwellMs);
    }
}
