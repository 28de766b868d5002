package dingo.controller.joins;

import dingo.proto.events.JoinMethod;
import dingo.proto.events.JoinOutcome;
import dingo.proto.events.JoinStep;
import dingo.wifi.join.ReasonCodes;
import dingo.wifi.join.StatusCodes;

/** An attempt to join, in words. */
public final class JoinWords {
    private JoinWords() {}

    /** As in {@code association refused: the access point is full (status 17)}. */
    public static String outcome(Join join) {
        if (join.outcome().isFailure()) return failure(join, "");
        if (join.outcome() == JoinOutcome.JOINED) return "joined" + method(join);
        if (join.method() == JoinMethod.WPS) return "ran Wi-Fi Protected Setup";
        return switch (join.step()) {
            case AUTHENTICATION, SAE_CONFIRM -> "began to authenticate; no outcome heard";
            case AUTHENTICATED -> "authenticated; no association heard";
            case ASSOCIATION -> "asked to associate; no outcome heard";
            case ASSOCIATED -> "associated; no handshake or data heard";
            case EAP -> "began 802.1X; no outcome heard";
            case EAP_PASSED -> "passed 802.1X; no handshake heard";
            case KEY_3 -> "key accepted; message 4 not heard";
            case KEY_1, KEY_2, KEY_4, DATA -> "began the key handshake; no outcome heard";
        };
    }

    /** The step and the cause of a failure, with {@code times}, such as {@code " 12 times"}, between them. */
    public static String failure(Join join, String times) {
        String step = step(join);
        return switch (join.outcome()) {
            case REFUSED -> step + " refused" + times + ": " + StatusCodes.inWords(join.code());
            case REJECTED -> step + " refused" + times + ": the server rejects the client (EAP-Failure)";
            case STALLED -> step + " failed" + times + ": " + stall(join);
            case DISCONNECTED ->
                join.step() == JoinStep.ASSOCIATED
                        ? "association ended at once" + times + ": " + reason(join)
                        : step + " failed" + times + ": "
                                + (ReasonCodes.isOfKeys(join.code()) ? reason(join) : stall(join) + ending(join));
            case UNFINISHED, JOINED -> throw new IllegalArgumentException(join + " is no failure");
        };
    }

    /** What to do about a failure. */
    public static String remedy(Join join) {
        int status = join.outcome() == JoinOutcome.REFUSED ? join.code() : 0;
        if (StatusCodes.isLackOfRoom(status) || (status == 0 && join.code() == ReasonCodes.FULL)) {
            return "Check the access point's client limit, load and steering, or add an access point.";
        }
        if (join.step() == JoinStep.EAP || join.step() == JoinStep.EAP_PASSED) {
            return "Check the client's account and certificates, and the RADIUS server's log.";
        }
        if (join.isOfCredentials()) return "The client's password or key is most likely wrong. Enter it again.";
        return switch (join.step()) {
            case KEY_1 -> "Check the client's password, and that the two are in range of each other.";
            case KEY_3, KEY_4 ->
                "The password is right. Check that the two are in range of each other, and the client's driver.";
            case ASSOCIATED ->
                "The access point's log says why it drops the client. Check its steering and address lists.";
            default ->
                "Compare the client's security settings and abilities with the network's, and check any list of allowed addresses.";
        };
    }

    private static String step(Join join) {
        return switch (join.step()) {
            case AUTHENTICATION, AUTHENTICATED ->
                switch (join.method()) {
                    case SAE -> "WPA3 commit";
                    case FAST_TRANSITION -> "fast roaming";
                    case SHARED_KEY -> "shared-key authentication";
                    default -> "authentication";
                };
            case SAE_CONFIRM -> "WPA3 confirm";
            case ASSOCIATION, ASSOCIATED -> "association";
            case EAP, EAP_PASSED -> "802.1X authentication";
            case KEY_1, KEY_2, KEY_3, KEY_4, DATA ->
                "key handshake (last heard: message " + join.step().keyMessage() + ")";
        };
    }

    private static String stall(Join join) {
        return switch (join.step()) {
            case SAE_CONFIRM -> "the access point answers the client's commit, and ignores its proof of the password";
            case KEY_2 -> "the access point does not accept message 2, and begins again";
            case KEY_3 -> "the access point repeats message 3, and gets no message 4";
            default -> "the access point repeats message 1, and gets no valid answer";
        };
    }

    /** The reason for giving up a handshake often says nothing of keys. */
    private static String ending(Join join) {
        return join.code() == 0 ? "" : " (ended with reason " + join.code() + ")";
    }

    private static String reason(Join join) {
        return join.code() == 0 ? "no reason was heard" : ReasonCodes.inWords(join.code());
    }

    private static String method(Join join) {
        return switch (join.method()) {
            case OPEN -> ", as its data shows";
            case SHARED_KEY -> " by shared key";
            case HANDSHAKE -> " by key handshake";
            case SAE -> " by WPA3 (SAE)";
            case FAST_TRANSITION -> " by fast roaming";
            case FILS -> " by fast initial link setup";
            case EAP, WPS -> " by 802.1X";
        };
    }
}
