package dingo.controller.core;

import dingo.runtime.core.Micros;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.MergedFrame;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Counts the merged stream second by second. A second has at most one count for each channel that exists. */
final class StreamMeter {
    static final int SECONDS = 300;
    static final int MOST_RECEIVERS = 8;

    private static final class Second {
        private long copies;
        private final long[] byReceivers = new long[MOST_RECEIVERS];
        private final Map<Integer, long[]> byMhz = new HashMap<>();
    }

    private final ArrayDeque<Second> past = new ArrayDeque<>();
    private Second current = new Second();
    private long endsAtUs = Micros.LONG_AGO;

    void add(MergedFrame frame, long nowUs) {
        advance(nowUs);
        int receivers = frame.receivers().size();
        current.copies += receivers;
        current.byReceivers[Math.min(receivers, MOST_RECEIVERS) - 1]++;
        int mhz = frame.strongest().mhz();
        if (Channels.isFrequency(mhz)) current.byMhz.computeIfAbsent(mhz, key -> new long[1])[0]++;
    }

    Throughput read(long nowUs) {
        advance(nowUs);
        long[] receivers = new long[MOST_RECEIVERS];
        var channels = new TreeMap<Integer, Long>();
        past.stream().skip(Math.max(0, past.size() - Throughput.RECENT_SECONDS)).forEach(second -> {
            Arrays.setAll(receivers, i -> receivers[i] + second.byReceivers[i]);
            second.byMhz.forEach((mhz, count) -> channels.merge(mhz, count[0], Long::sum));
        });
        return new Throughput(
                past.stream()
                        .map(second -> Arrays.stream(second.byReceivers).sum())
                        .toList(),
                past.stream().map(second -> second.copies).toList(),
                Arrays.stream(receivers).boxed().toList(),
                channels);
    }

    private void advance(long nowUs) {
        if (endsAtUs == Micros.LONG_AGO) endsAtUs = nowUs + Micros.SECOND;
        if (nowUs < endsAtUs) return;
        long ended = 1 + (nowUs - endsAtUs) / Micros.SECOND;
        endsAtUs += ended * Micros.SECOND;
        for (long i = 0; i < Math.min(ended, SECONDS + 1); i++) {
            if (past.size() == SECONDS) past.removeFirst();
            past.addLast(current);
            current = new Second();
        }
    }
}
