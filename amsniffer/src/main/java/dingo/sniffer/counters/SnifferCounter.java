package dingo.sniffer.counters;

/** What a sniffer has done since it started. Each heartbeat carries these, named in lower case. */
public enum SnifferCounter {
    /** Handed to the core; each is then acknowledged, still pending, or dropped for want of the merger. */
    FRAMES_CAPTURED,
    FRAMES_ACKNOWLEDGED,
    /** Sent on, but no part of any channel's demand. */
    FRAMES_CORRUPT,
    /** Sent on, but credited to no channel, as neither the frame nor the tuner says which. */
    FRAMES_WITHOUT_CHANNEL,
    /** Only counted, by a sniffer on summaries alone. */
    FRAMES_SUMMARISED,
    /** Sent on, but in no BSS's or client's metrics, since the period had shown too many addresses. */
    FRAMES_UNMETERED,
    /** The oldest of a full backlog, while the merger was away or slow. */
    DROPPED_BACKLOG_FULL,
    /** The core fell behind the capture thread. */
    DROPPED_QUEUE_FULL,
    /** The capture thread fell behind the kernel. */
    DROPPED_BY_KERNEL,
    /** Announcements of networks that the table of widths had no room for. */
    NETWORKS_UNTRACKED,
    CYCLES,
    TUNES,
    TUNES_FAILED,
    /** Times that the radio was closed and opened again, to clear a fault. */
    RESETS,
    SCHEDULES_TAKEN,
    SCHEDULES_REFUSED,
    /** Pushed schedules given up because the controller fell silent. */
    FALLBACKS
}
