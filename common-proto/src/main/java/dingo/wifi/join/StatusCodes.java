package dingo.wifi.join;

import java.util.Set;

/** What the status in an authentication or an association response means (IEEE 802.11, 9.4.1.9). */
public final class StatusCodes {
    public static final int SUCCESS = 0;
    public static final int WRONG_KEY = 15;

    /** The standard has assigned fewer, so a larger number is a damaged frame. */
    private static final int LARGEST = 255;
    /** Association comeback; and SAE's anti-clogging token, choice of another group, hash-to-element and SAE-PK. */
    private static final Set<Integer> GO_ON = Set.of(30, 76, 77, 126, 127);

    private static final Set<Integer> NO_ROOM = Set.of(17, 33, 34, 82, 93);

    private StatusCodes() {}

    public static boolean isRefusal(int status) {
        return status > SUCCESS && status <= LARGEST && !GO_ON.contains(status);
    }

    /** Whether the access point has no room for the client or sends it elsewhere, whatever its credentials. */
    public static boolean isLackOfRoom(int status) {
        return NO_ROOM.contains(status);
    }

    /** As in {@code the access point is full (status 17)}. */
    public static String inWords(int status) {
        return meaning(status) + " (status " + status + ")";
    }

    private static String meaning(int status) {
        return switch (status) {
            case 1 -> "the access point gives no cause";
            case 10 -> "the access point does not support what the client asks for";
            case 11 -> "the access point cannot confirm the earlier association";
            case 12 -> "the cause is the access point's own policy";
            case 13 -> "the access point does not offer this way to authenticate";
            case 14 -> "an authentication frame came out of turn";
            case WRONG_KEY -> "the client's proof of the key is wrong";
            case 16 -> "the client's next frame did not come in time";
            case 17 -> "the access point is full";
            case 18 -> "the client lacks a rate that the network requires";
            case 19, 25 -> "the client lacks the short preamble or slot that the network requires";
            case 22, 23, 24 -> "the client's power or channels are not acceptable";
            case 27 -> "the network requires 802.11n";
            case 28 -> "the holder of the roaming key cannot be reached";
            case 31 -> "the two disagree on protected management frames";
            case 33 -> "the access point has too little bandwidth left";
            case 34 -> "the client's link is too poor";
            case 37 -> "the request is declined";
            case 38, 40 -> "the request holds a value that is not valid";
            case 41, 42, 46 -> "the client's cipher is not accepted";
            case 43 -> "the client's key management is not accepted";
            case 44, 45, 72 -> "the client's security element is not accepted";
            case 51 -> "the client would sleep for too long";
            case 53 -> "the access point does not know the client's cached key";
            case 54, 55 -> "the client's fast-roaming element is not valid";
            case 82 -> "the access point suggests another";
            case 93 -> "the access point is short of memory";
            case 104 -> "the network requires 802.11ac";
            case 112, 113 -> "fast initial link setup failed";
            case 123 -> "the password's identifier is unknown";
            case 124 -> "the network requires 802.11ax";
            case 135 -> "the network requires 802.11be";
            default -> "the cause is an unusual one";
        };
    }
}
