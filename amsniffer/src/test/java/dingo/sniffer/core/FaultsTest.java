package dingo.sniffer.core;

import static dingo.sniffer.core.SnifferFixture.ELEVEN;
import static dingo.sniffer.core.SnifferFixture.MS;
import static dingo.sniffer.core.SnifferFixture.ONE;
import static dingo.sniffer.core.SnifferFixture.SIX;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.proto.schedule.Slot;
import dingo.runtime.core.Micros;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.sniffer.hop.Tuner;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class FaultsTest {
    private final SnifferFixture fixture = new SnifferFixture(true);

    private ControlMessage.Status status() {
        return fixture.sniffer.status();
    }

    private List<Long> secondsOfTunesTo(int mhz) {
        return fixture.tunes.stream()
                .filter(tune -> tune.mhz() == mhz)
                .map(tune -> tune.atMs() / 1000)
                .toList();
    }

    private void hearUntil(long fromMs, long untilMs, IntUnaryOperator channelWhenTunedTo) {
        for (long ms = fromMs; ms < untilMs; ms += 10) {
            fixture.runTo(ms);
            fixture.hear(
                    1,
                    channelWhenTunedTo.applyAsInt(
                            fixture.tunes.get(fixture.tunes.size() - 1).mhz()));
        }
    }

    @Test
    void aRefusedChannelIsSetAsideAndTriedEverMoreRarely() {
        fixture.refusedMhz = SIX;
        fixture.runTo(75_000);
        assertThat(secondsOfTunesTo(SIX)).containsExactly(0L, 10L, 30L, 70L);
        assertThat(status().state()).isEqualTo("channel-refused");
        assertThat(status().channels()).containsExactly(ONE, ELEVEN);
        assertThat(fixture.controller.last(ControlMessage.Cycle.class).channels())
                .extracting(ControlMessage.ChannelCount::listenedUs)
                .containsExactly(145 * MS, 145 * MS);

        fixture.refusedMhz = 0;
        fixture.runTo(152_000);
        assertThat(status().state()).isEqualTo("ok");
        assertThat(status().channels()).containsExactly(ONE, SIX, ELEVEN);
    }

    @Test
    void aWantedChannelThatTheRadioDoesNotListIsSetAside() {
        fixture.sniffer.awaitRadio();
        fixture.runTo(1000);
        assertThat(fixture.tunes).isEmpty();
        assertThat(status().state()).isEqualTo("starting");
        fixture.sniffer.radioReady(List.of(ONE, SIX, 5180), fixture.network.nowUs());
        fixture.runTo(3000);
        assertThat(fixture.tunes).extracting(SnifferFixture.Tune::mhz).containsOnly(ONE, SIX);
        assertThat(status().detail()).contains("does not offer channel 11");
    }

    @Test
    void aTuneThatHangsHasTheRadioOpenedAgainWhileHeartbeatsGoOn() {
        fixture.switchUs = Micros.NEVER / 2;
        fixture.runTo(4999);
        assertThat(fixture.resets).isEmpty();
        Tuner.Reply hung = fixture.reply;
        fixture.runTo(6100);
        hung.tuned(fixture.network.nowUs());
        assertThat(fixture.resets).containsExactly(RadioFault.TUNE_HANGS);
        assertThat(fixture.controller.last(ControlMessage.Status.class).state()).isEqualTo("tune-hangs");
        assertThat(status().channels()).isEmpty();

        fixture.switchUs = 5 * MS;
        fixture.sniffer.radioReady(List.of(), fixture.network.nowUs());
        fixture.runTo(7000);
        assertThat(status().state()).isEqualTo("ok");
        assertThat(status().switchUs()).isEqualTo(5000);
    }

    @Test
    void aRadioThatVanishesOffersNoChannelUntilItReturns() {
        fixture.runTo(1000);
        fixture.sniffer.radioLost(new RadioException(RadioFault.ABSENT, "it is gone"), fixture.network.nowUs());
        fixture.runTo(3000);
        assertThat(fixture.tunesFrom(1001)).isEmpty();
        assertThat(fixture.controller.last(ControlMessage.Status.class).detail())
                .isEqualTo("it is gone");
        assertThat(fixture.controller.last(ControlMessage.Cycle.class).channels())
                .allMatch(count -> count.listenedUs() == 0);
        fixture.sniffer.radioReady(List.of(), fixture.network.nowUs());
        fixture.runTo(3300);
        assertThat(fixture.tunesFrom(3000)).extracting(SnifferFixture.Tune::mhz).contains(ONE, SIX, ELEVEN);
    }

    @Test
    void aChannelWhoseFramesComeFromAnotherIsSetAside() {
        hearUntil(10, 5000, mhz -> mhz == ELEVEN ? ONE : mhz);
        assertThat(status().state()).isEqualTo("wrong-channel");
        assertThat(status().channels()).containsExactly(ONE, SIX);
        assertThat(fixture.resets).isEmpty();
    }

    @Test
    void framesStillQueuedFromTheChannelBeforeAreNoFault() {
        hearUntil(10, 5000, mhz -> mhz == ONE ? ELEVEN : mhz - 25);
        assertThat(status().state()).isEqualTo("ok");
    }

    @Test
    void aDeafRadioLeavesItsScheduleAndOffersNoChannelUntilItHearsAFrame() {
        fixture.runTo(50);
        fixture.controller.send(new ControlMessage.Assign(7, fixture.startUs, 0, 0, List.of(new Slot(ONE, 100))));
        fixture.runTo(100);
        assertThat(status().schedule()).isEqualTo(7);
        fixture.controller.send(new ControlMessage.Deaf());
        fixture.runTo(200);
        assertThat(fixture.resets).containsExactly(RadioFault.DEAF);
        assertThat(status().schedule()).isZero();

        fixture.sniffer.radioReady(List.of(), fixture.network.nowUs());
        fixture.runTo(1000);
        assertThat(status().state()).isEqualTo("deaf");
        assertThat(status().channels()).isEmpty();
        fixture.hear(1, ONE);
        assertThat(status().state()).isEqualTo("ok");
        assertThat(status().channels()).containsExactly(ONE, SIX, ELEVEN);
    }

    @Test
    void aRadioThatReturnsKeepsItsPushedSchedule() {
        fixture.runTo(50);
        fixture.controller.send(new ControlMessage.Assign(7, fixture.startUs, 0, 0, List.of(new Slot(SIX, 100))));
        fixture.runTo(100);
        fixture.sniffer.radioLost(new RadioException(RadioFault.ABSENT, "it is gone"), fixture.network.nowUs());
        fixture.runTo(550);
        fixture.sniffer.radioReady(List.of(), fixture.network.nowUs());
        fixture.runTo(1000);
        assertThat(status().schedule()).isEqualTo(7);
        assertThat(fixture.tunesFrom(101)).containsExactly(new SnifferFixture.Tune(550, SIX));
    }

    @Test
    void aRadioThatStaysDeafIsOpenedAgainEverMoreRarely() {
        var seconds = new ArrayList<Integer>();
        for (int second = 1; second <= 300; second++) {
            fixture.runTo(second * 1000L);
            fixture.controller.send(new ControlMessage.Deaf());
            fixture.runTo(second * 1000L + 1);
            if (fixture.resets.size() > seconds.size()) seconds.add(second);
            fixture.sniffer.radioReady(List.of(), fixture.network.nowUs());
        }
        assertThat(seconds).containsExactly(1, 31, 91, 211);
    }

    @Test
    void aRadioStuckOnOneChannelIsOpenedAgain() {
        hearUntil(10, 8000, mhz -> 5180);
        assertThat(fixture.resets).containsExactly(RadioFault.WRONG_CHANNEL);
    }
}
