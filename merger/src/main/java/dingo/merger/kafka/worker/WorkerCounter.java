package dingo.merger.kafka.worker;

/** What a worker counts. What it reads again only to learn the clocks is left out. */
public enum WorkerCounter {
    COPIES,
    FRAMES,
    /** Copies merged into a frame that another radio also heard. */
    DUPLICATES,
    /** Frames emitted out of order and marked. */
    LATE,
    /** Gaps in a sniffer's numbers: it or a relay dropped the frames. */
    FRAMES_LOST_BEFORE_ARRIVAL,
    /** Records that the topic had deleted, by its retention, before a worker read them. */
    RECORDS_DELETED_UNREAD,
    /** Copies that a sniffer sent to a second relay, not knowing that the first had passed them on. */
    SKIPPED_RESENT,
    /** Records that could not be decoded. */
    DROPPED_MALFORMED,
    /** Records of a zone for which its partition had no room. */
    DROPPED_TOO_MANY_ZONES,
    /** Times that a zone's frames left before their hold was over, for want of room. */
    EARLY_RELEASES,
    /** Times that a zone began anew, since its relay's clock had gone back. */
    ZONE_RESTARTS
}
