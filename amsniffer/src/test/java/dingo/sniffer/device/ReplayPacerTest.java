package dingo.sniffer.device;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Micros;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ReplayPacerTest {
    private static long[] dueTimes(double speed, long... stampsUs) {
        var pacer = new ReplayPacer(speed);
        return Arrays.stream(stampsUs).map(stampUs -> pacer.dueUs(stampUs, 0)).toArray();
    }

    @Test
    void speedDividesTheGaps() {
        assertThat(dueTimes(4, 1000, 1400, 20_001_000)).containsExactly(0, 100, 5_000_000);
    }

    @Test
    void aStampThatRunsBackwardsDelaysNothing() {
        assertThat(dueTimes(1, 1000, 2000, 500, 2100)).containsExactly(0, 1000, 1000, 1100);
    }

    @Test
    void aJumpEitherWayTakesNoTimeAndPacingGoesOn() {
        long hourUs = 3600 * Micros.SECOND;
        assertThat(dueTimes(1, 0, 100, hourUs, hourUs + 50, 7, 17, Long.MIN_VALUE))
                .containsExactly(0, 100, 100, 150, 150, 160, 160);
    }
}
