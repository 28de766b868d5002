package dingo.merger.counters;

/** What happened around the merge core. */
public enum StreamCounter {
    /** Frames that a sniffer gave up before they got here. */
    FRAMES_LOST_BEFORE_ARRIVAL,
    /** Frames in batches that could not be decoded. */
    DROPPED_MALFORMED,
    /** Frames shed unread, because the merger had fallen too far behind their radio. */
    DROPPED_OVERLOAD,
    /** Datagrams left unacknowledged for want of room. The sniffer sends them again. */
    DATAGRAMS_DEFERRED,
    /** Frames dropped from the buffer of a subscriber that was too slow, or gone. */
    DROPPED_SLOW_SUBSCRIBER,
    REFUSED_SUBSCRIPTIONS
}
