package dingo.proto.demand;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.wifi.channel.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AdaptiveCycleTest {
    private final AdaptiveCycle cycle = new AdaptiveCycle(1_000_000);

    @Test
    void movingTrafficHalvesTheCycleDownToAQuarter() {
        assertThat(IntStream.range(0, 4).mapToObj(i -> cycle.nextUs(i % 2 == 0 ? heard(90, 5) : heard(5, 90), 0)))
                .containsExactly(1_000_000L, 500_000L, 250_000L, 250_000L);
    }

    @Test
    void neitherAFewFramesNorGrowthEverywhereIsAShift() {
        cycle.nextUs(heard(3, 1), 0);
        assertThat(cycle.nextUs(heard(1, 3), 0)).isEqualTo(1_250_000);
        assertThat(cycle.nextUs(heard(1000, 3000), 0)).isEqualTo(1_562_500);
    }

    @Test
    void onBusyAirATenthOfTheTrafficMustMove() {
        cycle.nextUs(heard(50_000, 50_000), 0);
        assertThat(cycle.nextUs(heard(59_000, 41_000), 0)).isEqualTo(1_250_000);
        assertThat(cycle.nextUs(heard(70_000, 30_000), 0)).isEqualTo(625_000);
    }

    @Test
    void countingNoiseOverUnevenDwellsSeldomShortensIt() {
        var random = new SplittableRandom(1);
        int shortened = 0;
        long lastUs = 0;
        for (int i = 0; i < 1000; i++) {
            var counts = new ArrayList<ChannelCount>();
            for (int channel = 1; channel <= 11; channel++) {
                int dwellMs = random.nextInt(20, 400);
                double perMs = channel % 5 == 1 ? 0.1 : 0.005;
                long frames =
                        random.doubles(dwellMs).filter(draw -> draw < perMs).count();
                counts.add(new ChannelCount(Channels.mhzOf(channel), frames, 0, dwellMs * 1000L));
            }
            long nextUs = cycle.nextUs(counts, 0);
            if (nextUs < lastUs) shortened++;
            lastUs = nextUs;
        }
        assertThat(shortened).isLessThan(10);
    }

    @Test
    void slowSwitchesLengthenItUpToFourTimes() {
        assertThat(cycle.nextUs(heard(90, 5), 200_000)).isEqualTo(2_000_000);
        assertThat(cycle.nextUs(heard(5, 90), 6_000_000)).isEqualTo(4_000_000);
    }

    private static List<ChannelCount> heard(int first, int second) {
        return List.of(new ChannelCount(2412, first, 0, 100_000), new ChannelCount(2437, second, 0, 100_000));
    }
}
