package dingo.proto.events;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.join.JoinMessage;
import dingo.wifi.join.ReasonCodes;
import dingo.wifi.join.StatusCodes;

/** One attempt of one client to join one access point. Any of its frames may have gone unheard. */
final class Attempt {
    private static final long TIMEOUT_US = 10 * Micros.SECOND;
    /** A person may have to type a password or accept a certificate. */
    private static final long EAP_TIMEOUT_US = 60 * Micros.SECOND;
    /** Frames this close belong to one exchange, even if the radio gives them twice or out of order. */
    private static final long EXCHANGE_US = 50 * Micros.MILLISECOND;

    private static final long AT_ONCE_US = Micros.SECOND;
    /** Access points send a key message three or four times before they give up. A healthy join may need two. */
    private static final int STALLED_OFFERS = 4;

    private static final int STALLED_REPLIES = 3;

    final AddressPair link;
    JoinStep step = JoinStep.AUTHENTICATION;
    JoinOutcome outcome = JoinOutcome.UNFINISHED;
    /** Whether the bodies of its frames are captured, without which EAPOL looks like any data. */
    boolean readable;
    /** Whether the access point has answered the client's SAE commit. */
    boolean committed;

    private final int mhz;
    private final long startUs;
    private long lastUs;
    private JoinMethod method = JoinMethod.OPEN;
    private int code;
    private int answers;
    private final int[] keyMessages = new int[4];
    private final long[] keyMessageUs = new long[4];
    private boolean disconnected;

    /** {@code link} is the access point and then the client. */
    Attempt(AddressPair link, int mhz, long startUs) {
        this.link = link;
        this.mhz = mhz;
        this.startUs = startUs;
        lastUs = startUs;
    }

    boolean hasTimedOut(long timeUs) {
        return Math.abs(timeUs - lastUs) > (step == JoinStep.EAP ? EAP_TIMEOUT_US : TIMEOUT_US);
    }

    /** Whether a frame of this step belongs to a later attempt. */
    boolean isOverAt(JoinStep next, boolean fromClient, long timeUs) {
        if (hasTimedOut(timeUs)) return true;
        boolean concluded = outcome != JoinOutcome.UNFINISHED;
        boolean later = Math.abs(timeUs - lastUs) > EXCHANGE_US;
        if (!next.isAfter(JoinStep.ASSOCIATED)) {
            return concluded ? fromClient || later : later && step.isAfter(next);
        }
        // Message 3 comes again if the access point has missed message 4.
        boolean anew = outcome == JoinOutcome.JOINED ? !next.isAfter(JoinStep.KEY_2) : outcome != JoinOutcome.STALLED;
        return later && concluded && anew;
    }

    /** Whether a disconnection at this time belongs to a later attempt, of which nothing else was heard. */
    boolean isOverAtDisconnection(long timeUs) {
        return hasTimedOut(timeUs) || step == JoinStep.DATA || (disconnected && timeUs - lastUs > AT_ONCE_US);
    }

    void add(JoinMessage message, JoinStep next, boolean fromClient, long timeUs) {
        lastUs = Math.max(lastUs, timeUs);
        JoinMethod shown = methodOf(message, next);
        if (shown.compareTo(method) > 0) method = shown;
        readable |= message.code() != JoinMessage.UNREAD || next.isAfter(JoinStep.ASSOCIATED);
        if (!fromClient && !next.isAfter(JoinStep.ASSOCIATED)) answers++;
        if (!fromClient && StatusCodes.isRefusal(message.code())) {
            step = next;
            fail(JoinOutcome.REFUSED, message.code());
            return;
        }
        if (next.isAfter(step)) {
            if (outcome != JoinOutcome.STALLED || next.isAfter(JoinStep.KEY_2)) conclude(JoinOutcome.UNFINISHED);
            step = next;
        }
        committed |= !fromClient && message.algorithm() == JoinMessage.SAE;
        if (next == JoinStep.KEY_4 || (next == JoinStep.ASSOCIATED && needsNoHandshake())) {
            conclude(JoinOutcome.JOINED);
        } else if (message.type() == JoinMessage.Type.EAP_FAILURE && method != JoinMethod.WPS) {
            fail(JoinOutcome.REJECTED, 0);
        } else if (next.isOfHandshake()) {
            countKeyMessage(next, timeUs);
        }
    }

    /** Takes a disconnection that is not encrypted, and returns whether it has made the attempt fail. */
    boolean disconnect(int reason, boolean fromClient, long timeUs) {
        boolean stated = ReasonCodes.isOfKeys(reason) && step.isAfter(JoinStep.ASSOCIATION);
        boolean givenUp = step.isOfHandshake() && outcome != JoinOutcome.JOINED && sent(step) > 1;
        boolean dropped = !fromClient
                && step == JoinStep.ASSOCIATED
                && outcome == JoinOutcome.UNFINISHED
                && timeUs - lastUs <= AT_ONCE_US;
        if (disconnected || method == JoinMethod.WPS || !(stated || givenUp || dropped)) return false;
        disconnected = true;
        lastUs = Math.max(lastUs, timeUs);
        if (reason == ReasonCodes.EAP_FAILED && JoinStep.EAP.isAfter(step)) step = JoinStep.EAP;
        if (reason == ReasonCodes.HANDSHAKE_TIMEOUT && JoinStep.KEY_1.isAfter(step)) step = JoinStep.KEY_1;
        if (outcome != JoinOutcome.REJECTED) fail(JoinOutcome.DISCONNECTED, Math.max(0, reason));
        return true;
    }

    void carryData() {
        step = JoinStep.DATA;
        conclude(JoinOutcome.JOINED);
    }

    void fail(JoinOutcome how, int statedCode) {
        outcome = how;
        code = statedCode;
    }

    ControlMessage.Join report() {
        return new ControlMessage.Join(
                MacAddress.format(link.first()),
                MacAddress.format(link.second()),
                mhz,
                startUs,
                lastUs - startUs,
                EnumWords.of(method),
                EnumWords.of(step),
                EnumWords.of(outcome),
                code,
                answers);
    }

    private void conclude(JoinOutcome how) {
        outcome = how;
        code = 0;
    }

    private void countKeyMessage(JoinStep message, long timeUs) {
        int index = message.keyMessage() - 1;
        // A timer repeats a message. Anything quicker is one frame that was captured twice.
        if (keyMessages[index] > 0 && Math.abs(timeUs - keyMessageUs[index]) <= EXCHANGE_US) return;
        keyMessages[index]++;
        keyMessageUs[index] = timeUs;
        int limit = message == JoinStep.KEY_2 ? STALLED_REPLIES : STALLED_OFFERS;
        // An offer that is repeated after the next has been made is only a late copy.
        boolean current = message == JoinStep.KEY_3 || !step.isAfter(JoinStep.KEY_2);
        if (outcome == JoinOutcome.UNFINISHED && current && sent(message) >= limit) fail(JoinOutcome.STALLED, 0);
    }

    private int sent(JoinStep message) {
        return keyMessages[message.keyMessage() - 1];
    }

    private boolean needsNoHandshake() {
        return method == JoinMethod.FAST_TRANSITION || method == JoinMethod.FILS || method == JoinMethod.SHARED_KEY;
    }

    private static JoinMethod methodOf(JoinMessage message, JoinStep step) {
        if (message.type() == JoinMessage.Type.EAP_EXPANDED) return JoinMethod.WPS;
        if (step.isOfHandshake()) return JoinMethod.HANDSHAKE;
        if (step.isAfter(JoinStep.ASSOCIATED)) return JoinMethod.EAP;
        return switch (message.algorithm()) {
            case JoinMessage.SHARED_KEY -> JoinMethod.SHARED_KEY;
            case JoinMessage.FAST_TRANSITION -> JoinMethod.FAST_TRANSITION;
            case JoinMessage.SAE -> JoinMethod.SAE;
            default -> message.algorithm() >= JoinMessage.FIRST_FILS ? JoinMethod.FILS : JoinMethod.OPEN;
        };
    }
}
