package dingo.testbed.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Micros;
import dingo.testbed.air.SimulatedRadio;
import dingo.testbed.drill.FaultSimulation.Invariant;
import dingo.testbed.simulation.Deployment;
import dingo.testbed.simulation.SimulatedNetwork;
import dingo.wifi.frame.MergedFrame;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FaultSimulationTest {
    private final FaultSimulation simulation = new FaultSimulation(1);

    @Test
    @Tag("system")
    void everyInvariantHoldsUnderTheFaultsOfTwoHundredSeeds() {
        CopyLosses total = CopyLosses.NONE;
        for (long seed = 1; seed <= 200; seed++) {
            FaultSimulation.Outcome outcome = new FaultSimulation(seed).run();
            assertThat(outcome.broken()).as("%s", outcome).isEmpty();
            total = total.plus(outcome.tally());
        }
        assertThat(List.of(total.lostWithMerger(), total.lostWithSniffer(), total.repeated()))
                .allMatch(n -> n > 0);
    }

    @Test
    void aDriftingClockThatLeapsYearsAheadDoesNotMakeEveryLaterFrameLate() {
        assertThat(new FaultSimulation(234).run().broken()).isEmpty();
        assertThat(new FaultSimulation(1409).run().broken()).isEmpty();
    }

    @Test
    @Tag("system")
    void aMergerThatStartsWhileOneClockIsSlowDoesNotFollowThatClock() {
        assertThat(new FaultSimulation(2088).run().broken()).isEmpty();
        assertThat(new FaultSimulation(5640).run().broken()).isEmpty();
        assertThat(new FaultSimulation(879).run().broken()).isEmpty();
    }

    @Test
    void aRadioIsNotSteppedToAndFroWhenItsWholeGroupIsALittleBehind() {
        assertThat(new FaultSimulation(5798).run().broken()).isEmpty();
        assertThat(new FaultSimulation(7633).run().broken()).isEmpty();
    }

    @Test
    void aSeedRepeatsItsRun() {
        assertThat(new FaultSimulation(2).run()).isEqualTo(new FaultSimulation(2).run());
    }

    @Test
    void oneFrameThatVanishesIsNoticed() {
        assertThat(tamperOnce(frame -> List.of())).containsOnlyKeys(Invariant.ACCOUNTED);
    }

    @Test
    void oneFrameThatRepeatsIsNoticed() {
        assertThat(tamperOnce(frame -> List.of(frame, frame))).containsOnlyKeys(Invariant.ACCOUNTED);
    }

    @Test
    void oneFrameOutOfOrderIsNoticed() {
        assertThat(tamperOnce(frame -> List.of(
                        new MergedFrame(0, frame.header(), frame.length(), frame.modulation(), 0, frame.receivers()))))
                .containsKey(Invariant.ORDERED);
    }

    @Test
    void aRadioThatStopsHoppingIsNoticed() {
        SimulatedRadio radio = simulation.deployment.monitors().get(0).radio();
        for (long us = 0; us < 60 * Micros.SECOND; us += Micros.MILLISECOND) radio.tune(2412, us);
        assertThat(simulation.run().broken()).containsKey(Invariant.SCHEDULED);
    }

    @Test
    void aControllerThatStaysOutOfReachIsNoticed() {
        simulation.deployment.network().setPath((from, to, datagram, deliverAfterUs) -> {
            if (!to.equals(Deployment.CONTROLLER)) deliverAfterUs.accept(SimulatedNetwork.LATENCY_US);
        });
        assertThat(simulation.run().broken()).containsKey(Invariant.CONVERGED);
    }

    private Map<Invariant, String> tamperOnce(Function<MergedFrame, List<MergedFrame>> change) {
        var done = new AtomicBoolean();
        return simulation
                .run(frame -> simulation.air.nowUs() > 11 * Micros.SECOND && !done.getAndSet(true)
                        ? change.apply(frame)
                        : List.of(frame))
                .broken();
    }
}
