package dingo.merger.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** How many unique frames each set of traces heard, from which follows what any order of traces covers. */
final class TraceCoverage {
    static final int MAX_SETS = 1 << 18;

    private final int traces;
    private final Map<BitSet, long[]> framesBySet = new LinkedHashMap<>();
    private final SplittableRandom random = new SplittableRandom(0);
    private long leastKept = 1;

    TraceCoverage(int traces) {
        this.traces = traces;
    }

    void add(BitSet heardBy) {
        framesBySet.computeIfAbsent(heardBy, set -> new long[1])[0]++;
        while (framesBySet.size() > MAX_SETS) thin();
    }

    /** False once there were so many different sets that the rare ones had to be sampled. */
    boolean isExact() {
        return leastKept == 1;
    }

    /** The share of all unique frames that the first one, two, three… traces of the order hold. */
    double[] cumulative(List<Integer> order) {
        int[] position = new int[traces];
        for (int i = 0; i < traces; i++) position[order.get(i)] = i;
        long[] frames = new long[traces];
        framesBySet.forEach((set, count) ->
                frames[set.stream().map(trace -> position[trace]).min().orElseThrow()] += count[0]);
        Arrays.parallelPrefix(frames, Long::sum);
        double total = (double) Math.max(1, frames[traces - 1]);
        return Arrays.stream(frames).mapToDouble(covered -> covered / total).toArray();
    }

    /** Completes an order, each time with the trace that adds the most frames. */
    List<Integer> greedyAfter(List<Integer> beginning) {
        var order = new ArrayList<Integer>();
        var uncovered = new ArrayList<>(framesBySet.entrySet());
        long[] gain = new long[traces];
        uncovered.forEach(entry -> entry.getKey().stream().forEach(trace -> gain[trace] += entry.getValue()[0]));
        while (order.size() < traces) {
            int next = order.size() < beginning.size() ? beginning.get(order.size()) : largest(gain);
            order.add(next);
            uncovered.removeIf(entry -> {
                if (entry.getKey().get(next)) {
                    entry.getKey().stream().forEach(trace -> gain[trace] -= entry.getValue()[0]);
                }
                return entry.getKey().get(next);
            });
            gain[next] = -1;
        }
        return order;
    }

    private static int largest(long[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) best = i;
        }
        return best;
    }

    /** Rounds each small count up or down at random, in a way that keeps every sum's expected value. */
    private void thin() {
        leastKept *= 2;
        framesBySet.values().removeIf(count -> {
            if (count[0] >= leastKept) return false;
            count[0] = random.nextLong(leastKept) < count[0] ? leastKept : 0;
            return count[0] == 0;
        });
    }
}
