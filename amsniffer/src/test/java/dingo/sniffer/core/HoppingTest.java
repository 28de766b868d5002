package dingo.sniffer.core;

import static dingo.sniffer.core.SnifferFixture.ELEVEN;
import static dingo.sniffer.core.SnifferFixture.MS;
import static dingo.sniffer.core.SnifferFixture.ONE;
import static dingo.sniffer.core.SnifferFixture.SIX;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.control.ControlMessage.Cycle;
import dingo.proto.control.ControlMessage.Status;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.metrics.Meter;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.core.SnifferFixture.Tune;
import dingo.sniffer.health.RadioHealth;
import dingo.sniffer.hop.Hopper;
import dingo.sniffer.hop.RecordedRadio;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.measure.ChannelCounts;
import dingo.wifi.frame.RadioFacts;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class HoppingTest {
    private final SnifferFixture fixture = new SnifferFixture(true);

    @Test
    void itStartsOnEqualTimeAndThenFollowsTheTraffic() {
        fixture.runTo(50);
        fixture.hear(30, ONE);
        fixture.runTo(150);
        fixture.hear(10, SIX);
        fixture.runTo(625);
        assertThat(fixture.tunes)
                .containsExactly(
                        new Tune(0, ONE),
                        new Tune(100, SIX),
                        new Tune(200, ELEVEN),
                        new Tune(300, ONE),
                        new Tune(525, SIX),
                        new Tune(600, ELEVEN),
                        new Tune(625, ONE));
    }

    @Test
    void aCycleReportsSoundFramesAndTimeListenedAndThenClears() {
        fixture.runTo(50);
        fixture.hear(3, ONE);
        fixture.sniffer.frame(SnifferFixture.frame(0, SIX, RadioFacts.CORRUPT), fixture.network.nowUs());
        fixture.runTo(1001);
        List<Cycle> cycles = fixture.controller.all(Cycle.class);
        assertThat(cycles.get(0).channels())
                .containsExactly(
                        new ChannelCount(ONE, 3, 30, 95 * MS),
                        new ChannelCount(SIX, 0, 0, 95 * MS),
                        new ChannelCount(ELEVEN, 0, 0, 95 * MS));
        assertThat(cycles.get(1).channels().get(0)).isEqualTo(new ChannelCount(ONE, 0, 0, 295 * MS));
        assertThat(fixture.merger.frames).hasSize(4);
        assertThat(fixture.controller.last(Status.class).switchUs()).isEqualTo(5000);
    }

    @Test
    void onlyAFrameWithNoChannelGetsTheOneTunedWhenItWasCaptured() {
        fixture.runTo(150);
        long nowUs = fixture.network.nowUs();
        for (long capturedMs : new long[] {99, 102, 105}) {
            fixture.sniffer.frame(
                    SnifferFixture.frame(0, RadioFacts.NO_MHZ, 0), fixture.startUs + capturedMs * MS, nowUs);
        }
        fixture.hear(1, ELEVEN);
        fixture.runTo(170);
        assertThat(fixture.merger.frames)
                .extracting(frame -> frame.radio().mhz())
                .containsExactly(ONE, RadioFacts.NO_MHZ, SIX, ELEVEN);
    }

    @Test
    void oneSlowTuneDelaysTheOtherChannelsAndSkipsNone() {
        fixture.switchUs = 230 * MS;
        fixture.runTo(1);
        fixture.switchUs = 5 * MS;
        fixture.runTo(400);
        assertThat(fixture.tunes).containsExactly(new Tune(0, ONE), new Tune(250, SIX), new Tune(350, ELEVEN));
    }

    @Test
    void lateTicksAddUpToNoDrift() {
        var strategy = Strategy.equal(Duration.ofMillis(200), Duration.ofMillis(20));
        var config = new SnifferConfig(Identity.of("am01"), KeyRing.NONE, List.of(ONE, SIX), strategy);
        var channelCounts = new ChannelCounts(config.channels(), new Meter());
        var hopper = new Hopper(
                config.strategy(),
                new RadioHealth(config),
                new RecordedRadio(channelCounts),
                channelCounts,
                counts -> {});
        long dueUs = hopper.tick(0);
        for (int i = 0; i < 1000; i++) dueUs = hopper.tick(dueUs + 7 * MS);
        assertThat(dueUs).isEqualTo(1001 * 100 * MS);
        assertThat(hopper.tick(dueUs + 950 * MS)).isEqualTo(dueUs + 1000 * MS);
    }

    @Test
    void aReplayCreditsEachFrameToItsOwnChannelOrToNone() {
        var replay = new SnifferFixture(false);
        replay.runTo(10);
        replay.hear(2, 5180);
        replay.hear(1, RadioFacts.NO_MHZ);
        replay.runTo(301);
        assertThat(replay.merger.recorded).isTrue();
        assertThat(replay.merger.frames)
                .extracting(frame -> frame.radio().mhz())
                .containsExactly(5180, 5180, 0);
        assertThat(replay.controller.last(Cycle.class).channels())
                .filteredOn(count -> count.frames() > 0)
                .containsExactly(new ChannelCount(5180, 2, 20, 300 * MS));
    }

    @Test
    void framesThatNameEndlessChannelsFillNoTable() {
        fixture.runTo(10);
        for (int mhz = 3000; mhz < 4000; mhz++) fixture.hear(1, mhz);
        fixture.runTo(301);
        assertThat(fixture.controller.last(Cycle.class).channels()).hasSize(3 + ChannelCounts.MAX_OTHER_CHANNELS);
        assertThat(fixture.merger.frames).hasSize(1000);
    }
}
