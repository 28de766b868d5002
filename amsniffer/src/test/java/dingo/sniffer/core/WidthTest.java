package dingo.sniffer.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.proto.demand.Demand;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Slot;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.config.WidthSettings;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.width.AnnouncedChannels;
import dingo.testing.Frames;
import dingo.wifi.channel.ChannelList;
import dingo.wifi.channel.Channels;
import dingo.wifi.channel.Tuning;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A sniffer on channel 36 alone, whose radio claims every width. */
class WidthTest {
    private static final int MHZ = 5180;
    private static final String WIDTH_40 = Frames.htOperation(36, 5);
    private static final String WIDTH_80 = WIDTH_40 + "c005 012a00 fcff";
    private static final String WIDTH_160 = WIDTH_40 + "c005 012a32 fcff";

    private SnifferFixture fixture = fixture("auto", "36");

    @Test
    void theFirstWideBeaconWidensTheRadioAtOnceAndANarrowerOneAtTheNextSlot() {
        announce(WIDTH_80);
        assertThat(names()).containsExactly("36", "36:80");
        fixture.runTo(20);
        announce(WIDTH_40);
        fixture.runTo(299);
        assertThat(names()).containsExactly("36", "36:80");
        fixture.runTo(301);
        assertThat(names()).containsExactly("36", "36:80", "36:40");
    }

    @Test
    void theWidestNetworkDecidesUntilItHasBeenSilentForFiveMinutes() {
        announce(WIDTH_80);
        fixture.runTo(200_000);
        fixture.hear(Frames.beaconWith(Frames.AP + 7, WIDTH_40), MHZ);
        fixture.runTo(299_000);
        assertThat(names()).containsExactly("36", "36:80");
        fixture.runTo(302_000);
        assertThat(names()).containsExactly("36", "36:80", "36:40");
    }

    @Test
    void aFloodOfNarrowBeaconsDoesNotPushOutAWideNetwork() {
        announce(WIDTH_80);
        for (int i = 1; i <= AnnouncedChannels.MAX_NETWORKS; i++) {
            fixture.hear(Frames.beaconWith(Frames.AP + i, "030124"), MHZ);
        }
        fixture.runTo(1000);
        assertThat(names()).containsExactly("36", "36:80");
        assertThat(fixture.sniffer.status().counters()).containsEntry("networks_untracked", 1L);
    }

    @Test
    void anAnnouncedSwitchOrANeighbourReportSetsTheWidthBeforeTheFirstVisit() {
        fixture = fixture("auto", "36,149,6g:37");
        announce(WIDTH_40 + "2503 019505 c405 c203 019b00" + "c905 0001 8625 ff");
        fixture.runTo(299);
        assertThat(names()).containsExactly("36", "36:40", "149:80", "6g:37:160");
    }

    @Test
    void theControllerIsToldTheWidthsAndTheNamedChannelsAndMayWidenASlot() {
        announce(WIDTH_40 + "c905 0001 8625 ff");
        fixture.runTo(1100);
        ControlMessage.Status status = fixture.controller.last(ControlMessage.Status.class);
        assertThat(status.widths()).isEqualTo(Tuning.WIDTHS);
        assertThat(status.wide())
                .containsExactly(new ControlMessage.WideChannel(MHZ, 40), new ControlMessage.WideChannel(6135, 160));
        assertThat(status.named()).containsExactly(6135);
        fixture.controller.send(new ControlMessage.Assign(7, 0, 0, 0, List.of(new Slot(MHZ, 100, 80))));
        fixture.runTo(1110);
        assertThat(names()).containsExactly("36", "36:40", "36:80");
    }

    @Test
    void copiesOfControlFramesOnASecondaryChannelAreNotCounted() {
        fixture = fixture("auto", "36,40");
        announce(WIDTH_80);
        fixture.runTo(610);
        fixture.hear(3, MHZ);
        fixture.hear(3, 5200);
        fixture.hear(Frames.beaconWith(Frames.AP + 1, "030128"), 5200);
        fixture.runTo(910);
        assertThat(fixture.controller.last(ControlMessage.Cycle.class).channels())
                .map(ControlMessage.ChannelCount::frames)
                .containsExactly(3L, 1L);
    }

    @Test
    void aLoneRadioGoesStraightToAChannelThatANeighbourReportNames() {
        var channels = Channels.parse("36-64,100-165,6g:1-233");
        var strategy = Strategy.proportional(Duration.ofMillis(1100), Duration.ofMillis(20));
        fixture = new SnifferFixture(true, new SnifferConfig(Identity.of("am01"), KeyRing.NONE, channels, strategy));
        fixture.runTo(10);
        announce(WIDTH_40 + "c905 0001 8625 ff");
        fixture.runTo(3400);
        assertThat(fixture.tunings.subList(channels.size(), channels.size() + 2))
                .map(Tuning::mhz)
                .containsExactly(MHZ, 6135);
    }

    @Test
    void aRefusedWidthFallsBackAndIsNotAskedForAgainForTenMinutes() {
        fixture = fixture("160MHz", "36", 40);
        fixture.runTo(599_000);
        assertThat(names()).containsExactly("36:160", "36:80", "36:40");
        assertThat(fixture.sniffer.status().state()).isEqualTo("ok");
        fixture.takenWidthMhz = 160;
        fixture.runTo(601_000);
        assertThat(names()).hasSize(4).endsWith("36:160");
    }

    @Test
    void aChannelThatIsRefusedAtEveryWidthIsSetAside() {
        fixture.refusedMhz = MHZ;
        announce(WIDTH_80);
        assertThat(names()).containsExactly("36", "36:80", "36:40", "36");
        assertThat(fixture.sniffer.status().state()).isEqualTo("channel-refused");
    }

    @Test
    void aWidthThatTheUserGaveHoldsWhateverIsAnnounced() {
        fixture = fixture("40", "6,36:80,149");
        announce(WIDTH_160);
        fixture.hear(Frames.beaconWith(Frames.AP + 7, Frames.htOperation(6, 7)), 2437);
        fixture.runTo(310);
        assertThat(names()).containsExactly("6HT40+", "36:80", "149:40", "6HT40-");
    }

    @Test
    void aFrameThatBearsTheCentreBelongsToThePrimaryChannel() {
        announce(WIDTH_80);
        for (int ms = 100; ms < 5000; ms += 100) {
            fixture.runTo(ms);
            fixture.hear(Frames.ack(Frames.AP), 5210);
        }
        assertThat(fixture.sniffer.status().state()).isEqualTo("ok");
    }

    @Test
    void blockAcksWithoutDataAreReportedWithTheirCauseUntilDataComes() {
        fixture.claimedWidthMhz = 40;
        announce(WIDTH_80);
        exchange(100, 4000, false);
        assertThat(fixture.sniffer.status().state()).isEqualTo("data-unheard");
        assertThat(fixture.sniffer.status().detail())
                .contains("02:00:00:00:00:01", "sends 80 MHz wide", "listens 40 MHz");
        assertThat(fixture.sniffer.status().channels()).containsExactly(MHZ);
        exchange(4000, 8000, true);
        assertThat(fixture.sniffer.status().state()).isEqualTo("ok");
    }

    @Test
    void aRadioThatIsWideEnoughBlamesWhatItHasNeverDecoded() {
        announce(WIDTH_80 + "bf0c 00000000 eaff 0000 eaff 0000");
        exchange(100, 4000, false);
        assertThat(fixture.sniffer.status().detail())
                .contains("802.11ac", "too few antennas", "3 streams")
                .doesNotContain("wide");
    }

    @Test
    void aDistantNetworkWhoseDataIsMissedIsNoFaultOfTheRadio() {
        fixture.dbm = -61;
        announce(WIDTH_80);
        exchange(100, 8000, false);
        assertThat(fixture.sniffer.status().state()).isEqualTo("ok");
    }

    private void exchange(int fromMs, int toMs, boolean dataHeard) {
        for (int ms = fromMs; ms < toMs; ms += 100) {
            fixture.runTo(ms);
            if (dataHeard) fixture.hear(Frames.qosData(Frames.CLIENT, Frames.AP, Frames.FROM_DS, ms / 100, 100), MHZ);
            fixture.hear(Frames.blockAck(Frames.AP, Frames.CLIENT), MHZ);
        }
    }

    private void announce(String elements) {
        fixture.hear(Frames.beaconWith(Frames.AP, elements), MHZ);
    }

    private List<String> names() {
        return fixture.tunings.stream().map(Tuning::name).toList();
    }

    private static SnifferFixture fixture(String width, String channels) {
        return fixture(width, channels, 320);
    }

    private static SnifferFixture fixture(String width, String channels, int takenWidthMhz) {
        ChannelList list = ChannelList.parse(channels);
        Strategy strategy = Strategy.proportional(Demand.TIME, Duration.ofMillis(300), Duration.ofMillis(20));
        var config = new SnifferConfig(Identity.of("am01"), KeyRing.NONE, list.channels(), strategy);
        var fixture = new SnifferFixture(true, config.withWidths(WidthSettings.parse(width, list.tunings())));
        fixture.claimedWidthMhz = 320;
        fixture.takenWidthMhz = takenWidthMhz;
        fixture.runTo(10);
        return fixture;
    }
}
