package dingo.merger.dedup;

import dingo.runtime.core.Micros;
import java.util.List;

/**
 * Holds a live radio's clock to the times at which its frames arrive. That is rough, but needs no shared frame, so a
 * box that boots in 1970 or steps its clock is in line at once and holds nobody up.
 */
final class Arrival {
    /** How far a clock may be from the arrival times. Within this, shared frames decide. */
    static final long SLACK_US = 100 * Micros.MILLISECOND;

    private long checkedOrdinal;
    private long soundLagUs;
    private long latestLagUs;

    // The present run of batches that are all about equally far out of line.
    private long wrongSinceUs = Micros.NEVER;
    private long wrongFromOrdinal;
    private long wrongLagUs;

    /**
     * Takes the time by which the radio's newest copy had been heard.
     *
     * @param patienceUs how long a radio may lag before that is put down to its clock and not to a delay
     * @return whether its clock had stepped
     */
    boolean check(Radio radio, long heardUs, long nowUs, long patienceUs) {
        long lagUs = heardUs - radio.align(radio.newestLocalUs);
        long batchOrdinal = checkedOrdinal;
        checkedOrdinal = radio.offered;
        latestLagUs = lagUs;
        if (batchOrdinal == 0) {
            if (lagUs < -SLACK_US || lagUs > patienceUs) {
                radio.group.shift(lagUs);
                latestLagUs = 0;
            }
            return false;
        }
        if (lagUs >= -SLACK_US) radio.group.slew.observe(lagUs);
        if (Math.abs(lagUs) <= SLACK_US) {
            soundLagUs = lagUs;
            wrongSinceUs = Micros.NEVER;
            return false;
        }
        // One batch proves nothing: its last stamp may be an outlier, or a backlog may be shrinking.
        boolean continues = wrongSinceUs != Micros.NEVER && Math.abs(lagUs - wrongLagUs) <= SLACK_US;
        if (!continues || (lagUs > 0 && radio.agreedOrdinal >= wrongFromOrdinal)) {
            wrongSinceUs = nowUs;
            wrongFromOrdinal = batchOrdinal;
            wrongLagUs = lagUs;
            return false;
        }
        wrongLagUs = Math.min(wrongLagUs, lagUs);
        boolean lasting = nowUs - wrongSinceUs >= patienceUs;
        if (lasting && wrongLagUs > 0 && wrongLagUs <= patienceUs && lagsWithItsGroup(radio)) {
            // Moved alone, it would be moved back by the next frames that it shares. The group's slew takes this up.
            wrongSinceUs = Micros.NEVER;
            return false;
        }
        return correct(radio, lasting);
    }

    /** Whether its latest frames looked old, be it from a delay or from a slow clock. */
    boolean isBehind() {
        return latestLagUs > SLACK_US;
    }

    /** Whether the arrival times too say that this radio's clock is so far ahead of the other's. They are too rough for a small gap. */
    boolean confirmsLead(Arrival other, long gapUs) {
        return Math.abs(gapUs) > SLACK_US && Math.abs(other.latestLagUs - latestLagUs - gapUs) <= SLACK_US;
    }

    private boolean lagsWithItsGroup(Radio radio) {
        List<Radio> members = radio.group.members;
        return members.size() > 1
                && members.stream()
                        .allMatch(member -> Math.abs(member.arrival.latestLagUs - wrongLagUs) <= SLACK_US / 2);
    }

    private boolean correct(Radio radio, boolean lasting) {
        Backlog.Break found = radio.backlog.findBreak(wrongLagUs, wrongFromOrdinal, radio.offered);
        // A delay can make frames look old, but never make time run backwards or frames come from the future.
        if (wrongLagUs > 0 && !lasting && found.evidence() != Backlog.Evidence.JUMP_BACK) return false;
        wrongSinceUs = Micros.NEVER;
        boolean crept = wrongLagUs < 0 && soundLagUs - wrongLagUs < SLACK_US / 2;
        if (crept) radio.group.shift(wrongLagUs);
        else radio.step(found.ordinal(), wrongLagUs);
        return !crept;
    }
}
