package dingo.wifi.join;

import java.util.Set;

/** What the reason in a deauthentication or a disassociation means (IEEE 802.11, 9.4.1.7). */
public final class ReasonCodes {
    public static final int FULL = 5;
    public static final int HANDSHAKE_TIMEOUT = 15;
    public static final int EAP_FAILED = 23;

    private static final Set<Integer> OF_KEYS = Set.of(13, 14, 15, 17, 18, 19, 20, 21, 22, 23, 24, 49);

    private ReasonCodes() {}

    /** Whether it says that the two could not agree on keys. */
    public static boolean isOfKeys(int reason) {
        return OF_KEYS.contains(reason);
    }

    /** Whether it is what a station answers to a frame from one that has not joined it. */
    public static boolean isAnswer(int reason) {
        return reason == 2 || reason == 6 || reason == 7 || reason == 9;
    }

    /** As in {@code the key handshake timed out (reason 15)}. */
    public static String inWords(int reason) {
        return meaning(reason) + " (reason " + reason + ")";
    }

    private static String meaning(int reason) {
        return switch (reason) {
            case 1 -> "no cause is given";
            case 2 -> "the earlier authentication is no longer valid";
            case 3, 8 -> "the sender is leaving";
            case 4 -> "the client was inactive";
            case FULL -> "the access point is full";
            case 6, 9 -> "a frame came from a station that is not authenticated";
            case 7 -> "a frame came from a station that is not associated";
            case 10, 11 -> "the client's power or channels are not acceptable";
            case 12 -> "the client is sent to another access point";
            case 13 -> "an element is not valid";
            case 14 -> "a message failed its integrity check";
            case HANDSHAKE_TIMEOUT -> "the key handshake timed out";
            case 16 -> "the group key handshake timed out";
            case 17 -> "the security element changed during the handshake";
            case 18, 19, 24 -> "the cipher is not accepted";
            case 20 -> "the key management is not accepted";
            case 21, 22 -> "the security element is not accepted";
            case EAP_FAILED -> "802.1X authentication failed";
            case 34 -> "too many frames went unacknowledged";
            case 49 -> "the cached key is unknown";
            default -> "the cause is an unusual one";
        };
    }
}
