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

    private final SnifferFixture rig = new SnifferFixture(true);

    @BeforeEach
    void connect() {
        rig.runTo(50);
    }

    @Test
    void aPingIsAnsweredWithTheSniffersClock() {
        rig.controller.send(new ControlMessage.Ping(42));
        rig.runTo(51);
        assertThat(rig.controller.last(Pong.class)).isEqualTo(new Pong(42, rig.startUs + 50 * MS + 100));
    }

    @ParameterizedTest
    @ValueSource(longs = {-1_000_000, 0, 1_000_000})
    void aScheduleIsJoinedAtOnceInItsPhase(long cyclesAway) {
        rig.controller.send(new Assign(7, rig.startUs + cyclesAway * 200 * MS, 0, 80, SLOTS));
        rig.runTo(280);
        assertThat(rig.controller.all(Assigned.class)).containsExactly(new Assigned(7, ""));
        assertThat(rig.sniffer.status().schedule()).isEqualTo(7);
        assertThat(rig.tunesFrom(50))
                .containsExactly(new Tune(50, ELEVEN), new Tune(80, SIX), new Tune(230, ELEVEN), new Tune(280, SIX));
    }

    @Test
    void stayingOnAChannelCostsNoTune() {
        rig.controller.send(new Assign(7, rig.startUs, 0, 0, List.of(new Slot(ONE, 100))));
        rig.runTo(1001);
        assertThat(rig.tunes).hasSize(1);
        assertThat(rig.controller.last(Cycle.class).channels()).contains(new ChannelCount(ONE, 0, 0, 100 * MS));
    }

    @Test
    void aChangeInMidCycleLosesNothingCounted() {
        rig.hear(4, ONE);
        rig.controller.send(new Assign(7, rig.startUs, 0, 0, SLOTS));
        rig.runTo(201);
        assertThat(rig.controller.last(Cycle.class).channels())
                .containsExactly(
                        new ChannelCount(ONE, 4, 40, 45 * MS + 100),
                        new ChannelCount(SIX, 0, 0, 95 * MS - 100),
                        new ChannelCount(ELEVEN, 0, 0, 45 * MS));
    }

    @Test
    void aScheduleRunsItsCyclesOnceHoweverOftenItIsSent() {
        var assign = new Assign(7, rig.startUs, 2, 0, SLOTS);
        rig.controller.send(assign);
        rig.runTo(300);
        rig.controller.send(assign);
        rig.runTo(450);
        assertThat(rig.sniffer.status().schedule()).isEqualTo(7);
        rig.runTo(451);
        rig.controller.send(assign);
        rig.runTo(460);
        assertThat(rig.sniffer.status().schedule()).isZero();
        assertThat(rig.tunesFrom(450)).containsExactly(new Tune(450, ONE));
        assertThat(rig.controller.all(Assigned.class)).hasSize(3).containsOnly(new Assigned(7, ""));
    }

    @Test
    void anUnusableScheduleIsRefusedAndChangesNothing() {
        rig.controller.send(new Assign(1, 0, 0, 0, List.of(new Slot(5180, 100))));
        rig.controller.send(new Assign(2, 0, 0, 0, List.of()));
        rig.controller.send(new Assign(3, 0, -1, 0, SLOTS));
        rig.controller.send(new Assign(0, 0, 0, 0, SLOTS));
        rig.runTo(100);
        assertThat(rig.controller.all(Assigned.class))
                .hasSize(4)
                .noneMatch(answer -> answer.refusal().isEmpty());
        assertThat(rig.controller.all(Assigned.class).get(0).refusal()).contains("5180 MHz");
        assertThat(rig.tunesFrom(50)).containsExactly(new Tune(100, SIX));
    }

    @Test
    void tenSecondsOfSilenceEndAScheduleUntilItIsSentAgain() {
        var assign = new Assign(7, rig.startUs, 0, 0, SLOTS);
        rig.controller.send(assign);
        rig.network.fault(datagram -> datagram.from().equals(SnifferFixture.CONTROLLER));
        rig.runTo(10_050);
        assertThat(rig.sniffer.status().schedule()).isEqualTo(7);
        rig.runTo(10_051);
        assertThat(rig.sniffer.status().schedule()).isZero();
        assertThat(rig.tunesFrom(10_050)).containsExactly(new Tune(10_050, ONE));

        rig.network.fault(datagram -> false);
        rig.controller.send(assign);
        rig.runTo(30_000);
        assertThat(rig.sniffer.status().schedule()).isEqualTo(7);
    }

    @Test
    void aRestartedControllerMayUseAnIdAgain() {
        rig.controller.send(new Assign(1, rig.startUs, 0, 0, List.of(new Slot(SIX, 100))));
        rig.runTo(100);
        rig.controller = rig.serve(SnifferFixture.CONTROLLER, 9);
        rig.runTo(1100);
        rig.controller.send(new Assign(1, rig.startUs, 0, 0, List.of(new Slot(ELEVEN, 100))));
        rig.runTo(1200);
        assertThat(rig.tunesFrom(50)).containsExactly(new Tune(50, SIX), new Tune(1100, ELEVEN));
    }
}
