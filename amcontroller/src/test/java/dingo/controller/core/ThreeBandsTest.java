package dingo.controller.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThreeBandsTest {
    private static final List<Integer> CHANNELS = Channels.parse("1-13,36-64,100-165,6g:1-233");

    private final SiteFixture site = new SiteFixture();

    private FakeSniffer sniffer(String id, boolean isReleased) {
        FakeSniffer sniffer = site.sniffer(id);
        sniffer.channels = CHANNELS;
        sniffer.takesTurns = !isReleased;
        sniffer.widths = isReleased ? List.of() : List.of(20, 40, 80);
        sniffer.counts = mhz -> new ControlMessage.ChannelCount(mhz, mhz == 5180 ? 30 : 0, 0, 20_000);
        return sniffer;
    }

    @Test
    void aReleasedSnifferGetsNeitherTurnsNorWidthsAndSlowsNoOther() {
        FakeSniffer released = sniffer("released", true);
        FakeSniffer current = sniffer("current", false);
        current.wide = List.of(new ControlMessage.WideChannel(5180, 160));
        site.run(5);
        assertThat(ControlCodec.encode(released.assign()))
                .asString(StandardCharsets.UTF_8)
                .doesNotContain("turns", "width");
        assertThat(released.schedule().slots()).map(Slot::mhz).isEqualTo(CHANNELS);
        assertThat(released.schedule().cycleMs()).isEqualTo(2 * 97 * 20);
        assertThat(current.schedule().cycleMs()).isEqualTo(1100);
        assertThat(current.schedule().slots()).containsExactly(new Slot(5180, 886, 80));
    }

    @Test
    void whatOneRadioLearnsFromBeaconsServesTheZone() {
        FakeSniffer teller = sniffer("a", false);
        teller.wide = List.of(new ControlMessage.WideChannel(5180, 40), new ControlMessage.WideChannel(5200, 7));
        teller.named = List.of(6135);
        FakeSniffer other = sniffer("b", false);
        site.run(25);
        assertThat(other.schedule().slots()).map(Slot::widthMhz).containsExactly(40);
        assertThat(other.schedule().turns().get(0)).map(Slot::mhz).contains(6135);
    }

    @Test
    void controlFramesOnASecondaryChannelAreLeftOutOfTheSurvey() {
        FakeSniffer sniffer = sniffer("a", true);
        sniffer.channels = List.of(5180, 5200, 5220);
        sniffer.counts = mhz -> new ControlMessage.ChannelCount(mhz, 1, 0, 20_000);
        sniffer("b", false).wide = List.of(new ControlMessage.WideChannel(5180, 40));
        site.run(1);
        MacHeader ack = MacHeader.of(new byte[] {(byte) 0xd4, 0, 0, 0, 2, 0, 0, 0, 0, 1});
        for (int mhz : sniffer.channels) {
            var receivers = List.of(new Receiver("a", mhz, -60, -95));
            site.controller.frame(new MergedFrame(0, ack, 10, Modulation.UNKNOWN, 0, receivers), site.network.nowUs());
        }
        site.run(3);
        assertThat(site.lastPlan().survey().radios().get(0).channels())
                .map(channel -> channel.frames() > 0)
                .containsExactly(true, false, true);
    }

    @Test
    void theFirstTurnIsTheNextToBegin() {
        FakeSniffer sniffer = sniffer("a", false);
        for (int plan = 1; plan <= 5; plan++) {
            while (sniffer.offered.size() < plan) site.network.run(1000);
            Schedule schedule = sniffer.schedule();
            long beginsUs = sniffer.assign().startUs()
                    - sniffer.clockAheadUs
                    + 1000L * (schedule.offsetMs() + schedule.cycleMs() - schedule.turnMs());
            assertThat(beginsUs - site.network.nowUs()).isBetween(-2000L, 1_100_000L);
        }
    }
}
