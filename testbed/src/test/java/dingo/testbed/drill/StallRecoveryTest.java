package dingo.testbed.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.pipeline.MergePipeline;
import dingo.merger.sync.RadioStream;
import dingo.runtime.core.Micros;
import dingo.testbed.load.SyntheticTraffic;
import dingo.testing.Samples;
import dingo.wifi.frame.FrameReport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A merger that stalls sees every radio's frames late, by times that differ, and may take that for steps of their clocks. */
class StallRecoveryTest {
    private static final int RADIOS = 20;
    private static final long STEP_US = 5 * Micros.MILLISECOND;
    private static final long END_US = 20 * Micros.SECOND;
    private static final long RECOVERY_US = 5 * Micros.SECOND;

    private record Arrival(long atUs, long serial, int radio, List<FrameReport> reports, long heardUs) {}

    private final List<Long> unfoldedAtUs = new ArrayList<>();
    private long newestSentUs;

    /** In the later ones, radios are stepped half a second from the rest, or a step and a clock's learning undo each other. */
    static IntStream seeds() {
        return IntStream.concat(IntStream.range(0, 20), IntStream.of(380, 689, 695, 733, 833, 874, 901));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void soonAfterAStallAllButAStrayFrameOrTwoAreFoldedAgain(int seed) {
        var random = new SplittableRandom(seed);
        long fromUs = seed % 2 == 0 ? 0 : 5 * Micros.SECOND;
        long untilUs = fromUs + random.nextLong(Micros.SECOND, 4 * Micros.SECOND);
        merge(arrivals(random, fromUs, untilUs));
        assertThat(newestSentUs).isGreaterThan(END_US - Micros.SECOND);
        assertThat(unfoldedAtUs)
                .filteredOn(atUs -> atUs > untilUs + RECOVERY_US && atUs < END_US - Micros.SECOND)
                .hasSizeLessThan(5);
    }

    /** A batch's age shows how long its sniffer kept it, but not how long it lay in the merger's socket. */
    private static Queue<Arrival> arrivals(SplittableRandom random, long fromUs, long untilUs) {
        long mostInSocketUs = random.nextLong(0, 900_000);
        long mostKeptUs = random.nextLong(0, 1_800_000);
        List<List<FrameReport>> open =
                Stream.<List<FrameReport>>generate(ArrayList::new).limit(RADIOS).toList();
        var traffic = new SyntheticTraffic(
                RADIOS,
                Samples.START_US - random.nextLong(0, 1_500_000),
                (radio, report) -> open.get(radio).add(report));
        var arrivals =
                new PriorityQueue<>(Comparator.comparingLong(Arrival::atUs).thenComparingLong(Arrival::serial));
        long[] lastUs = new long[RADIOS];
        long[] keptUs = new long[RADIOS];
        long inSocketUs = 0;
        for (long nowUs = 0; nowUs < END_US; nowUs += STEP_US) {
            while (traffic.nowUs() < nowUs) traffic.playTurn(6000);
            if (nowUs % (40 * STEP_US) == 0) {
                boolean stalled = nowUs >= fromUs && nowUs < untilUs;
                inSocketUs = stalled ? random.nextLong(mostInSocketUs + 1) : 0;
                Arrays.setAll(keptUs, radio -> stalled && random.nextInt(3) == 0 ? random.nextLong(mostKeptUs + 1) : 0);
            }
            for (int radio = 0; radio < RADIOS; radio++) {
                if ((nowUs / STEP_US + radio) % 3 != 0 || open.get(radio).isEmpty()) continue;
                lastUs[radio] = Math.max(lastUs[radio], nowUs + keptUs[radio] + inSocketUs);
                arrivals.add(new Arrival(
                        lastUs[radio], arrivals.size(), radio, List.copyOf(open.get(radio)), nowUs + inSocketUs));
                open.get(radio).clear();
            }
        }
        return arrivals;
    }

    private void merge(Queue<Arrival> arrivals) {
        var core = new MergePipeline(Duration.ofSeconds(1), (frame, body) -> {
            newestSentUs = Math.max(newestSentUs, SyntheticTraffic.sentUs(frame.header()));
            if (frame.receivers().size() != 3) unfoldedAtUs.add(newestSentUs);
        });
        List<RadioStream> radios = IntStream.range(0, RADIOS)
                .mapToObj(radio -> core.addRadio("am" + radio, "hall"))
                .toList();
        for (long nowUs = 0; nowUs < END_US + 2 * Micros.SECOND; nowUs += STEP_US) {
            while (!arrivals.isEmpty() && arrivals.element().atUs() <= nowUs) {
                Arrival batch = arrivals.remove();
                core.offer(
                        radios.get(batch.radio()),
                        batch.reports(),
                        Samples.START_US + batch.heardUs(),
                        Samples.START_US + nowUs);
            }
            core.tick(Samples.START_US + nowUs);
        }
    }
}
