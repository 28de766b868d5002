package dingo.merger.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dingo.merger.dedup.FrameSink;
import dingo.testing.Frames;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankingTest {
    private final Ranking ranking = new Ranking(List.of("a", "b", "c", "d"));

    private void flow(long station, int frames, String radios) {
        var receivers = radios.chars()
                .mapToObj(c -> new Receiver(Character.toString(c), 2412, -60, -95))
                .toList();
        MacHeader header = MacHeader.of(Frames.qosData(Frames.AP, station, 0, 1, 0));
        for (int i = 0; i < frames; i++) {
            ranking.accept(new MergedFrame(0, header, 26, Modulation.UNKNOWN, 0, receivers), FrameSink.NO_BODY);
        }
    }

    @Test
    void greedyTakesWhatAddsMostAndNotWhatIsLargest() {
        flow(2, 50, "ab");
        flow(4, 10, "b");
        flow(6, 30, "c");
        flow(8, 10, "d");
        List<Integer> order = ranking.order(Ranking.Method.GREEDY, OptionalInt.empty());
        assertThat(order).containsExactly(1, 2, 3, 0);
        assertThat(ranking.coverage(order)).containsExactly(0.6, 0.9, 1.0, 1.0);
        assertThat(ranking.coverage(List.of(0, 1, 2, 3))).containsExactly(0.5, 0.6, 0.9, 1.0);
        assertThat(ranking.order(Ranking.Method.GREEDY, OptionalInt.of(0))).startsWith(0, 2);
    }

    @Test
    void thePathKeepsAlikeTracesApart() {
        flow(2, 50, "ab");
        flow(4, 50, "cd");
        flow(6, 5, "ac");
        assertThat(ranking.order(Ranking.Method.HAMILTONIAN, OptionalInt.of(0))).containsExactly(0, 3, 1, 2);
    }

    @Test
    void aTraceWhoseEveryFlowIsInAllOthersComesLastUnlessChosenFirst() {
        flow(2, 50, "abcd");
        flow(4, 10, "b");
        flow(6, 10, "c");
        flow(8, 10, "d");
        assertThat(ranking.order(Ranking.Method.HAMILTONIAN, OptionalInt.empty()))
                .hasSize(4)
                .endsWith(0);
        assertThat(ranking.order(Ranking.Method.HAMILTONIAN, OptionalInt.of(0)))
                .hasSize(4)
                .startsWith(0);
    }

    @Test
    void similarityIsTheCosineOfTfIdfWeights() {
        var flows = new FlowSimilarity(3);
        long[][] heard = {{2, 0b011}, {2, 0b011}, {2, 0b001}, {4, 0b001}, {6, 0b110}};
        for (long[] frame : heard) {
            flows.add(
                    MacHeader.of(Frames.qosData(Frames.AP, frame[0], 0, 1, 0)), BitSet.valueOf(new long[] {frame[1]}));
        }
        double shared = Math.log(1.5);
        double expected =
                3 * shared * 2 * shared / Math.hypot(3 * shared, Math.log(3)) / Math.hypot(2 * shared, shared);
        assertThat(flows.similarities()[0][1]).isCloseTo(expected, within(1e-12));
        assertThat(flows.similarities()[0][2]).isZero();
    }

    @Test
    void tooManySetsOfReceiversAreSampledWithoutBias() {
        var coverage = new TraceCoverage(40);
        var random = new SplittableRandom(1);
        for (int i = 0; i < 2 * TraceCoverage.MAX_SETS; i++) {
            coverage.add(BitSet.valueOf(new long[] {random.nextLong(1, 1L << 40)}));
        }
        assertThat(coverage.isExact()).isFalse();
        assertThat(coverage.cumulative(IntStream.range(0, 40).boxed().toList())[1])
                .isCloseTo(0.75, within(0.01));
    }
}
