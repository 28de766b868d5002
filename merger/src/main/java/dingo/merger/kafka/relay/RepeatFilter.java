package dingo.merger.kafka.relay;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** Recognises a frame that a second worker emits again. What it has forgotten passes as new, so it loses nothing. */
final class RepeatFilter {
    /** So many of each sniffer's latest numbers are remembered, in 8 KB: far more than lie between two commits. */
    static final int NUMBERS = 1 << 16;

    private static final int MAX_RUNS = 16_384;

    private static final class Seen {
        final BitSet numbers = new BitSet();
        long highest = -1;
    }

    /** The least lately used comes first. */
    private final Map<Long, Seen> runs = new LinkedHashMap<>(16, 0.75f, true);

    boolean isNew(long run, long number) {
        Seen seen = runs.computeIfAbsent(run, key -> new Seen());
        if (runs.size() > MAX_RUNS) runs.remove(runs.keySet().iterator().next());
        if (number <= seen.highest - NUMBERS) return true;
        for (long fresh = number; fresh > Math.max(seen.highest, number - NUMBERS); fresh--) {
            seen.numbers.set(slot(fresh), false);
        }
        seen.highest = Math.max(seen.highest, number);
        boolean isNew = !seen.numbers.get(slot(number));
        seen.numbers.set(slot(number));
        return isNew;
    }

    private static int slot(long number) {
        return (int) (number & (NUMBERS - 1));
    }
}
