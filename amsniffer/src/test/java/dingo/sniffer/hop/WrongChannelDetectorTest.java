package dingo.sniffer.hop;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.core.Micros;
import dingo.wifi.channel.Tuning;
import org.junit.jupiter.api.Test;

class WrongChannelDetectorTest {
    private static final int TUNED = 2437;
    private static final int OTHER = 5180;

    private final WrongChannelDetector detector = new WrongChannelDetector();

    private boolean isWrong(int frameMhz, long atMs) {
        return detector.isWrong(
                new TunedRadio.Stay(Tuning.narrow(TUNED), Tuning.narrow(2412), 0), frameMhz, atMs * Micros.MILLISECOND);
    }

    @Test
    void itTakesThreeOccasionsHalfASecondApart() {
        for (long ms : new long[] {0, 499, 500, 999}) {
            assertThat(isWrong(OTHER, ms)).isFalse();
        }
        assertThat(isWrong(OTHER, 1000)).isTrue();
    }

    @Test
    void oneFrameFromTheTunedChannelClearsThem() {
        isWrong(OTHER, 0);
        isWrong(OTHER, 500);
        isWrong(TUNED, 600);
        assertThat(isWrong(OTHER, 1000)).isFalse();
    }
}
