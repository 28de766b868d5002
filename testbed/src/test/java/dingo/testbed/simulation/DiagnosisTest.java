package dingo.testbed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.controller.config.ControllerSettings;
import dingo.controller.diagnosis.DiagnosisSettings;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.FaultInjector;
import dingo.testbed.air.InjectedFault;
import dingo.testbed.air.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Faults in the air, judged by what the real sniffers and controller make of them. */
class DiagnosisTest {
    private static final long FROM_US = 10 * Micros.SECOND;
    private static final long UNTIL_US = 40 * Micros.SECOND;

    private final Air air = new Air(Site.office(), 101);
    private final Deployment deployment = new Deployment(air, DeploymentSettings.coordinated(1));
    private final FindingLog findingLog = FindingLog.of(deployment);

    static Stream<Named<Function<FaultInjector, InjectedFault>>> faults() {
        return Stream.of(
                Named.of("noise", faults -> faults.noise(5, 0.7, FROM_US, UNTIL_US)),
                Named.of("load", faults -> faults.load(0, FROM_US, UNTIL_US)),
                Named.of("far client", faults -> faults.farClient(0, FROM_US, UNTIL_US)),
                Named.of("refused", faults -> faults.refusal(0, false, FROM_US, UNTIL_US)),
                Named.of("dropped", faults -> faults.refusal(0, true, FROM_US, UNTIL_US)),
                Named.of("wrong WPA2 key", faults -> faults.wrongKey(0, false, FROM_US, UNTIL_US)),
                Named.of("wrong WPA3 key", faults -> faults.wrongKey(0, true, FROM_US, UNTIL_US)),
                Named.of("flood", faults -> faults.flood(0, FROM_US, UNTIL_US)),
                Named.of("spoofer", faults -> faults.spoofer(0, FROM_US, UNTIL_US)));
    }

    private void runTo(int second) {
        air.advanceTo(second * Micros.SECOND);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultGivesItsBssOneFindingWhichEnds(Function<FaultInjector, InjectedFault> inject) {
        InjectedFault fault = inject.apply(air.faults());
        runTo(90);
        assertThat(findingLog.entries())
                .filteredOn(entry -> entry.isOfBss(fault))
                .singleElement()
                .satisfies(entry -> {
                    assertThat(entry).matches(each -> each.names(fault), "names the fault");
                    assertThat(entry.raisedUs()).isGreaterThan(FROM_US);
                    assertThat(entry.finding().ongoing()).isFalse();
                });
    }

    @Test
    void aWellNetworkHasNoFinding() {
        runTo(90);
        assertThat(deployment.controller().diagnosis().networks())
                .hasSize(air.site().accessPoints());
        assertThat(findingLog.entries()).isEmpty();
    }

    @Test
    void aRaisedTierTurnsRadiosToItsChannelUntilItDrops() {
        var never = DiagnosisSettings.of(Duration.ofSeconds(5), List.of(), List.of("tier2: off"));
        var twin = new Deployment(
                air,
                DeploymentSettings.coordinated(1)
                        .withController(ControllerSettings.DEFAULT.withSeed(1).withDiagnosis(never)));
        InjectedFault fault = air.faults().noise(5, 0.7, FROM_US, UNTIL_US);
        runTo(30);
        int lead = 0;
        int aimedMs = 0;
        while (air.nowUs() < UNTIL_US) {
            air.advanceTo(air.nowUs() + Micros.MILLISECOND);
            lead += tunedTo(deployment, fault.mhz()) - tunedTo(twin, fault.mhz());
            if (aims(fault)) aimedMs++;
        }
        assertThat(lead).as("radio-milliseconds gained in 10 s").isGreaterThan(1000);
        assertThat(aimedMs).as("most of a period").isGreaterThan(4000);
        runTo(70);
        assertThat(aims(fault)).isFalse();
    }

    @Test
    void sniffersOnSummariesStreamOnlyWhileAsked() {
        deployment.monitors().forEach(SimulatedMonitor::restartOnSummaries);
        InjectedFault fault = air.faults().spoofer(0, FROM_US, UNTIL_US);
        var radios = new HashSet<String>();
        var timesUs = new ArrayList<Long>();
        deployment.onFrame(frame -> {
            timesUs.add(air.nowUs());
            frame.receivers().forEach(receiver -> radios.add(receiver.radio()));
        });
        runTo(100);
        assertThat(findingLog.found(fault)).isTrue();
        assertThat(radios).hasSizeBetween(2, air.site().monitors() - 1);
        assertThat(timesUs).allMatch(atUs -> atUs > FROM_US && atUs < 85 * Micros.SECOND);
    }

    private boolean aims(InjectedFault fault) {
        return deployment.controller().diagnosis().interests().stream().anyMatch(each -> each.mhz() == fault.mhz());
    }

    private static int tunedTo(Deployment some, int mhz) {
        return (int) some.monitors().stream()
                .filter(monitor -> monitor.radio().mhz() == mhz)
                .count();
    }
}
