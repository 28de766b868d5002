package dingo.sniffer.core;

import static dingo.sniffer.core.SnifferFixture.ELEVEN;
import static dingo.sniffer.core.SnifferFixture.MS;
import static dingo.sniffer.core.SnifferFixture.ONE;
import static dingo.sniffer.core.SnifferFixture.SIX;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.proto.control.ControlMessage.Assign;
import dingo.proto.control.ControlMessage.Assigned;
import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.control.ControlMessage.Cycle;
import dingo.proto.control.ControlMessage.Pong;
import dingo.proto.schedule.Slot;
import dingo.sniffer.core.SnifferFixture.Tune;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControllerClientTest {
    private static final List<Slot> SLOTS = List.of(new Slot(SIX, 150), new Slot(ELEVEN, 50));

    private final SnifferFixture fixture = new SnifferFixture(true);

    @BeforeEach
    void connect() {
        fixture.runTo(50);
    }

    @Test
    void aPingIsAnsweredWithTheSniffersClock() {
        fixture.controller.send(new ControlMessage.Ping(42));
        fixture.runTo(51);
        assertThat(fixture.controller.last(Pong.class)).isEqualTo(new Pong(42, fixture.startUs + 50 * MS + 100));
    }

    @ParameterizedTest
    @ValueSource(longs = {-1_000_000, 0, 1_000_000})
    void aScheduleIsJoinedAtOnceInItsPhase(long cyclesAway) {
        fixture.controller.send(new Assign(7, fixture.startUs + cyclesAway * 200 * MS, 0, 80, SLOTS));
        fixture.runTo(280);
        assertThat(fixture.controller.all(Assigned.class)).containsExactly(new Assigned(7, ""));
        assertThat(fixture.sniffer.status().schedule()).isEqualTo(7);
        assertThat(fixture.tunesFrom(50))
                .containsExactly(new Tune(50, ELEVEN), new Tune(80, SIX), new Tune(230, ELEVEN), new Tune(280, SIX));
    }

    @ParameterizedTest
    @ValueSource(longs = {-1_000_000, 0, 1_000_000})
    void eachCycleEndsWithItsTurn(long cyclesAway) {
        var turns = List.of(List.of(new Slot(ONE, 50)), List.of(new Slot(ELEVEN, 50)));
        fixture.controller.send(
                new Assign(7, fixture.startUs + cyclesAway * 200 * MS, 0, 10, List.of(new Slot(SIX, 150)), turns));
        fixture.runTo(560);
        assertThat(fixture.tunesFrom(51))
                .containsExactly(
                        new Tune(160, ONE),
                        new Tune(210, SIX),
                        new Tune(360, ELEVEN),
                        new Tune(410, SIX),
                        new Tune(560, ONE));
    }

    @Test
    void stayingOnAChannelCostsNoTune() {
        fixture.controller.send(new Assign(7, fixture.startUs, 0, 0, List.of(new Slot(ONE, 100))));
        fixture.runTo(1001);
        assertThat(fixture.tunes).hasSize(1);
        assertThat(fixture.controller.last(Cycle.class).channels()).contains(new ChannelCount(ONE, 0, 0, 100 * MS));
    }

    @Test
    void aChangeInMidCycleLosesNothingCounted() {
        fixture.hear(4, ONE);
        fixture.controller.send(new Assign(7, fixture.startUs, 0, 0, SLOTS));
        fixture.runTo(201);
        assertThat(fixture.controller.last(Cycle.class).channels())
                .containsExactly(
                        new ChannelCount(ONE, 4, 40, 45 * MS + 100),
                        new ChannelCount(SIX, 0, 0, 95 * MS - 100),
                        new ChannelCount(ELEVEN, 0, 0, 45 * MS));
    }

    @Test
    void aScheduleRunsItsCyclesOnceHoweverOftenItIsSent() {
        var assign = new Assign(7, fixture.startUs, 2, 0, SLOTS);
        fixture.controller.send(assign);
        fixture.runTo(300);
        fixture.controller.send(assign);
        fixture.runTo(450);
        assertThat(fixture.sniffer.status().schedule()).isEqualTo(7);
        fixture.runTo(451);
        fixture.controller.send(assign);
        fixture.runTo(460);
        assertThat(fixture.sniffer.status().schedule()).isZero();
        assertThat(fixture.tunesFrom(450)).containsExactly(new Tune(450, ONE));
        assertThat(fixture.controller.all(Assigned.class)).hasSize(3).containsOnly(new Assigned(7, ""));
    }

    @Test
    void anUnusableScheduleIsRefusedAndChangesNothing() {
        fixture.controller.send(new Assign(1, 0, 0, 0, List.of(new Slot(5180, 100))));
        fixture.controller.send(new Assign(2, 0, 0, 0, List.of()));
        fixture.controller.send(new Assign(3, 0, -1, 0, SLOTS));
        fixture.controller.send(new Assign(0, 0, 0, 0, SLOTS));
        fixture.runTo(100);
        assertThat(fixture.controller.all(Assigned.class))
                .hasSize(4)
                .noneMatch(answer -> answer.refusal().isEmpty());
        assertThat(fixture.controller.all(Assigned.class).get(0).refusal()).contains("5180 MHz");
        assertThat(fixture.tunesFrom(50)).containsExactly(new Tune(100, SIX));
    }

    @Test
    void tenSecondsOfSilenceEndAScheduleUntilItIsSentAgain() {
        var assign = new Assign(7, fixture.startUs, 0, 0, SLOTS);
        fixture.controller.send(assign);
        fixture.network.fault(datagram -> datagram.from().equals(SnifferFixture.CONTROLLER));
        fixture.runTo(10_050);
        assertThat(fixture.sniffer.status().schedule()).isEqualTo(7);
        fixture.runTo(10_051);
        assertThat(fixture.sniffer.status().schedule()).isZero();
        assertThat(fixture.tunesFrom(10_050)).containsExactly(new Tune(10_050, ONE));

        fixture.network.fault(datagram -> false);
        fixture.controller.send(assign);
        fixture.runTo(30_000);
        assertThat(fixture.sniffer.status().schedule()).isEqualTo(7);
    }

    @Test
    void aRestartedControllerMayUseAnIdAgain() {
        fixture.controller.send(new Assign(1, fixture.startUs, 0, 0, List.of(new Slot(SIX, 100))));
        fixture.runTo(100);
        fixture.controller = fixture.serve(SnifferFixture.CONTROLLER, 9);
        fixture.runTo(1100);
        fixture.controller.send(new Assign(1, fixture.startUs, 0, 0, List.of(new Slot(ELEVEN, 100))));
        fixture.runTo(1200);
        assertThat(fixture.tunesFrom(50)).containsExactly(new Tune(50, SIX), new Tune(1100, ELEVEN));
    }
}
