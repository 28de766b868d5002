package dingo.controller.joins;

import dingo.proto.control.ControlMessage;
import dingo.proto.events.EnumWords;
import dingo.proto.events.JoinMethod;
import dingo.proto.events.JoinOutcome;
import dingo.proto.events.JoinStep;
import dingo.proto.metrics.Metric;
import dingo.runtime.core.Micros;
import dingo.wifi.join.ReasonCodes;
import dingo.wifi.join.StatusCodes;
import java.util.Optional;

/**
 * One attempt of a client to join, as one radio heard it.
 *
 * @param code the status of a refusal or the reason for a disconnection, and otherwise 0
 * @param answers the access point's authentication and association frames
 */
public record Join(
        String radio,
        String bssid,
        String client,
        int mhz,
        long startUs,
        long endUs,
        JoinMethod method,
        JoinStep step,
        JoinOutcome outcome,
        int code,
        int answers) {
    /** The radios' clocks may differ by this much. */
    private static final long SKEW_US = Micros.SECOND / 2;

    /** Empty if it has words that only a later release knows. */
    static Optional<Join> of(String radio, ControlMessage.Join sent, long shiftUs) {
        long startUs = Micros.bounded(sent.startUs()) + shiftUs;
        JoinMethod method = EnumWords.parse(JoinMethod.class, sent.method()).orElse(JoinMethod.OPEN);
        return EnumWords.parse(JoinStep.class, sent.step())
                .flatMap(step -> EnumWords.parse(JoinOutcome.class, sent.outcome())
                        .map(outcome -> new Join(
                                radio,
                                sent.bssid(),
                                sent.client(),
                                sent.mhz(),
                                startUs,
                                startUs + Math.max(0, Micros.bounded(sent.durationUs())),
                                method,
                                step,
                                outcome,
                                sent.code(),
                                sent.answers())));
    }

    /** The metric that counts this failure. */
    Metric counter() {
        boolean full = outcome == JoinOutcome.REFUSED ? StatusCodes.isLackOfRoom(code) : code == ReasonCodes.FULL;
        if (full || step == JoinStep.ASSOCIATION) return Metric.REFUSED_ASSOCIATIONS;
        if (step == JoinStep.ASSOCIATED) {
            return ReasonCodes.isOfKeys(code) ? Metric.FAILED_HANDSHAKES : Metric.DROPPED_ASSOCIATIONS;
        }
        return step.isOfHandshake() ? Metric.FAILED_HANDSHAKES : Metric.REFUSED_AUTHENTICATIONS;
    }

    /** Whether the access point accepted the association. */
    boolean isAssociated() {
        return step.isAfter(JoinStep.ASSOCIATION) && !outcome.isFailure();
    }

    /** Whether another radio heard this same attempt. */
    boolean isAlso(Join other) {
        return !radio.equals(other.radio)
                && bssid.equals(other.bssid)
                && startUs <= other.endUs + SKEW_US
                && other.startUs <= endUs + SKEW_US;
    }

    /** Whether this attempt shows that the client has since got past a failure. */
    boolean overcomes(Join failure) {
        if (bssid.equals(failure.bssid)) {
            // The access point sends message 3 only if message 2 proved the key.
            JoinStep stuck = failure.step == JoinStep.KEY_1 ? JoinStep.KEY_2 : failure.step;
            return endUs >= failure.endUs && (outcome == JoinOutcome.JOINED || step.isAfter(stuck));
        }
        // An access point may turn a client away to steer it to another, but wrong credentials stay wrong.
        boolean gotIn = outcome == JoinOutcome.JOINED || (isAssociated() && step == JoinStep.ASSOCIATED);
        return gotIn && startUs >= failure.startUs && !failure.isOfCredentials();
    }

    boolean isOfCredentials() {
        return step == JoinStep.SAE_CONFIRM
                || step == JoinStep.KEY_2
                || outcome == JoinOutcome.REJECTED
                || (outcome == JoinOutcome.REFUSED && code == StatusCodes.WRONG_KEY);
    }
}
