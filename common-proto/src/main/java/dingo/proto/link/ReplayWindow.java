package dingo.proto.link;

import dingo.runtime.core.Counters;
import java.util.BitSet;

/** Admits each sequence number once. Numbers more than {@value #SIZE} behind the highest are refused unseen. */
final class ReplayWindow {
    static final int SIZE = 1024;

    private final BitSet seen = new BitSet(SIZE);
    private final Counters<LinkCounter> counters;
    private long highest = -1;

    ReplayWindow(Counters<LinkCounter> counters) {
        this.counters = counters;
    }

    boolean isFresh(long sequence) {
        return sequence > highest || (sequence >= 0 && highest - sequence < SIZE && !seen.get(slot(sequence)));
    }

    boolean isNewest(long sequence) {
        return sequence > highest;
    }

    /** Takes a fresh number. */
    void admit(long sequence) {
        if (sequence < highest) {
            counters.increment(LinkCounter.DATAGRAMS_REORDERED);
        } else {
            long missed = highest < 0 ? 0 : sequence - highest - 1;
            if (missed > 0) counters.add(LinkCounter.DATAGRAMS_MISSED, missed);
            for (long i = Math.min(missed, SIZE); i > 0; i--) seen.clear(slot(sequence - i));
            highest = sequence;
        }
        seen.set(slot(sequence));
    }

    private static int slot(long sequence) {
        return (int) (sequence & (SIZE - 1));
    }
}
