package dingo.testbed.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CapturedFramesTest {
    private static CapturedFrames captured(int... framesByInterval) {
        var captured = new CapturedFrames(new TimeSpan(0, 1, framesByInterval.length));
        for (int i = 0; i < framesByInterval.length; i++) {
            for (int frame = 0; frame < framesByInterval[i]; frame++) captured.addFrame(i, 1);
        }
        return captured;
    }

    @Test
    void copiesInARowAreOneFrameAndOnlyThoseInTheSpanCount() {
        var captured = new CapturedFrames(new TimeSpan(10, 10, 2));
        captured.addCopy(0, 9);
        captured.addCopy(1, 10);
        for (int i = 0; i < 3; i++) captured.addCopy(2, 19);
        for (int i = 0; i < 14; i++) captured.addCopy(3, 29);
        captured.addCopy(4, 30);
        assertThat(captured.byInterval()).containsExactly(2, 1);
        assertThat(IntStream.rangeClosed(1, CapturedFrames.RECEIVERS_MAX)
                        .mapToLong(captured::heardBy)
                        .toArray())
                .containsExactly(1, 0, 1, 0, 0, 0, 0, 0, 0, 1);
        assertThat(captured.receiversPerFrame()).isEqualTo(6);
    }

    @Test
    void theTestsAgreeWithASumByHand() {
        // Means 20 and 23, variances 100 and 111; the differences 3, 2 and 4 have mean 3 and variance 1.
        var comparison = new PairedComparison(captured(10, 20, 30), captured(13, 22, 34));
        assertThat(comparison.gain()).isCloseTo(0.15, within(1e-9));
        assertThat(comparison.student().t()).isCloseTo(3 / Math.sqrt(211 / 3.0), within(1e-9));
        assertThat(comparison.paired().t()).isCloseTo(Math.sqrt(27), within(1e-9));
        assertThat(comparison.paired().p()).isCloseTo(1 - Math.sqrt(27 / 29.0), within(1e-9));
    }

    @Test
    void intervalsThatAreTooFewOrNeverVaryHaveNoSignificance() {
        for (PairedComparison comparison : List.of(
                new PairedComparison(captured(5), captured(9)), new PairedComparison(captured(5, 5), captured(9, 9)))) {
            assertThat(List.of(comparison.student(), comparison.paired()))
                    .containsOnly(PairedComparison.Significance.NONE);
        }
    }
}
