package dingo.proto.events;

/** How an attempt to join has ended, as far as a radio heard. */
public enum JoinOutcome {
    /** Nothing that was heard says. */
    UNFINISHED,
    JOINED,
    /** The access point answered with a status that refuses. */
    REFUSED,
    /** The access point sent EAP-Failure. */
    REJECTED,
    /** One message was sent again and again, so its sender got no answer that it could accept. */
    STALLED,
    /** A deauthentication or disassociation cut it short. */
    DISCONNECTED;

    public boolean isFailure() {
        return this != UNFINISHED && this != JOINED;
    }
}
