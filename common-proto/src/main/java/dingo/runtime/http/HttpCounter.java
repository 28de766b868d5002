package dingo.runtime.http;

/** What an HTTP server counts. */
public enum HttpCounter {
    REQUESTS,
    /** For their token, host, origin or content type. */
    REFUSED,
    MALFORMED,
    /** Connections closed to make room for newer ones. */
    DROPPED_CROWDED_OUT,
    DROPPED_TOO_SLOW
}
