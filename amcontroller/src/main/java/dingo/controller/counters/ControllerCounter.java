package dingo.controller.counters;

/** What the controller counts. */
public enum ControllerCounter {
    RADIOS_JOINED,
    RADIOS_RESTARTED,
    RADIOS_LEFT,
    PLANS,
    /** The scheduler threw; the radios keep the schedules that they have. */
    PLANS_FAILED,
    SCHEDULES_SENT,
    /** Sent again for want of an acknowledgement. */
    SCHEDULES_RESENT,
    /** A radio that had taken a schedule was later following another. */
    SCHEDULES_LOST,
    SCHEDULES_REFUSED,
    /** Messages from a peer whose key may only subscribe. */
    REFUSED_READ_ONLY,
    /** Messages from a sniffer in a zone that this controller was not given. */
    REFUSED_OTHER_ZONE,
    /** Heartbeats of a sniffer whose id a newer one holds. */
    REFUSED_DUPLICATE_ID,
    /** Messages that came before a sniffer's first status, or after it left. */
    DROPPED_NOT_JOINED,
    /** Counts that are negative, or for a channel that the radio does not have. */
    DROPPED_BAD_COUNT,
    /** Answers to no recent ping. */
    DROPPED_STALE_PONG,
    /** Frames shared by a new pair while the zone's neighbour graph was full. */
    DROPPED_GRAPH_FULL,
    /** Radios that left and were struck off the list early, because so many others did too. */
    DROPPED_DEPARTURES_FULL,
    /** Flows whose addresses were forgotten because their radio's table was full. Their frames still count. */
    FLOWS_FOLDED,
    /** The JSON of metrics received, and of the watches that ask for them. */
    METRIC_BYTES,
    /** Reports of a BSS that were malformed, or came while too many were known. */
    DROPPED_NETWORKS,
    FRAMES,
    FRAMES_SKIPPED_CORRUPT,
    FRAMES_SKIPPED_LATE
}
