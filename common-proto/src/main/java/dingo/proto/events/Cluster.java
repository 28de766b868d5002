package dingo.proto.events;

import java.util.stream.LongStream;

/** The most values that lie close together, and the middle one of them. */
record Cluster(int size, long middle) {
    /** One transmitter's frames arrive within this span of each other, in dB. */
    static final int ONE_SIGNAL_DB = 4;

    static Cluster largest(LongStream values, long span) {
        long[] sorted = values.sorted().toArray();
        var best = new Cluster(0, 0);
        for (int first = 0, last = 0; last < sorted.length; last++) {
            while (Long.compareUnsigned(sorted[last] - sorted[first], span) > 0) first++;
            if (last - first >= best.size) best = new Cluster(last - first + 1, sorted[(first + last) / 2]);
        }
        return best;
    }
}
