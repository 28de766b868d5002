package dingo.controller.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import java.util.List;
import org.junit.jupiter.api.Test;

class RadioTrafficTest {
    private final RadioTraffic traffic = new RadioTraffic(Sampling.PROPORTIONAL, 20_000_000, folded -> {});
    private long nowUs;

    RadioTrafficTest() {
        traffic.use(List.of(2412), 0);
    }

    private double framesPerSecondAfter(int cycles, int frames, int listenedMs) {
        for (int i = 0; i < cycles; i++) {
            nowUs += 1_100_000;
            traffic.add(new ControlMessage.ChannelCount(2412, frames, 0, listenedMs * 1000L), nowUs);
        }
        return traffic.framesPerMs(2412) * 1000;
    }

    @Test
    void oneLuckyVisitToAQuietChannelCountsForLittle() {
        framesPerSecondAfter(100, 0, 15);
        assertThat(framesPerSecondAfter(1, 3, 15)).isBetween(1.0, 10.0);
    }

    @Test
    void aBusyChannelThatFallsSilentIsNoticedWithinARound() {
        assertThat(framesPerSecondAfter(100, 900, 900)).isBetween(999.0, 1001.0);
        assertThat(framesPerSecondAfter(18, 0, 900)).isLessThan(250);
    }
}
