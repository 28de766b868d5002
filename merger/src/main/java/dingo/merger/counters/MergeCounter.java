package dingo.merger.counters;

/** What became of the copies that the core was given. Each is emitted, folded into another, or still held. */
public enum MergeCounter {
    COPIES,
    FRAMES,
    /** Copies folded into a frame that another radio also heard. */
    DUPLICATES,
    /** Frames emitted out of order and marked, since their place in the stream had passed. */
    LATE,
    /** Steps of a radio's clock that were found and undone. */
    CLOCK_STEPS,
    /** Single stamps far from those on both sides, which were replaced. */
    STAMP_OUTLIERS
}
