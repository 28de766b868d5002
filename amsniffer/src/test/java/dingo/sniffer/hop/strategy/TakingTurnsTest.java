package dingo.sniffer.hop.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.demand.Demand;
import dingo.proto.schedule.Slot;
import dingo.wifi.channel.Channels;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TakingTurnsTest {
    private static final List<Integer> CHANNELS = Channels.parse("1-13,36-64,100-165,6g:1-233");
    private static final int RUN_MS = 400_000;

    private final Map<Integer, Long> listenedMs = new HashMap<>();
    /** By channel, the longest wait for a visit that takes in a beacon. */
    private final Map<Integer, Long> waitsMs = new HashMap<>();

    private static Strategy strategy(int revisitS) {
        return Strategy.takingTurns(
                Strategy.proportional(Demand.FRAMES, Duration.ofMillis(1100), Duration.ofMillis(20)),
                Duration.ofSeconds(revisitS));
    }

    private void run(Strategy strategy, int switchMs, Set<Integer> busy) {
        var latest = new TreeMap<Integer, ChannelCount>();
        for (int mhz : CHANNELS) latest.put(mhz, new ChannelCount(mhz, 0, 0, 0));
        var sweptAtMs = new HashMap<Integer, Long>();
        long nowMs = 0;
        while (nowMs < RUN_MS) {
            for (Slot slot :
                    strategy.next(List.copyOf(latest.values()), switchMs * 1000).slots()) {
                int mhz = slot.mhz();
                long heardMs = slot.dwellMs() - switchMs;
                nowMs += slot.dwellMs();
                latest.put(mhz, new ChannelCount(mhz, busy.contains(mhz) ? heardMs : 0, 0, 1000 * heardMs));
                listenedMs.merge(mhz, heardMs, Long::sum);
                if (heardMs < 103) continue;
                waitsMs.merge(mhz, nowMs - sweptAtMs.getOrDefault(mhz, 0L), Math::max);
                sweptAtMs.put(mhz, nowMs);
            }
        }
        for (int mhz : CHANNELS) waitsMs.merge(mhz, nowMs - sweptAtMs.getOrDefault(mhz, 0L), Math::max);
    }

    @ParameterizedTest
    @CsvSource({"60,0.78", "30,0.56", "120,0.88"})
    void everyChannelIsVisitedInTimeAndTheBusyOnesGetTheRest(int revisitS, double leastShare) {
        run(strategy(revisitS), 5, Set.of(2412, 5180));
        assertThat(waitsMs.values()).allMatch(waitMs -> waitMs <= revisitS * 1000L);
        assertThat(listenedMs.get(2412) + listenedMs.get(5180)).isGreaterThan((long) (leastShare * RUN_MS));
    }

    @Test
    void inSilenceTheSweepHasAllTheTime() {
        run(strategy(60), 5, Set.of());
        assertThat(waitsMs.values()).allMatch(waitMs -> waitMs < 14_000);
    }

    @Test
    void aNamedChannelIsVisitedFourTimesAsOften() {
        Strategy strategy = Strategy.randomised(strategy(60), new SplittableRandom(1));
        strategy.named(List.of(7115));
        run(strategy, 5, Set.of(2412));
        assertThat(waitsMs.get(7115)).isLessThan(25_000);
        assertThat(waitsMs.get(7095)).isBetween(45_000L, 75_000L);
    }

    @Test
    void aRadioTooSlowToKeepTheTimeStillReachesEveryChannelAndItsBusyOne() {
        run(strategy(60), 600, Set.of(5180));
        assertThat(waitsMs.values()).allMatch(waitMs -> waitMs < 200_000);
        assertThat(listenedMs.get(5180)).isGreaterThan(RUN_MS / 10);
    }
}
