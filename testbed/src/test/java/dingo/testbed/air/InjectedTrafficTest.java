package dingo.testbed.air;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class InjectedTrafficTest {
    private static final Site SITE = Site.department().withClients(0);

    private static List<Transmission> framesOf(Air air, List<Transmitter> senders) {
        var frames = new ArrayList<Transmission>();
        air.addTruthListener((frame, audible) -> {
            if (senders.contains(frame.sender())) frames.add(frame);
        });
        air.advanceTo(4 * Micros.SECOND);
        return frames;
    }

    @Test
    void aNewcomerBeaconsOnAQuietChannelOnlyWhileItStays() {
        var air = new Air(SITE, 1);
        Transmitter newcomer = air.traffic().addNewcomer(Micros.SECOND, 3 * Micros.SECOND);
        assertThat(framesOf(air, List.of(newcomer))).hasSizeBetween(19, 20).allSatisfy(frame -> {
            assertThat(frame.mhz()).isIn(SITE.quietChannels());
            assertThat(frame.startUs()).isBetween(1_000_000L, 3_050_000L);
        });
    }

    @Test
    void aSpikeLoadsItsChannelAndThenEnds() {
        var air = new Air(SITE, 1);
        List<Transmitter> ends = air.traffic().addSpike(0, 2447, Micros.SECOND, 2 * Micros.SECOND);
        assertThat(framesOf(air, ends)).hasSizeGreaterThan(1200).allSatisfy(frame -> {
            assertThat(frame.mhz()).isEqualTo(2447);
            assertThat(frame.startUs()).isBetween(1_000_000L, 2_200_000L);
        });
    }
}
