package dingo.controller.joins;

import dingo.proto.events.EnumWords;

/**
 * One attempt to join, as a report lists it.
 *
 * @param method this and the next two are words of the wire
 * @param code the status of a refusal or the reason for a disconnection, and otherwise 0
 * @param description the outcome, for a person to read
 */
public record JoinSummary(
        String bssid,
        String client,
        int mhz,
        long startUs,
        long durationUs,
        String method,
        String step,
        String outcome,
        int code,
        String description) {
    /** {@code startUs} is its start on the reader's clock. */
    public static JoinSummary of(Join join, long startUs) {
        return new JoinSummary(
                join.bssid(),
                join.client(),
                join.mhz(),
                startUs,
                join.endUs() - join.startUs(),
                EnumWords.of(join.method()),
                EnumWords.of(join.step()),
                EnumWords.of(join.outcome()),
                join.code(),
                JoinWords.outcome(join));
    }
}
