package dingo.merger.order;

/** Takes copies in the order of the latest time at which each can have been on air, and each radio's in its own order. */
public interface CopySink {
    void accept(Copy copy);

    /** No copy that is still to come belongs to a frame at or before this merged time, unless it is late. */
    void completeUpTo(long timeUs);
}
