package dingo.controller.radios;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.control.ControlMessage.Cycle;
import dingo.runtime.core.Micros;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeafnessDetectorTest {
    private final DeafnessDetector radio = new DeafnessDetector();
    private final DeafnessDetector neighbor = new DeafnessDetector();

    @ParameterizedTest
    @CsvSource({"1000,1000,5", "10,1000,5", "5,1000,10", "1000,5,10"})
    void deafnessTakesFiveSilentSecondsAndFiftyFramesAtTheLowerRate(int usualPerS, int nearbyPerS, int seconds) {
        for (int second = 1; second <= 2 * seconds; second++) {
            assertThat(isDeafAfterASecond(0, usualPerS, nearbyPerS))
                    .as("second %d", second)
                    .isEqualTo(second % seconds == 0);
        }
    }

    @Test
    void airThatIsQuietForTheNeighbourTooIsNoDeafness() {
        for (int second = 0; second < 100; second++) {
            assertThat(isDeafAfterASecond(0, 1000, 0)).isFalse();
        }
    }

    @Test
    void oneFrameClearsTheEvidence() {
        for (int second = 1; second < 10; second++) {
            assertThat(isDeafAfterASecond(second == 5 ? 1 : 0, 1000, 1000)).isFalse();
        }
        assertThat(isDeafAfterASecond(0, 1000, 1000)).isTrue();
    }

    private boolean isDeafAfterASecond(int heard, int usualPerS, int nearbyPerS) {
        neighbor.add(secondWith(nearbyPerS), mhz -> 0);
        radio.add(secondWith(heard), mhz -> usualPerS / 1e3);
        assertThat(radio.isSuspect()).isEqualTo(heard == 0);
        return radio.judge(List.of(neighbor));
    }

    private static Cycle secondWith(int frames) {
        return new Cycle(List.of(new ChannelCount(2412, frames, 0, Micros.SECOND)));
    }
}
