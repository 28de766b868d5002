package dingo.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NeighborWeightsTest {
    private static final int CYCLE_MS = 1000;
    private static final List<Integer> CHANNELS = List.of(2412, 2437, 2462);
    private static final int RADIOS = 90;

    private static Survey.Channel channel(int mhz, double listenedMs, Map<String, Double> heard) {
        return new Survey.Channel(mhz, listenedMs, 100, heard);
    }

    private static int weight(Survey.Channel one, Survey.Channel other) {
        var radios = List.of(new Survey.Radio("a", 5, List.of(one)), new Survey.Radio("b", 5, List.of(other)));
        return new NeighborWeights(new Survey(CYCLE_MS, 20, radios, List.of()))
                .of(0, 1)
                .applyAsInt(one.mhz());
    }

    /** Radios in a row, each beside a transmitter that fades with distance. All within reach are neighbours. */
    private static Survey corridor(int reach) {
        var radios = new ArrayList<Survey.Radio>();
        var pairs = new ArrayList<Survey.Pair>();
        for (int at = 0; at < RADIOS; at++) {
            var heard = new HashMap<String, Double>();
            for (int away = -reach; away <= reach; away++) {
                heard.put("t" + (at + away), 100 * Math.pow(0.5, Math.abs(away)));
            }
            radios.add(new Survey.Radio(
                    "r" + at,
                    0,
                    CHANNELS.stream().map(mhz -> channel(mhz, 1000, heard)).toList()));
            for (int other = Math.max(0, at - reach); other < at; other++) {
                pairs.add(new Survey.Pair("r" + other, "r" + at));
            }
        }
        return new Survey(CYCLE_MS, 20, radios, pairs);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 30})
    void manyFaintNeighboursDoNotPushCloseOnesTogether(int reach) {
        Plan plan = AnnealingScheduler.DEFAULT.plan(corridor(reach), new SplittableRandom(1));
        List<ListeningIntervals> row = plan.schedules().values().stream()
                .map(schedule -> new ListeningIntervals(schedule, 0))
                .toList();
        double nextDoorMs = 0;
        for (int at = 1; at < RADIOS; at++) nextDoorMs += row.get(at).overlapMs(row.get(at - 1));
        double byChanceMs = (double) CYCLE_MS / CHANNELS.size();
        assertThat(nextDoorMs / (RADIOS - 1)).isLessThan(byChanceMs / 4);
    }

    @Test
    void aPairWeighsTheSquareOfTheShareOfFramesThatBothWouldHear() {
        Survey.Channel two = channel(2412, 1000, Map.of("x", 50.0, "y", 50.0));
        assertThat(weight(two, channel(2412, 100, Map.of("x", 5.0, "y", 5.0)))).isEqualTo(4001);
        assertThat(weight(two, channel(2412, 1000, Map.of("x", 50.0)))).isEqualTo(1001);
    }

    @Test
    void aChannelWeighsByItsPartOfThePairsFrames() {
        var channels = List.of(
                channel(2412, 1000, Map.of("x", 75.0)),
                channel(2437, 1000, Map.of("y", 25.0)),
                channel(2462, 1000, Map.of()));
        var radios = List.of(new Survey.Radio("a", 5, channels), new Survey.Radio("b", 5, channels));
        var weights = new NeighborWeights(new Survey(CYCLE_MS, 20, radios, List.of())).of(0, 1);
        assertThat(CHANNELS).map(weights::applyAsInt).containsExactly(3001, 1001, 1);
    }

    @Test
    void aPairWithNothingKnownInCommonStillCounts() {
        Survey.Channel one = channel(2412, 1000, Map.of("x", 50.0));
        assertThat(weight(one, channel(2412, 1000, Map.of("y", 50.0)))).isEqualTo(1);
        assertThat(weight(one, channel(2437, 1000, Map.of("x", 50.0)))).isEqualTo(1);
        assertThat(weight(one, channel(2412, 0, Map.of("x", 50.0)))).isEqualTo(1);
        assertThat(weight(channel(2412, 1000, Map.of()), channel(2412, 1000, Map.of())))
                .isEqualTo(1);
    }
}
