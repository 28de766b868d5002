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
        return isAfter(EAP_PASSED) && this != DATA;
    }
}
