package dingo.controller.deliver;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import org.junit.jupiter.api.Test;

class ClockOffsetTest {
    private static final long AHEAD_US = 5_000_000;
    private final ClockOffset clock = new ClockOffset();

    private boolean ping(long sentUs, long outUs, long backUs) {
        return clock.add(new ControlMessage.Pong(sentUs, sentUs + outUs + AHEAD_US), sentUs + outUs + backUs);
    }

    @Test
    void theQuickestRoundTripWinsUntilItIsOld() {
        ping(0, 40_000, 100);
        ping(Micros.SECOND, 100, 100);
        ping(2 * Micros.SECOND, 100, 2_100);
        assertThat(clock.offsetUs()).isEqualTo(AHEAD_US);
        ping(20 * Micros.SECOND, 100, 2_100);
        assertThat(clock.offsetUs()).isEqualTo(AHEAD_US - 1_000);
    }

    @Test
    void anAnswerToNoRecentPingIsIgnored() {
        assertThat(ping(0, 100, 6 * Micros.SECOND)).isFalse();
        assertThat(ping(0, 100, -200)).isFalse();
        assertThat(clock.samples()).isZero();
    }
}
