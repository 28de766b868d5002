package dingo.proto.demand;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.schedule.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A cycle time that halves when traffic moves between channels, and grows by a quarter when it stays put. */
public final class AdaptiveCycle {
    /** The cycle stays within this factor of the one asked for, either way. */
    private static final int RANGE = 4;

    private static final int CYCLE_PER_SWITCHING = 10;
    private static final double NOISE_DEVIATIONS = 4;
    /** Frames come in bursts, so on busy air a trifling change would pass the test for noise. */
    private static final double MIN_SHARE_MOVED = 0.1;

    private final long shortestUs;
    private final long longestUs;
    private long cycleUs;
    private Map<Integer, ChannelCount> previous = Map.of();

    public AdaptiveCycle(long askedUs) {
        shortestUs = askedUs / RANGE;
        longestUs = Math.min(askedUs * RANGE, Schedule.MAX_CYCLE_MS * 1000L);
        cycleUs = askedUs;
    }

    /**
     * Takes the counts of the cycle that ended, one for each channel, and gives the length of the next.
     *
     * @param switchingUs what all the switches of one cycle cost; kept to a tenth of it where the range allows
     */
    public long nextUs(List<ChannelCount> counts, long switchingUs) {
        var pairs = new ArrayList<Pair>();
        var latest = new HashMap<Integer, ChannelCount>();
        for (ChannelCount now : counts) {
            if (now.listenedUs() <= 0 || now.frames() < 0) continue;
            latest.put(now.mhz(), now);
            ChannelCount before = previous.get(now.mhz());
            if (before != null) pairs.add(new Pair(before, now));
        }
        previous = latest;
        if (!pairs.isEmpty()) cycleUs = shifted(pairs) ? cycleUs / 2 : cycleUs + cycleUs / 4;
        cycleUs = Math.min(longestUs, Math.max(cycleUs, Math.max(shortestUs, switchingUs * CYCLE_PER_SWITCHING)));
        return cycleUs;
    }

    /** A G-test of whether every channel's rate changed by the same factor. */
    private static boolean shifted(List<Pair> pairs) {
        if (shareMoved(pairs) < MIN_SHARE_MOVED) return false;
        double growth = commonGrowth(pairs);
        double deviance =
                pairs.stream().mapToDouble(pair -> pair.deviance(growth)).sum();
        double freedom = Math.max(1, pairs.size() - 1);
        return deviance > freedom + NOISE_DEVIATIONS * Math.sqrt(2 * freedom);
    }

    private static double shareMoved(List<Pair> pairs) {
        double before = pairs.stream().mapToDouble(Pair::rateBefore).sum();
        double now = pairs.stream().mapToDouble(Pair::rateNow).sum();
        if (before == 0 || now == 0) return 0;
        double moved = 0;
        for (Pair pair : pairs) moved += Math.abs(pair.rateBefore() / before - pair.rateNow() / now);
        return moved / 2;
    }

    /** The one factor that best explains the new counts, by bisection. */
    private static double commonGrowth(List<Pair> pairs) {
        double low = 1e-9;
        double high = 1e9;
        for (int step = 0; step < 32; step++) {
            double middle = Math.sqrt(low * high);
            double excess = 0;
            for (Pair pair : pairs) {
                excess += pair.expectedNow(middle) - (double) pair.now().frames();
            }
            if (excess > 0) high = middle;
            else low = middle;
        }
        return low;
    }

    private record Pair(ChannelCount before, ChannelCount now) {
        double rateBefore() {
            return Demand.FRAMES.weight(before);
        }

        double rateNow() {
            return Demand.FRAMES.weight(now);
        }

        double expectedNow(double growth) {
            double exposure = growth * (double) now.listenedUs();
            return frames() * exposure / (exposure + (double) before.listenedUs());
        }

        double deviance(double growth) {
            double expected = expectedNow(growth);
            return surprise((double) now.frames(), expected) + surprise((double) before.frames(), frames() - expected);
        }

        private double frames() {
            return (double) before.frames() + (double) now.frames();
        }

        private static double surprise(double seen, double expected) {
            return seen == 0 ? 0 : 2 * seen * Math.log(seen / expected);
        }
    }
}
