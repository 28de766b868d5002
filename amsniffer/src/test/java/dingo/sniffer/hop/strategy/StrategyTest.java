package dingo.sniffer.hop.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.demand.Demand;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrategyTest {
    private static final Duration CYCLE = Duration.ofSeconds(1);
    private static final Duration MINIMUM = Duration.ofMillis(20);
    private static final List<ChannelCount> COUNTS = List.of(
            new ChannelCount(2412, 300, 0, 100_000),
            new ChannelCount(2437, 300, 0, 300_000),
            new ChannelCount(2462, 0, 0, 100_000));

    @Test
    void anAdaptiveCycleIsTenTimesAsLongAsAllItsSwitches() {
        List<ChannelCount> twoBusy = COUNTS.subList(0, 2);
        assertThat(Strategy.adaptive(Demand.FRAMES, CYCLE, MINIMUM)
                        .next(twoBusy, 100_000)
                        .cycleMs())
                .isEqualTo(2000);
    }

    @Test
    void aCountThatIsNotAskedForEndsNoVisit() {
        assertThat(Strategy.equalCount(5, 0, CYCLE, MINIMUM).hasEnough(4, 9)).isFalse();
        assertThat(Strategy.equalCount(5, 0, CYCLE, MINIMUM).hasEnough(5, 0)).isTrue();
        assertThat(Strategy.equalCount(0, 2, CYCLE, MINIMUM).hasEnough(9, 1)).isFalse();
        assertThat(Strategy.equalCount(0, 2, CYCLE, MINIMUM).hasEnough(0, 2)).isTrue();
    }

    @Test
    void dwellFollowsRateAndTheMinimumStretchesTheCycle() {
        assertThat(Strategy.proportional(CYCLE, MINIMUM).next(COUNTS, 0).slots())
                .extracting(Slot::dwellMs)
                .containsExactly(750, 250, 20);
    }

    @Test
    void equalTimeIgnoresTrafficAndFillsTheCycle() {
        assertThat(Strategy.equal(CYCLE, MINIMUM).next(COUNTS, 0).slots())
                .extracting(Slot::dwellMs)
                .containsExactly(333, 334, 333);
    }

    @Test
    void theShortestDwellHoldsASwitchAndTheMinimum() {
        assertThat(Strategy.proportional(CYCLE, MINIMUM).next(COUNTS, 599_001).slots())
                .extracting(Slot::dwellMs)
                .containsExactly(750, 620, 620);
    }

    @ParameterizedTest
    @CsvSource({"1, 20, 20", "50, 20, 20", "3, 20, 1000", "3, 1000, 20"})
    void dwellByClientsSettlesWithoutSwinging(double framesPerSecond, int firstMs, int secondMs) {
        var strategy = Strategy.proportional(Demand.CLIENTS, CYCLE, MINIMUM);
        int[] dwellsMs = {firstMs, secondMs};
        var history = new ArrayList<Integer>();
        for (int cycle = 0; cycle < 40; cycle++) {
            var counts = List.of(
                    clientsSeen(2412, 300, framesPerSecond, dwellsMs[0]),
                    clientsSeen(2437, 200, framesPerSecond, dwellsMs[1]));
            dwellsMs = strategy.next(counts, 0).slots().stream()
                    .mapToInt(Slot::dwellMs)
                    .toArray();
            history.add(dwellsMs[0]);
        }
        var settled = history.subList(30, 40);
        assertThat(Collections.max(settled) - Collections.min(settled)).isLessThanOrEqualTo(5);
        assertThat(dwellsMs[0]).isBetween(600, 950);
    }

    @Test
    void randomVisitsEveryChannelInEveryOrderWithTheSameMeanDwells() {
        var strategy = Strategy.randomised(Strategy.proportional(CYCLE, MINIMUM), new SplittableRandom(1));
        var orders = new HashSet<List<Integer>>();
        var slots = new ArrayList<Slot>();
        for (int cycle = 0; cycle < 5000; cycle++) {
            List<Slot> plan = strategy.next(COUNTS, 5000).slots();
            orders.add(plan.stream().map(Slot::mhz).toList());
            slots.addAll(plan);
        }
        assertThat(orders).hasSize(6).allSatisfy(order -> assertThat(order).containsOnlyOnce(2412, 2437, 2462));
        Map.of(2412, 750, 2437, 250, 2462, 25).forEach((mhz, plannedMs) -> {
            var dwells = slots.stream()
                    .filter(slot -> slot.mhz() == mhz)
                    .mapToInt(Slot::dwellMs)
                    .summaryStatistics();
            assertThat(dwells.getAverage()).isBetween(0.97 * plannedMs, 1.03 * plannedMs);
            assertThat(dwells.getMin()).isBetween(25, 30);
        });
    }

    @Test
    void noStretchingMakesACycleLongerThanAnHour() {
        var strategy = Strategy.randomised(
                Strategy.adaptive(Demand.FRAMES, Duration.ofMinutes(59), MINIMUM), new SplittableRandom(1));
        for (int cycle = 0; cycle < 100; cycle++) {
            assertThat(strategy.next(COUNTS, 4_000_000).cycleMs()).isLessThanOrEqualTo(Schedule.MAX_CYCLE_MS);
        }
    }

    private static ChannelCount clientsSeen(int mhz, int present, double framesPerSecond, int dwellMs) {
        int seen = (int) Math.round(present * (1 - Math.exp(-framesPerSecond * dwellMs / 1000)));
        return new ChannelCount(mhz, 0, 0, dwellMs * 1000L, seen, 0, 0);
    }
}
