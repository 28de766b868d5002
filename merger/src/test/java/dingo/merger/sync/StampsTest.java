package dingo.merger.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StampsTest {
    private static final long HOST = 1_780_000_000_000_000L;
    private static final long GAP = 10_000;

    /** The local time that passes between frames 10 ms apart, for 20 s. */
    private static long[] gaps(LongUnaryOperator host, LongUnaryOperator tsft) {
        var stamps = new Stamps();
        long[] local = LongStream.range(0, 2000)
                .map(i -> stamps.localUs(HOST + host.applyAsLong(i * GAP), tsft.applyAsLong(i * GAP)))
                .toArray();
        return IntStream.range(1, local.length)
                .mapToLong(i -> local[i] - local[i - 1])
                .toArray();
    }

    private static long jittered(long trueUs) {
        return trueUs + trueUs / GAP * 7919 % 400;
    }

    @Test
    void aSoundTsftRemovesTheHostsJitter() {
        assertThat(gaps(StampsTest::jittered, t -> 5 + t)).containsOnly(GAP);
    }

    @Test
    void aThirtyTwoBitTsftWraps() {
        assertThat(gaps(StampsTest::jittered, t -> (t - 3_000_001) & 0xffff_ffffL))
                .containsOnly(GAP);
    }

    @ParameterizedTest
    @ValueSource(longs = {-3_600_000_000L, -2_500_000, 400_000, 3_600_000_000L})
    void aTrustedTsftCarriesOverAStepOfTheHost(long stepUs) {
        assertThat(gaps(t -> jittered(t) + (t > 10_000_000 ? stepUs : 0), t -> 5 + t))
                .containsOnly(GAP);
    }

    @Test
    void aTrustedTsftCarriesOverAStallOfTheHost() {
        assertThat(gaps(t -> t > 10_000_000 && t < 10_300_000 ? 10_300_000 : t, t -> 5 + t))
                .containsOnly(GAP);
    }

    @ParameterizedTest
    @ValueSource(longs = {-10_000_000, 50_000, 9_000_000_000L})
    void theHostCarriesOverAJumpOfTheTsft(long jumpUs) {
        long[] gaps = gaps(StampsTest::jittered, t -> 5 + t + (t > 10_000_000 ? jumpUs : 0));
        assertThat(Arrays.stream(gaps).boxed())
                .allSatisfy(gap -> assertThat(gap).isCloseTo(GAP, within(400L)));
        assertThat(Arrays.copyOfRange(gaps, 1010, 1999)).containsOnly(GAP);
    }

    @ParameterizedTest
    @ValueSource(longs = {-32_768, 32_768})
    void oneGlitchOfTheTsftChangesNothingAfterIt(long glitchUs) {
        long[] gaps = gaps(StampsTest::jittered, t -> 5 + t + (t == 10_000_000 ? glitchUs : 0));
        assertThat(gaps[999]).isCloseTo(GAP, within(400L));
        assertThat(Arrays.stream(gaps).sum()).isEqualTo(1999 * GAP);
    }

    @Test
    void aStallInTheMiddleOfAnAggregateMovesNoLaterTime() {
        var stamps = new Stamps();
        long firstUs = stamps.localUs(HOST, 1000);
        for (int subframe = 1; subframe < 10; subframe++) stamps.localUs(HOST + 7000 + subframe, 1000);
        assertThat(stamps.localUs(HOST + GAP, 1000 + GAP)).isEqualTo(firstUs + GAP);
    }

    @Test
    void aTsftThatIsStuckOrResetOnEveryHopIsNotUsed() {
        for (LongUnaryOperator tsft : List.<LongUnaryOperator>of(t -> 77, t -> 1 + t % 200_000)) {
            var stamps = new Stamps();
            long localUs = 0;
            for (long t = 0; t <= 3_000_000; t += GAP) localUs = stamps.localUs(HOST + t, tsft.applyAsLong(t));
            assertThat(stamps.byTsft()).isFalse();
            assertThat(localUs).isCloseTo(HOST + 3_000_000, within(100L));
        }
    }
}
