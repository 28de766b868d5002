package dingo.proto.link;

/** What became of datagrams at one end of a link. */
public enum LinkCounter {
    DATAGRAMS_SENT(""),
    DATAGRAMS_RECEIVED(""),
    BYTES_SENT(""),
    /** Gaps in a sender's sequence numbers. Those that came after all are counted again as reordered. */
    DATAGRAMS_MISSED(""),
    DATAGRAMS_REORDERED(""),
    CHALLENGES_SENT(""),
    SKIPPED_UNKNOWN_TYPE(""),
    /** Meant for an earlier run of either end. */
    REFUSED_STALE(""),
    REFUSED_REPLAY(""),
    REFUSED_MALFORMED("it is malformed or not dingo's"),
    REFUSED_VERSION("it is of another protocol version; this release speaks version " + DatagramHeader.VERSION),
    REFUSED_WRONG_KEY("the two ends do not have the same key; give both the same --key-file"),
    REFUSED_FORGED("it fails authentication"),
    REFUSED_READ_ONLY("its key may only subscribe"),
    REFUSED_TOO_MANY_PEERS("there are already " + ServerLink.MAX_PEERS + " peers, or " + ServerLink.MAX_READERS
            + " with read-only keys");

    /** Empty for what happens in normal running and needs no log line. */
    final String explanation;

    LinkCounter(String explanation) {
        this.explanation = explanation;
    }
}
