package dingo.controller.core;

import dingo.controller.plan.Survey;
import dingo.proto.control.ControlMessage;
import dingo.proto.run.Micros;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One radio's frame rate on each channel. A channel that it hardly visits pools the samples of several rounds, while
 * one that it stays on soon has enough new ones to drop the old.
 */
final class Traffic {
    private static final double MEMORY_US = 40.0 * Micros.SECOND;
    private static final double ENOUGH_LISTENING_MS = 10_000;

    private record Tally(double listenedMs, double frames, long atUs) {}

    private final Map<Integer, Tally> tallies = new HashMap<>();

    void add(ControlMessage.ChannelCount count, long nowUs) {
        if (count.listenedUs() == 0) return;
        Tally old = tallies.getOrDefault(count.mhz(), new Tally(0, 0, nowUs));
        double kept = Math.min(Math.exp((old.atUs() - nowUs) / MEMORY_US), ENOUGH_LISTENING_MS / old.listenedMs());
        double listenedMs = old.listenedMs() * kept + count.listenedUs() / 1e3;
        tallies.put(count.mhz(), new Tally(listenedMs, old.frames() * kept + count.frames(), nowUs));
    }

    void keepOnly(List<Integer> channels) {
        tallies.keySet().retainAll(channels);
    }

    Survey.Channel on(int mhz) {
        Tally tally = tallies.get(mhz);
        return tally == null
                ? new Survey.Channel(mhz, 0, 0)
                : new Survey.Channel(mhz, tally.listenedMs(), tally.frames());
    }
}
