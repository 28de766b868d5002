package dingo.merger.dedup;

import dingo.merger.order.Copy;
import org.jspecify.annotations.Nullable;

/** A copy, and the transmission that it is taken for. The placements of one radio are chained in the order of hearing. */
final class Placement {
    final Copy copy;
    Transmission transmission;
    /** Dropped once the copy has left. */
    @Nullable
    Placement previous;

    Placement(Copy copy, Transmission transmission, @Nullable Placement previous) {
        this.copy = copy;
        this.transmission = transmission;
        this.previous = previous;
    }

    void moveTo(Transmission other) {
        transmission.remove(this);
        transmission = other;
        other.add(this);
    }
}
