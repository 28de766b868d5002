package dingo.controller.radios;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.demand.AdaptiveCycle;
import dingo.runtime.core.Micros;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The cycle that would suit one radio, from how its traffic moves between one plan and the next. */
final class PreferredCycle {
    private final AdaptiveCycle cycle;
    private final Map<Integer, ChannelCount> round = new TreeMap<>();

    PreferredCycle(Duration asked) {
        cycle = new AdaptiveCycle(Micros.of(asked));
    }

    void add(ChannelCount count) {
        round.merge(
                count.mhz(),
                count,
                (one, other) -> new ChannelCount(
                        one.mhz(), one.frames() + other.frames(), 0, one.listenedUs() + other.listenedUs()));
    }

    /** Ends a round. */
    int nextCycleMs(int switchingMs) {
        long cycleUs = cycle.nextUs(List.copyOf(round.values()), switchingMs * Micros.MILLISECOND);
        round.clear();
        return (int) Math.max(1, cycleUs / Micros.MILLISECOND);
    }
}
