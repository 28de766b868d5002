package dingo.merger.dedup;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.Tolerances;
import dingo.merger.order.Copy;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the A-MPDU that each subframe belongs to. */
final class Aggregates {
    private static final int LINK_BITS = 10;

    /** The latest on each link, by a hash of its two addresses. */
    private final @Nullable Aggregate[] latest = new Aggregate[1 << LINK_BITS];

    private final long[] links = new long[1 << LINK_BITS];
    private final IntSupplier numbers;

    Aggregates(IntSupplier numbers) {
        this.numbers = numbers;
    }

    void add(Placement placement) {
        Copy copy = placement.copy;
        Transmission subframe = placement.transmission;
        Placement previous = placement.previous;
        Aggregate own = previous != null && copy.has(CopyQueue.CONTINUES) ? previous.transmission.aggregate : null;
        Aggregate aggregate = subframe.aggregate;
        if (aggregate == null) {
            aggregate = own != null && !own.leaving ? own : onLink(copy, previous);
            aggregate.subframes.add(subframe);
            subframe.aggregate = aggregate;
        }
        if (aggregate != own) aggregate.heard(copy);
    }

    /** The one that other radios heard on this link at this time, or a new one. */
    private Aggregate onLink(Copy copy, @Nullable Placement previous) {
        long link = (copy.header().transmitter() * 31
                        + copy.header().receiver()
                        + copy.radio().zone().hashCode())
                * 0x9e3779b97f4a7c15L;
        int slot = (int) (link >>> (Long.SIZE - LINK_BITS));
        Aggregate aggregate = latest[slot];
        if (aggregate == null || links[slot] != link || !isPartOf(aggregate, copy, previous)) {
            aggregate = new Aggregate(numbers.getAsInt());
            latest[slot] = aggregate;
            links[slot] = link;
        }
        return aggregate;
    }

    private static boolean isPartOf(Aggregate aggregate, Copy copy, @Nullable Placement previous) {
        if (aggregate.leaving || aggregate.wasHeardBy(copy.radio())) return false;
        Transmission subframe = aggregate.subframes.get(0);
        return Math.abs(aggregate.distanceUs(copy)) <= Tolerances.LEAST_REPEAT_US + copy.lateUs()
                && subframe.first().radio().clock().isTiedTo(copy.radio().clock())
                && (previous == null || !subframe.precedes(previous.transmission, copy.radio()));
    }
}
