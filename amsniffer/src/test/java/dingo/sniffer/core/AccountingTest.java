package dingo.sniffer.core;

import static dingo.sniffer.core.SnifferFixture.MS;
import static dingo.sniffer.core.SnifferFixture.ONE;
import static dingo.sniffer.core.SnifferFixture.SIX;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.proto.schedule.Slot;
import dingo.sniffer.counters.SnifferCounter;
import dingo.testing.Frames;
import dingo.wifi.frame.RadioFacts;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a sniffer counts and measures, as its heartbeats and its metrics tell it. */
class AccountingTest {
    private static final ControlMessage WATCH = new ControlMessage.Watch(900, 0, 0, 0, true, false, Map.of());

    /** The time listened that the second report after a watch gives for a network on this channel. */
    private static long listenedMs(SnifferFixture fixture, int mhz) {
        fixture.runTo(50);
        fixture.controller.send(WATCH);
        fixture.runTo(1000);
        for (int i = 0; i < 3; i++) fixture.hear(Frames.beacon(Frames.AP, i), mhz);
        fixture.runTo(1900);
        return fixture.controller
                .last(ControlMessage.Metrics.class)
                .networks()
                .get(0)
                .listenedMs();
    }

    @Test
    void metricsAreScaledByTheTimeOnTheChannelWithoutSwitches() {
        var fixture = new SnifferFixture(true);
        fixture.runTo(10);
        var slots = List.of(new Slot(ONE, 100), new Slot(SIX, 200));
        fixture.controller.send(new ControlMessage.Assign(7, fixture.startUs, 0, 0, slots));
        assertThat(listenedMs(fixture, SIX)).isEqualTo(3 * (200 - 5));
    }

    @Test
    void aRecordingThatNamesNoChannelIsListenedToAllTheTimeAndItsFramesAreCounted() {
        var fixture = new SnifferFixture(false);
        assertThat(listenedMs(fixture, RadioFacts.NO_MHZ)).isEqualTo(900);
        fixture.hear(2, ONE);
        assertThat(fixture.sniffer.counters().get(SnifferCounter.FRAMES_WITHOUT_CHANNEL))
                .isEqualTo(3);
    }

    @Test
    void metricsComeOnceAPeriodUntilTheWatchLapsesAfterEight() {
        var fixture = new SnifferFixture(true);
        fixture.runTo(50);
        assertThat(fixture.controller.all(ControlMessage.Metrics.class)).isEmpty();
        fixture.controller.send(WATCH);
        fixture.runTo(50 + 3 * 900 + 10);
        assertThat(fixture.controller.all(ControlMessage.Metrics.class)).hasSize(3);
        fixture.runTo(20_000);
        assertThat(fixture.controller.all(ControlMessage.Metrics.class)).hasSize(7);
    }

    @Test
    void aMergerThatAnswersGetsTheStatusAndTheWaitingFramesWithNoTimeout() {
        var fixture = new SnifferFixture(true);
        fixture.hear(3, ONE);
        fixture.sniffer.flush(fixture.network.nowUs());
        fixture.runTo(1);
        assertThat(fixture.merger.all(ControlMessage.Status.class)).isNotEmpty();
        assertThat(fixture.merger.frames).hasSize(3);
    }

    @Test
    void eachRefusedTuneIsCounted() {
        var fixture = new SnifferFixture(true);
        fixture.refusedMhz = SIX;
        fixture.runTo(15_000);
        assertThat(fixture.sniffer.counters().get(SnifferCounter.TUNES_FAILED)).isEqualTo(2);
    }

    @Test
    void theSilenceOfAMergerThatNeverAnswersCountsFromTheStart() {
        var fixture = new SnifferFixture(true);
        fixture.network.fault(datagram -> true);
        fixture.runTo(4000);
        assertThat(fixture.sniffer.mergerSilenceUs(fixture.network.nowUs())).isEqualTo(4000 * MS);
    }
}
