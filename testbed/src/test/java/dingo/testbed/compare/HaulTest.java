package dingo.testbed.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HaulTest {
    private static Haul haul(int... framesByInterval) {
        var haul = new Haul(new Span(0, 1, framesByInterval.length));
        for (int i = 0; i < framesByInterval.length; i++) {
            for (int frame = 0; frame < framesByInterval[i]; frame++) haul.addFrame(i, 1);
        }
        return haul;
    }

    @Test
    void copiesInARowAreOneFrameAndOnlyThoseInTheSpanCount() {
        var haul = new Haul(new Span(10, 10, 2));
        haul.addCopy(0, 9);
        haul.addCopy(1, 10);
        for (int i = 0; i < 3; i++) haul.addCopy(2, 19);
        for (int i = 0; i < 14; i++) haul.addCopy(3, 29);
        haul.addCopy(4, 30);
        assertThat(haul.byInterval()).containsExactly(2, 1);
        assertThat(IntStream.rangeClosed(1, Haul.RECEIVERS_MAX)
                        .mapToLong(haul::heardBy)
                        .toArray())
                .containsExactly(1, 0, 1, 0, 0, 0, 0, 0, 0, 1);
        assertThat(haul.receiversPerFrame()).isEqualTo(6);
    }

    @Test
    void theTestsAgreeWithASumByHand() {
        // Means 20 and 23, variances 100 and 111; the differences 3, 2 and 4 have mean 3 and variance 1.
        var duel = new Duel(haul(10, 20, 30), haul(13, 22, 34));
        assertThat(duel.gain()).isCloseTo(0.15, within(1e-9));
        assertThat(duel.student().t()).isCloseTo(3 / Math.sqrt(211 / 3.0), within(1e-9));
        assertThat(duel.paired().t()).isCloseTo(Math.sqrt(27), within(1e-9));
        assertThat(duel.paired().p()).isCloseTo(1 - Math.sqrt(27 / 29.0), within(1e-9));
    }

    @Test
    void intervalsThatAreTooFewOrNeverVaryHaveNoSignificance() {
        for (Duel duel : List.of(new Duel(haul(5), haul(9)), new Duel(haul(5, 5), haul(9, 9)))) {
            assertThat(List.of(duel.student(), duel.paired())).containsOnly(Duel.Significance.NONE);
        }
    }
}
