package dingo.sniffer.core;

import static dingo.sniffer.core.SnifferFixture.ELEVEN;
import static dingo.sniffer.core.SnifferFixture.MS;
import static dingo.sniffer.core.SnifferFixture.ONE;
import static dingo.sniffer.core.SnifferFixture.SIX;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.Assign;
import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.control.ControlMessage.Cycle;
import dingo.proto.demand.Demand;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.sniffer.core.SnifferFixture.Tune;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.measure.DistinctCount;
import dingo.testing.Frames;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VisitTest {
    private static final Duration CYCLE = Duration.ofMillis(300);
    private static final Duration MINIMUM = Duration.ofMillis(20);

    static List<Strategy> strategies() {
        return List.of(
                Strategy.equal(CYCLE, MINIMUM),
                Strategy.proportional(CYCLE, MINIMUM),
                Strategy.adaptive(Demand.CLIENTS, CYCLE, MINIMUM),
                Strategy.equalCount(1, 0, CYCLE, MINIMUM),
                Strategy.randomised(Strategy.equal(CYCLE, MINIMUM), new SplittableRandom(1)));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void aSlowAndUnevenSwitcherListensToEveryChannelInEveryCycle(Strategy strategy) {
        var fixture = new SnifferFixture(true, strategy);
        var random = new SplittableRandom(2);
        for (int ms = 0; ms < 20_000; ms += 100) {
            fixture.switchUs = random.nextLong(500 * MS, 700 * MS);
            if (ms > 0 && fixture.tunes.get(fixture.tunes.size() - 1).mhz() == SIX) fixture.hear(1, SIX);
            fixture.runTo(ms);
        }
        assertThat(fixture.controller.all(Cycle.class))
                .hasSizeGreaterThan(5)
                .flatExtracting(Cycle::channels)
                .allMatch(count -> count.listenedUs() >= 20 * MS);
    }

    @Test
    void equalCountLeavesAtEitherCountButNotBeforeTheMinimumNorAfterTheLimit() {
        var fixture = new SnifferFixture(true, Strategy.equalCount(10, 2, CYCLE, MINIMUM));
        fixture.runTo(10);
        fixture.hear(10, ONE);
        fixture.runTo(60);
        fixture.hear(fromClient(1), SIX);
        fixture.hear(fromClient(1), SIX);
        fixture.runTo(90);
        fixture.hear(fromClient(2), SIX);
        fixture.runTo(100);
        fixture.hear(9, ELEVEN);
        fixture.runTo(600);
        assertThat(fixture.tunes)
                .containsExactly(new Tune(0, ONE), new Tune(25, SIX), new Tune(90, ELEVEN), new Tune(390, ONE));
    }

    @Test
    void aPinIgnoresTheCount() {
        var fixture = new SnifferFixture(true, Strategy.equalCount(1, 0, CYCLE, MINIMUM));
        fixture.runTo(10);
        fixture.controller.send(new Assign(7, fixture.startUs, 0, 0, List.of(new Slot(SIX, 500))));
        fixture.runTo(50);
        fixture.hear(5, SIX);
        fixture.runTo(2001);
        assertThat(fixture.tunes).extracting(Tune::mhz).containsExactly(ONE, SIX);
        assertThat(fixture.controller.all(Cycle.class)).hasSize(4);
    }

    @Test
    void aPushedScheduleRunsInTheOrderGiven() {
        var fixture = new SnifferFixture(true);
        fixture.runTo(10);
        var slots = List.of(new Slot(ELEVEN, 50), new Slot(ONE, 30), new Slot(SIX, 20));
        fixture.controller.send(new Assign(7, fixture.startUs, 0, 0, slots));
        fixture.runTo(199);
        assertThat(fixture.tunesFrom(100))
                .containsExactly(new Tune(100, ELEVEN), new Tune(150, ONE), new Tune(180, SIX));
    }

    @Test
    void aFixedPlanTakesItsOffsetOnce() {
        var fixture = new SnifferFixture(
                true, (latest, switchUs) -> Schedule.of(250, List.of(ONE, SIX), new int[] {200, 200}));
        fixture.runTo(900);
        assertThat(fixture.tunes).extracting(Tune::atMs).containsExactly(0L, 50L, 250L, 450L, 650L, 850L);
    }

    @Test
    void aCycleReportsDistinctAddressesAndVoiceFramesAndThenClears() {
        var fixture = new SnifferFixture(true);
        fixture.runTo(10);
        byte[] voice = fromClient(1);
        voice[24] = 6;
        for (byte[] frame : List.of(voice, voice, fromClient(2), fromClient(3), Frames.beacon(Frames.AP + 256, 0))) {
            fixture.hear(frame, ONE);
        }
        fixture.runTo(700);
        assertThat(fixture.controller.all(Cycle.class))
                .extracting(cycle -> cycle.channels().get(0))
                .containsExactly(
                        new ChannelCount(ONE, 5, 4 * 26 + 38, 95 * MS, 3, 2, 2), new ChannelCount(ONE, 0, 0, 295 * MS));
    }

    @Test
    void disconnectionsCountAsAlertsAndOtherFramesDoNot() {
        var fixture = new SnifferFixture(true);
        fixture.runTo(10);
        for (int subtype : new int[] {10, 11, 12}) {
            fixture.hear(Frames.management(subtype, Frames.CLIENT, Frames.AP, Frames.AP, subtype), ONE);
        }
        fixture.runTo(700);
        assertThat(fixture.controller.all(Cycle.class))
                .extracting(cycle -> cycle.channels().get(0).alerts())
                .containsExactly(2L, 0L);
    }

    @Test
    void aDistinctCountIsCloseUpToThousandsAndLevelsOffInAFlood() {
        var distinct = new DistinctCount();
        for (int added = 1; added <= 1_000_000; added++) {
            distinct.add(Frames.CLIENT + added);
            if (added <= 10_000) assertThat(Math.abs(distinct.count() - added)).isLessThanOrEqualTo(1 + added / 30);
        }
        assertThat(distinct.count()).isBetween(70_000, 75_000);
    }

    private static byte[] fromClient(int number) {
        return Frames.qosData(Frames.AP, Frames.CLIENT + number, Frames.TO_DS, 0, 0);
    }
}
