package dingo.sniffer.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.testing.FakeNetwork;
import dingo.proto.testing.Samples;
import dingo.sniffer.core.Route;
import dingo.sniffer.core.Sniffer;
import dingo.sniffer.core.SnifferConfig;
import dingo.sniffer.strategy.Strategy;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FeederTest {
    @Test
    void aBurstIsFedInStepsBetweenWhichAcknowledgementsCanBeRead() {
        var config = new SnifferConfig(
                Identity.of("am01"),
                KeyRing.NONE,
                List.of(2412),
                Strategy.proportional(Duration.ofMillis(300), Duration.ofMillis(20)));
        var nowhere = new Route(FakeNetwork.address(1), (datagram, to) -> {});
        Sniffer sniffer = Sniffer.replaying(config, new SplittableRandom(1), nowhere, null);
        var queue = new FrameQueue(10_000, sniffer.counters(), () -> {});
        var feeder = new Feeder(queue, sniffer, false);
        int burst = 2 * Feeder.FRAMES_A_TICK + 1;
        for (int i = 0; i < burst; i++) queue.offer(Samples.report(i), 0);

        assertThat(feeder.tick(0)).isZero();
        assertThat(sniffer.pending()).isEqualTo(Feeder.FRAMES_A_TICK);
        assertThat(feeder.outstanding()).isEqualTo(burst);
        assertThat(feeder.tick(0)).isZero();
        assertThat(feeder.tick(0)).isPositive();
        assertThat(sniffer.pending()).isEqualTo(burst);
    }
}
