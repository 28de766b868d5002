package dingo.sniffer.core;

import static dingo.sniffer.core.SnifferFixture.ELEVEN;
import static dingo.sniffer.core.SnifferFixture.MS;
import static dingo.sniffer.core.SnifferFixture.ONE;
import static dingo.sniffer.core.SnifferFixture.SIX;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.sniffer.hop.Tuner;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class FaultsTest {
    private final SnifferFixture rig = new SnifferFixture(true);

    private ControlMessage.Status status() {
        return rig.sniffer.status();
    }

    private List<Long> secondsOfTunesTo(int mhz) {
        return rig.tunes.stream()
                .filter(tune -> tune.mhz() == mhz)
                .map(tune -> tune.atMs() / 1000)
                .toList();
    }

    private void hearUntil(long fromMs, long untilMs, IntUnaryOperator channelWhenTunedTo) {
        for (long ms = fromMs; ms < untilMs; ms += 10) {
            rig.runTo(ms);
            rig.hear(
                    1,
                    channelWhenTunedTo.applyAsInt(
                            rig.tunes.get(rig.tunes.size() - 1).mhz()));
        }
    }

    @Test
    void aRefusedChannelIsSetAsideAndTriedEverMoreRarely() {
        rig.refusedMhz = SIX;
        rig.runTo(75_000);
        assertThat(secondsOfTunesTo(SIX)).containsExactly(0L, 10L, 30L, 70L);
        assertThat(status().state()).isEqualTo("channel-refused");
        assertThat(status().channels()).containsExactly(ONE, ELEVEN);
        assertThat(rig.controller.last(ControlMessage.Cycle.class).channels())
                .extracting(ControlMessage.ChannelCount::listenedUs)
                .containsExactly(145 * MS, 145 * MS);

        rig.refusedMhz = 0;
        rig.runTo(152_000);
        assertThat(status().state()).isEqualTo("ok");
        assertThat(status().channels()).containsExactly(ONE, SIX, ELEVEN);
    }

    @Test
    void aWantedChannelThatTheRadioDoesNotListIsSetAside() {
        rig.sniffer.awaitRadio();
        rig.runTo(1000);
        assertThat(rig.tunes).isEmpty();
        assertThat(status().state()).isEqualTo("starting");
        rig.sniffer.radioReady(List.of(ONE, SIX, 5180), rig.network.nowUs());
        rig.runTo(3000);
        assertThat(rig.tunes).extracting(SnifferFixture.Tune::mhz).containsOnly(ONE, SIX);
        assertThat(status().detail()).contains("does not offer channel 11");
    }

    @Test
    void aTuneThatHangsHasTheRadioOpenedAgainWhileHeartbeatsGoOn() {
        rig.switchUs = Micros.NEVER / 2;
        rig.runTo(4999);
        assertThat(rig.resets).isEmpty();
        Tuner.Reply hung = rig.reply;
        rig.runTo(6100);
        hung.tuned(rig.network.nowUs());
        assertThat(rig.resets).containsExactly(RadioFault.TUNE_HANGS);
        assertThat(rig.controller.last(ControlMessage.Status.class).state()).isEqualTo("tune-hangs");
        assertThat(status().channels()).isEmpty();

        rig.switchUs = 5 * MS;
        rig.sniffer.radioReady(List.of(), rig.network.nowUs());
        rig.runTo(7000);
        assertThat(status().state()).isEqualTo("ok");
        assertThat(status().switchUs()).isEqualTo(5000);
    }

    @Test
    void aRadioThatVanishesOffersNoChannelUntilItReturns() {
        rig.runTo(1000);
        rig.sniffer.radioLost(new RadioException(RadioFault.ABSENT, "it is gone"), rig.network.nowUs());
        rig.runTo(3000);
        assertThat(rig.tunesFrom(1001)).isEmpty();
        assertThat(rig.controller.last(ControlMessage.Status.class).detail()).isEqualTo("it is gone");
        assertThat(rig.controller.last(ControlMessage.Cycle.class).channels())
                .allMatch(count -> count.listenedUs() == 0);
        rig.sniffer.radioReady(List.of(), rig.network.nowUs());
        rig.runTo(3300);
        assertThat(rig.tunesFrom(3000)).extracting(SnifferFixture.Tune::mhz).contains(ONE, SIX, ELEVEN);
    }

    @Test
    void aChannelWhoseFramesComeFromAnotherIsSetAside() {
        hearUntil(10, 5000, mhz -> mhz == ELEVEN ? ONE : mhz);
        assertThat(status().state()).isEqualTo("wrong-channel");
        assertThat(status().channels()).containsExactly(ONE, SIX);
        assertThat(rig.resets).isEmpty();
    }

    @Test
    void framesStillQueuedFromTheChannelBeforeAreNoFault() {
        hearUntil(10, 5000, mhz -> mhz == ONE ? ELEVEN : mhz - 25);
        assertThat(status().state()).isEqualTo("ok");
    }

    @Test
    void aRadioStuckOnOneChannelIsOpenedAgain() {
        hearUntil(10, 8000, mhz -> 5180);
        assertThat(rig.resets).containsExactly(RadioFault.WRONG_CHANNEL);
    }
}
