package dingo.controller.history.shell;

/** What became of the rows handed to the history. */
public enum HistoryCounter {
    FINDINGS_WRITTEN,
    READINGS_WRITTEN,
    FINDINGS_DROPPED_QUEUE_FULL,
    READINGS_DROPPED_QUEUE_FULL,
    /** Findings are not dropped for this reason: they wait for the next write. */
    READINGS_DROPPED_WRITE_FAILED,
    WRITES_FAILED,
    ROWS_DELETED_TOO_OLD,
    ROWS_DELETED_FOR_SPACE
}
