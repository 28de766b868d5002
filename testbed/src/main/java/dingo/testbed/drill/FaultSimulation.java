package dingo.testbed.drill;

import dingo.controller.config.ControllerSettings;
import dingo.controller.counters.ControllerCounter;
import dingo.controller.radios.RadioState;
import dingo.merger.core.MergerCore;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.testbed.simulation.Deployment;
import dingo.testbed.simulation.DeploymentSettings;
import dingo.testbed.simulation.SimulatedMonitor;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.MergedFrame;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** One seed: three sniffers, a merger and a controller on a small site, under {@link FaultSchedule}. */
public final class FaultSimulation {
    private static final List<Integer> CHANNELS = Channels.parse("1,6,11");
    private static final Site SITE = new Site(1, 20, 12, 3, 2, 2, 0, Channels.parse("1,6"), CHANNELS, 5_000, 0.2);
    private static final Duration PERIOD = Duration.ofSeconds(5);
    private static final long FAULTS_BEGIN_BEFORE_US = 12 * Micros.SECOND;
    private static final long CALM_US = 3 * Micros.SECOND;

    /** Shorter than any visit to a channel. */
    private static final long LOOK_US = 10 * Micros.MILLISECOND;

    /** Each change of schedule can put a channel's visit off by a cycle. */
    private static final long REVISIT_US = 4 * Micros.of(ControllerSettings.DEFAULT.cycle());

    /** What must hold, whatever the faults. */
    public enum Invariant {
        ACCOUNTED,
        ORDERED,
        SCHEDULED,
        CONVERGED
    }

    /** {@code broken} has the first breach of each invariant. */
    public record Outcome(long seed, List<String> faults, Map<Invariant, String> broken, CopyLosses tally) {
        @Override
        public String toString() {
            return "seed " + seed + ": " + broken + " after " + faults;
        }
    }

    final Air air;
    final Deployment deployment;
    private final long seed;
    private final CopyAccounting accounting = new CopyAccounting();
    private final FaultSchedule faultSchedule;
    private final Map<Invariant, String> broken = new EnumMap<>(Invariant.class);
    private final long[][] visitedUs = new long[SITE.monitors()][CHANNELS.size()];
    private MergerCore orderedBy;
    private long orderedUs = Micros.LONG_AGO;
    private long calmFromUs = Micros.NEVER;

    public FaultSimulation(long seed) {
        this.seed = seed;
        air = new Air(SITE, seed);
        DeploymentSettings setup = DeploymentSettings.coordinated(seed)
                .withController(ControllerSettings.DEFAULT.withSeed(seed).withPeriod(PERIOD));
        if (seed % 2 == 0) setup = setup.withKeys(KeyRing.of(Key.generate(Key.Role.FULL, new SplittableRandom(seed))));
        deployment = new Deployment(air, setup);
        orderedBy = deployment.mergerCore();
        faultSchedule = new FaultSchedule(air, deployment, accounting, seed);
        deployment.onCopy((monitor, report, truth) -> accounting.captured(monitor.name(), report));
    }

    public Outcome run() {
        return run(List::of);
    }

    /** {@code tamper} stands between the merger and the checks, to show that they can fail. */
    Outcome run(Function<MergedFrame, List<MergedFrame>> tamper) {
        deployment.onFrame(frame -> tamper.apply(frame).forEach(this::emitted));
        long lastFaultUs = faultSchedule.draw(FAULTS_BEGIN_BEFORE_US);
        calmFromUs = lastFaultUs + 2 * Micros.of(PERIOD);
        checkConvergence();
        deployment.endCapture();
        watchUntil(air.nowUs() + CALM_US);
        if (!deployment.isDrained()) breach(Invariant.ACCOUNTED, "copies are stuck in a daemon");
        faultSchedule.settle();
        CopyLosses tally = accounting.close(why -> breach(Invariant.ACCOUNTED, why));
        return new Outcome(seed, faultSchedule.story(), broken, tally);
    }

    private void checkConvergence() {
        // Looked at more than once, since a new plan may be on its way at any one moment.
        boolean followed = false;
        for (long beforeUs = Micros.SECOND; beforeUs >= 0; beforeUs -= Micros.SECOND / 4) {
            watchUntil(calmFromUs - beforeUs);
            followed |= allFollow();
        }
        if (!followed) breach(Invariant.CONVERGED, "not every radio follows the controller's plan");
        long before = deployment.controller().counters().get(ControllerCounter.FRAMES);
        watchUntil(air.nowUs() + CALM_US);
        if (deployment.controller().counters().get(ControllerCounter.FRAMES) == before) {
            breach(Invariant.CONVERGED, "the controller gets no frames");
        }
    }

    private boolean allFollow() {
        List<RadioState> states = deployment.controller().radioStates(deployment.controllerNowUs());
        return states.stream().filter(RadioState::following).count() == SITE.monitors()
                && deployment.monitors().stream()
                        .allMatch(monitor -> monitor.sniffer().status().schedule() > 0);
    }

    private void emitted(MergedFrame frame) {
        accounting.delivered(frame);
        if (air.nowUs() >= calmFromUs) {
            long ageUs = Air.EPOCH_US + air.nowUs() - frame.timeUs();
            if (frame.late()) breach(Invariant.CONVERGED, "frames are still late");
            if (ageUs < 0 || ageUs > 2 * Micros.SECOND) breach(Invariant.CONVERGED, "a frame is " + ageUs + " us old");
        }
        if (frame.late()) return;
        if (orderedBy == deployment.mergerCore() && frame.timeUs() < orderedUs) {
            breach(Invariant.ORDERED, "time went back by " + (orderedUs - frame.timeUs()) + " us");
        }
        orderedBy = deployment.mergerCore();
        orderedUs = frame.timeUs();
    }

    private void watchUntil(long endUs) {
        while (air.nowUs() < endUs) {
            air.advanceTo(Math.min(endUs, air.nowUs() + LOOK_US));
            for (int i = 0; i < visitedUs.length; i++) {
                watch(deployment.monitors().get(i), visitedUs[i]);
            }
        }
    }

    private void watch(SimulatedMonitor monitor, long[] visitsUs) {
        if (!monitor.isRunning()) {
            Arrays.fill(visitsUs, air.nowUs());
            return;
        }
        int channel = CHANNELS.indexOf(monitor.radio().mhz());
        if (channel < 0) breach(Invariant.SCHEDULED, monitor.name() + " is on none of its channels");
        else visitsUs[channel] = air.nowUs();
        for (long visitUs : visitsUs) {
            if (air.nowUs() - visitUs > REVISIT_US) breach(Invariant.SCHEDULED, monitor.name() + " skips a channel");
        }
    }

    private void breach(Invariant invariant, String how) {
        broken.putIfAbsent(invariant, how + " at " + air.nowUs() / 1000 + " ms");
    }
}
