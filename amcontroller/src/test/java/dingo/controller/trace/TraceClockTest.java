package dingo.controller.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Micros;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceClockTest {
    private static final long NOW_US = 1_780_000_000 * Micros.SECOND;

    private final TraceClock clock = new TraceClock(10 * Micros.SECOND);

    @Test
    void aStepBackTakesNoTimeAndLaterTimesGiveTheirOwnStamps() {
        long earlierUs = NOW_US - 3600 * Micros.SECOND;
        clock.timeUs(NOW_US);
        long beforeUs = clock.timeUs(NOW_US + 5);
        assertThat(clock.timeUs(earlierUs)).isEqualTo(beforeUs);
        assertThat(clock.stampUs(clock.timeUs(earlierUs + 7))).isEqualTo(earlierUs + 7);
        assertThat(clock.stampUs(NOW_US)).isEqualTo(NOW_US);
        assertThat(clock.jumpsBack()).isEqualTo(1);
    }

    @Test
    void damagedStampsNeitherStretchTheSpanNorAddUp() {
        long fromUs = 0;
        long timeUs = 0;
        for (int i = 0; i <= 1000; i++) {
            timeUs = clock.timeUs(i % 10 == 5 ? 0 : i % 100 == 8 ? 2 * NOW_US : NOW_US + i * Micros.MILLISECOND);
            if (i == 100) fromUs = timeUs;
        }
        assertThat(timeUs - fromUs).isEqualTo(900 * Micros.MILLISECOND);
        assertThat(List.of(clock.startUs(), clock.endUs())).containsExactly(NOW_US, NOW_US + Micros.SECOND);
        assertThat(clock.stampUs(fromUs)).isEqualTo(NOW_US + 100 * Micros.MILLISECOND);
    }

    @Test
    void aStepForwardIsASilence() {
        clock.timeUs(NOW_US);
        assertThat(clock.timeUs(NOW_US + 60 * Micros.SECOND)).isEqualTo(NOW_US + 60 * Micros.SECOND);
        assertThat(clock.endUs() - clock.startUs()).isEqualTo(60 * Micros.SECOND);
    }
}
