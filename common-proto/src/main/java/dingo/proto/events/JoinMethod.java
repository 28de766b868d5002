package dingo.proto.events;

/** How a client proves who it is, as far as the frames heard show. Of two that are heard, the later one here names the join. */
public enum JoinMethod {
    /** Open authentication, which is also how WPA2 and 802.1X begin. */
    OPEN,
    SHARED_KEY,
    /** The four-way handshake alone: a password, a cached key or OWE. */
    HANDSHAKE,
    SAE,
    FAST_TRANSITION,
    FILS,
    EAP,
    /** Wi-Fi Protected Setup, which ends with EAP-Failure even when it has worked. */
    WPS
}
