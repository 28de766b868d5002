package dingo.testbed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.counters.ControllerCounter;
import dingo.controller.zones.PlanReport;
import dingo.merger.counters.MergeCounter;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Schedule;
import dingo.runtime.core.Micros;
import dingo.sniffer.counters.SnifferCounter;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DeploymentTest {
    private static final int RADIOS = 8;
    private static final Site SITE = Site.department().withMonitors(RADIOS).withClients(30);

    private final Air air = new Air(SITE, 1);
    private final Deployment deployment = new Deployment(
            air,
            DeploymentSettings.coordinated(1)
                    .withKeys(KeyRing.of(Key.generate(Key.Role.FULL, new SplittableRandom(1)))));
    private final CaptureScore score = CaptureScore.of(deployment);
    private final List<PlanReport> plans = new ArrayList<>();

    DeploymentTest() {
        deployment.onPlan(plans::add);
    }

    @Test
    void sniffersFollowThePlanInOnePhaseThoughTheirClocksDiffer() {
        run(30);
        assertThat(deployment.monitors())
                .extracting(monitor -> monitor.radio().clock().offsetUs())
                .doesNotHaveDuplicates();
        assertInPhase();
    }

    @Test
    void aRadioThatGoesDeafIsPlannedAroundUntilItHearsAgain() {
        run(25);
        SimulatedMonitor monitor = deployment.monitors().get(2);
        monitor.setDeaf(true);
        run(13);
        assertThat(deployment.monitors())
                .extracting(each -> each.sniffer().status().state())
                .containsOnlyOnce("deaf");
        assertThat(monitor.sniffer().counters().get(SnifferCounter.RESETS)).isEqualTo(1);
        assertThat(plans.get(plans.size() - 1).plan().schedules())
                .hasSize(RADIOS - 1)
                .doesNotContainKey(monitor.name());
        monitor.setDeaf(false);
        run(6);
        assertThat(plans.get(plans.size() - 1).plan().schedules()).containsKey(monitor.name());
    }

    @Test
    void airThatFallsSilentMakesNoRadioDeaf() {
        run(25);
        deployment.endCapture();
        run(30);
        assertThat(deployment.monitors())
                .extracting(each -> each.sniffer().status().state())
                .containsOnly("ok");
    }

    @Test
    void plansLowerTheOverlapOfNeighbours() {
        run(70);
        assertThat(plans).hasSizeGreaterThanOrEqualTo(4);
        List<PlanReport> settled = plans.subList(1, plans.size());
        assertThat(settled).allSatisfy(report -> {
            assertThat(report.survey().neighbors()).isNotEmpty();
            assertThat(report.plan().overlapAfterMs()).isLessThan(report.plan().overlapBeforeMs());
        });
    }

    @Test
    void everyCopyReachesTheStreamAndEachTransmissionAboutOnce() {
        run(30);
        CaptureScore.Totals totals = drain();
        assertThat(totals.heardCopies()).isGreaterThan(totals.heard());
        assertThat(totals.copies()).isEqualTo(totals.heardCopies());
        assertThat((double) totals.frames() / totals.heard()).isBetween(0.995, 1.005);
        assertThat(deployment.controller().counters().get(ControllerCounter.FRAMES))
                .isEqualTo(totals.frames());
    }

    @Test
    void aNetworkThatLosesRepeatsAndReordersCostsNoCopyAndNoSchedule() {
        deployment.network().setPath(SimulatedNetwork.Path.lossy(1, 0.1, 0.05, 1_000));
        run(30);
        assertInPhase();
        CaptureScore.Totals totals = drain();
        assertThat(totals.copies()).isPositive().isEqualTo(totals.heardCopies());
    }

    @Test
    void aRadioIsPlannedOnlyWhileItIsThere() {
        SimulatedMonitor monitor = deployment.monitors().get(2);
        run(10);
        monitor.stop();
        run(20);
        assertThat(lastPlan().plan().schedules()).hasSize(RADIOS - 1).doesNotContainKey(monitor.name());
        monitor.restart();
        run(6);
        assertThat(lastPlan().plan().schedules()).hasSize(RADIOS);
        assertInPhase();
    }

    @Test
    void sniffersWorkAloneWhileTheControllerIsQuietAndFollowItsSuccessor() {
        run(10);
        deployment.killController();
        run(8);
        assertThat(fallbacks()).containsOnly(0L);
        run(3);
        assertThat(fallbacks()).containsOnly(1L);
        CaptureScore.Totals before = score.totals();
        run(5);
        assertThat(score.totals().since(before).frames()).isPositive();
        deployment.restartController();
        run(10);
        assertInPhase();
    }

    @Test
    void theStreamResumesAfterTheMergerRestarts() {
        run(10);
        deployment.killMerger();
        long lostWithIt = deployment.mergerCore().mergeCounters().get(MergeCounter.COPIES)
                - score.totals().copies();
        run(3);
        deployment.restartMerger();
        run(10);
        CaptureScore.Totals totals = drain();
        assertThat(totals.copies()).isGreaterThanOrEqualTo(totals.heardCopies() - lostWithIt);
        assertThat(deployment.mergerCore().subscriberCount()).isEqualTo(1);
    }

    @Test
    void aSeedGivesTheSameRunWhoeverElseListens() {
        assertThat(stream(2, false)).isNotEmpty().isEqualTo(stream(2, true)).isNotEqualTo(stream(3, false));
    }

    private static List<String> stream(long seed, boolean withRival) {
        var shared = new Air(SITE, seed);
        var frames = new ArrayList<String>();
        new Deployment(shared, DeploymentSettings.coordinated(seed))
                .onFrame(frame -> frames.add(frame.timeUs() + " " + frame.header() + frame.receivers()));
        if (withRival) CaptureScore.of(new Deployment(shared, DeploymentSettings.independent(seed)));
        shared.advanceTo(8 * Micros.SECOND);
        return frames;
    }

    /** Watches, in true time, when each radio enters its first slot; less its offset, that must be one moment. */
    private void assertInPhase() {
        Map<String, Schedule> schedules = lastPlan().plan().schedules();
        int cycleMs = lastPlan().survey().cycleMs();
        var tunedTo = new HashMap<String, Integer>();
        var phasesMs = new HashMap<String, Integer>();
        for (int ms = 0; ms <= cycleMs + 1; ms++) {
            air.advanceTo(air.nowUs() + Micros.MILLISECOND);
            for (SimulatedMonitor monitor : deployment.monitors()) {
                Schedule schedule = schedules.get(monitor.name());
                int mhz = monitor.radio().mhz();
                Integer earlier = tunedTo.put(monitor.name(), mhz);
                if (earlier != null
                        && earlier != mhz
                        && mhz == schedule.slots().get(0).mhz()) {
                    phasesMs.put(monitor.name(), ms - schedule.offsetMs());
                }
            }
        }
        assertThat(phasesMs).hasSize(RADIOS);
        int first = phasesMs.get("am01");
        assertThat(phasesMs.values())
                .map(phase -> Math.floorMod(phase - first + cycleMs / 2, cycleMs) - cycleMs / 2)
                .allMatch(apartMs -> Math.abs(apartMs) <= 3);
    }

    private List<Long> fallbacks() {
        return deployment.monitors().stream()
                .map(monitor -> monitor.sniffer().counters().get(SnifferCounter.FALLBACKS))
                .toList();
    }

    private PlanReport lastPlan() {
        return plans.get(plans.size() - 1);
    }

    private CaptureScore.Totals drain() {
        deployment.endCapture();
        run(5);
        assertThat(deployment.isDrained()).isTrue();
        return score.totals();
    }

    private void run(int seconds) {
        air.advanceTo(air.nowUs() + seconds * Micros.SECOND);
    }
}
