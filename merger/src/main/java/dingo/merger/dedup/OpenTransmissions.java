package dingo.merger.dedup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The transmissions that can still take copies: found by key, newest first, and closed in the order of their places. */
final class OpenTransmissions {
    private static final int BUCKETS = 1 << 16;
    private static final Comparator<Transmission> BY_PLACE =
            (one, other) -> Long.compare(one.placeUs(), other.placeUs());

    private final @Nullable Transmission[] newest = new Transmission[BUCKETS];
    private final List<Transmission> open = new ArrayList<>();

    /** The start of a chain, through {@link Transmission#older}, that holds every open one with this key. */
    @Nullable
    Transmission newestLike(long key) {
        return newest[bucket(key)];
    }

    int size() {
        return open.size();
    }

    void add(Transmission transmission) {
        int bucket = bucket(transmission.key);
        Transmission previous = newest[bucket];
        transmission.older = previous;
        if (previous != null) previous.newer = transmission;
        newest[bucket] = transmission;
        open.add(transmission);
    }

    /** Takes out the earliest, up to a time and a number. Some may have left already, ahead of their places. */
    List<Transmission> takeUpTo(long limitUs, int most) {
        open.sort(BY_PLACE);
        int count = 0;
        while (count < Math.min(most, open.size()) && open.get(count).placeUs() <= limitUs) count++;
        List<Transmission> due = open.subList(0, count);
        var taken = new ArrayList<>(due);
        due.clear();
        return taken;
    }

    /** Lets it take no more copies. */
    void close(Transmission closed) {
        if (closed.older != null) closed.older.newer = closed.newer;
        if (closed.newer != null) closed.newer.older = closed.older;
        else newest[bucket(closed.key)] = closed.older;
        closed.older = null;
        closed.newer = null;
    }

    private static int bucket(long key) {
        return (int) (key >>> 40) & (BUCKETS - 1);
    }
}
