package dingo.merger.fold;

import dingo.proto.run.Micros;

/**
 * Holds a live radio's clock to the times at which its frames arrive. That is rough, but needs no shared frame, so a
 * box that boots in 1970 or steps its clock is in line at once and holds nobody up.
 */
final class Arrival {
    /** How far a clock may be from the arrival times. Within this, shared frames decide. */
    static final long SLACK_US = 100 * Micros.MILLISECOND;

    private boolean started;
    private long lastLagUs;
    private long checkedOrdinal;

    private long laggingSinceUs = Micros.NEVER;
    private long laggingFromOrdinal;
    private long leastLagUs;

    /**
     * Takes the time at which the radio's newest copy was heard, at the latest.
     *
     * @param patienceUs how long a radio may lag before that is put down to its clock and not to a delay
     * @return whether its clock had stepped
     */
    boolean check(Radio radio, long newestLocalUs, long heardUs, long nowUs, long patienceUs) {
        long lagUs = heardUs - radio.align(newestLocalUs);
        long correctionUs = 0;
        boolean stepped = false;
        if (lagUs <= SLACK_US) laggingSinceUs = Micros.NEVER;
        if (!started) {
            if (lagUs < -SLACK_US || lagUs > patienceUs) correctionUs = lagUs;
            radio.group.shift(correctionUs);
        } else if (lagUs < -SLACK_US) {
            correctionUs = lagUs;
            stepped = Math.min(lastLagUs, 0) - lagUs > SLACK_US / 2;
            if (stepped) step(radio, correctionUs, checkedOrdinal);
            else radio.group.shift(correctionUs);
        } else if (lagUs > SLACK_US) {
            stepped = hasFallenBehind(radio, lagUs, nowUs, patienceUs);
            if (stepped) {
                correctionUs = leastLagUs;
                step(radio, correctionUs, laggingFromOrdinal);
                laggingSinceUs = Micros.NEVER;
            }
        }
        started = true;
        lastLagUs = lagUs - correctionUs;
        checkedOrdinal = radio.offered;
        radio.group.slew.observe(lastLagUs);
        return stepped;
    }

    private boolean hasFallenBehind(Radio radio, long lagUs, long nowUs, long patienceUs) {
        if (laggingSinceUs == Micros.NEVER) {
            laggingSinceUs = nowUs;
            laggingFromOrdinal = checkedOrdinal;
            leastLagUs = lagUs;
            // A delay never makes time run backwards.
            Backlog.Break found = radio.backlog.findBreak(lagUs, checkedOrdinal, radio.offered);
            return found.evidence() == Backlog.Evidence.JUMP_BACK;
        }
        // A backlog that is being caught up on shrinks; a wrong clock stays as wrong.
        if (lagUs < leastLagUs - SLACK_US || radio.agreedOrdinal >= laggingFromOrdinal) {
            laggingSinceUs = nowUs;
            laggingFromOrdinal = checkedOrdinal;
            leastLagUs = lagUs;
        }
        leastLagUs = Math.min(leastLagUs, lagUs);
        return nowUs - laggingSinceUs >= patienceUs;
    }

    private static void step(Radio radio, long correctionUs, long fromOrdinal) {
        radio.step(
                radio.backlog
                        .findBreak(correctionUs, fromOrdinal, radio.offered)
                        .ordinal(),
                correctionUs);
    }
}
