package dingo.merger.dedup;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The transmissions that can still take copies: found by key, newest first, and closed in time order. */
final class OpenTransmissions {
    private static final int BUCKETS = 1 << 16;

    private final @Nullable Transmission[] newest = new Transmission[BUCKETS];
    /** Nearly all are opened in time order, so only the exceptions pay for a heap. */
    private final Deque<Transmission> inOrder = new ArrayDeque<>();

    private final PriorityQueue<Waiting> outOfOrder = new PriorityQueue<>(Comparator.comparingLong(Waiting::timeUs));

    private record Waiting(long timeUs, Transmission transmission) {}

    /** The start of a chain, through {@link Transmission#older}, that holds every open one with this key. */
    @Nullable
    Transmission newestLike(long key) {
        return newest[bucket(key)];
    }

    void open(Transmission transmission) {
        int bucket = bucket(transmission.key);
        Transmission previous = newest[bucket];
        transmission.older = previous;
        if (previous != null) previous.newer = transmission;
        newest[bucket] = transmission;
        if (inOrder.isEmpty() || inOrder.getLast().openedUs <= transmission.openedUs) inOrder.add(transmission);
        else outOfOrder.add(new Waiting(transmission.openedUs, transmission));
    }

    /** Removes the earliest, if its time is no later than given. */
    @Nullable
    Transmission closeUpTo(long limitUs) {
        while (true) {
            long queuedUs = inOrder.isEmpty() ? Long.MAX_VALUE : inOrder.element().openedUs;
            long heapedUs =
                    outOfOrder.isEmpty() ? Long.MAX_VALUE : outOfOrder.element().timeUs();
            if (Math.min(queuedUs, heapedUs) > limitUs) return null;
            Transmission first = heapedUs <= queuedUs ? outOfOrder.remove().transmission() : inOrder.remove();
            // Later copies may have moved its time past that of the next one.
            if (first.timeUs <= earliestUs()) return unlink(first);
            outOfOrder.add(new Waiting(first.timeUs, first));
        }
    }

    long earliestUs() {
        return Math.min(
                inOrder.isEmpty() ? Long.MAX_VALUE : inOrder.element().openedUs,
                outOfOrder.isEmpty() ? Long.MAX_VALUE : outOfOrder.element().timeUs());
    }

    int size() {
        return inOrder.size() + outOfOrder.size();
    }

    private Transmission unlink(Transmission closed) {
        if (closed.older != null) closed.older.newer = closed.newer;
        if (closed.newer != null) closed.newer.older = closed.older;
        else newest[bucket(closed.key)] = closed.older;
        closed.older = null;
        closed.newer = null;
        return closed;
    }

    private static int bucket(long key) {
        return (int) (key >>> 40) & (BUCKETS - 1);
    }
}
