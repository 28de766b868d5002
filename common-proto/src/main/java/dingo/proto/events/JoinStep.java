package dingo.proto.events;

/** How far an attempt to join has come, in the order of a join. A network's security decides which steps it has. */
public enum JoinStep {
    AUTHENTICATION,
    /** The client has sent its proof of a WPA3 password. */
    SAE_CONFIRM,
    AUTHENTICATED,
    ASSOCIATION,
    ASSOCIATED,
    EAP,
    EAP_PASSED,
    KEY_1,
    KEY_2,
    KEY_3,
    KEY_4,
    DATA;

    public boolean isAfter(JoinStep other) {
        return compareTo(other) > 0;
    }

    public boolean isOfHandshake() {
        return keyMessage() > 0;
    }

    /** Its number in the four-way handshake, or 0. */
    public int keyMessage() {
        return switch (this) {
            case KEY_1 -> 1;
            case KEY_2 -> 2;
            case KEY_3 -> 3;
            case KEY_4 -> 4;
            default -> 0;
        };
    }
}
