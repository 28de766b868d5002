package dingo.merger.sync;

import dingo.merger.copies.Tolerances;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.RadioFacts;

/**
 * Gives each of a radio's frames a local time: by TSFT while that is sound, and by the host's stamp while it is not.
 * Local time starts out equal to the host's, and stays close to it across a reset of the TSFT.
 */
public final class Stamps {
    private static final long WRAP_US = 1L << 32;
    /** A host cannot stamp a frame before the radio hears it, so a TSFT this far ahead of the host has jumped. */
    private static final long AHEAD_US = 5 * Micros.MILLISECOND;
    /** A host that is later than this is believed, unless the TSFT has earned trust. */
    private static final long BEHIND_US = 20 * Micros.MILLISECOND;

    private static final long TRUST_AFTER_US = 5 * Micros.SECOND;
    private static final long LONGEST_TRUSTED_GAP_US = 2 * Micros.SECOND;
    private static final double MAX_DRIFT = 300e-6;
    /** Fewer misfits in a row are glitches; the timer is then still good. */
    private static final int MISFITS_FOR_RESET = 3;
    /** A TSFT that is reset this often within the period of trust is worse than none. */
    private static final int RESETS_FOR_DISTRUST = 3;

    private static final int AVERAGED_DELAYS = 64;

    private boolean started;
    private long baseUs;
    private long lastLocalUs;
    private long lastHostUs;
    private long soundSinceUs;
    /** The least that the host has lately been behind local time. */
    private long lagUs;

    /** The same, but not raised by a stall. */
    private long lowestLagUs;

    private int misfits;
    private int quickResets;
    private long biasUs;
    private boolean byTsft;
    private long byTsftUs = Micros.LONG_AGO;
    private boolean tsftUsual;
    private double hostDelayUs = Tolerances.HOST_NOISE_US;

    public long localUs(long stampUs, long tsftUs) {
        long hostUs = Micros.bounded(stampUs);
        byTsft = tsftUs != RadioFacts.NO_TSFT && follow(hostUs, tsftUs) && quickResets < RESETS_FOR_DISTRUST;
        if (byTsft) {
            byTsftUs = hostUs;
            hostDelayUs += (Math.min(BEHIND_US, hostUs - lagUs - lastLocalUs) - hostDelayUs) / AVERAGED_DELAYS;
        }
        tsftUsual = Math.abs(hostUs - byTsftUs) < LONGEST_TRUSTED_GAP_US && quickResets < RESETS_FOR_DISTRUST;
        return biasUs + (byTsft ? lastLocalUs : hostUs - lagUs);
    }

    /** Whether the last time came from the TSFT. */
    public boolean byTsft() {
        return byTsft;
    }

    /** Whether times have lately come from the TSFT, though some frames may lack it. */
    boolean isTsftUsual() {
        return tsftUsual;
    }

    /** How much later than the soonest the host usually stamps a frame. */
    double hostDelayUs() {
        return hostDelayUs;
    }

    /** Adds to all later times, to undo a step of the clock. */
    public void shift(long correctionUs) {
        biasUs += correctionUs;
    }

    private boolean follow(long hostUs, long tsftUs) {
        if (!started) return restart(hostUs, tsftUs);
        long hostStepUs = hostUs - lastHostUs;
        long stepUs = baseUs + tsftUs - lastLocalUs;
        // A 32-bit timer wraps every 72 minutes, perhaps several times in a silence.
        long wrapsUs = tsftUs >>> 32 == 0 ? Math.max(0, (hostStepUs - stepUs + WRAP_US / 2) >> 32) << 32 : 0;
        if (Math.abs(hostStepUs - stepUs - wrapsUs) < Micros.SECOND + wrapsUs * MAX_DRIFT) stepUs += wrapsUs;
        long localUs = lastLocalUs + stepUs;
        long slackUs = 1 + (long) (Math.abs(stepUs) * MAX_DRIFT);
        long excessUs = hostUs - localUs - lagUs;

        if (excessUs >= -AHEAD_US - slackUs && excessUs <= BEHIND_US + slackUs && !isStuck(stepUs, hostStepUs)) {
            lagUs += Math.min(excessUs, slackUs);
        } else if (isTrusted() && hostIsAtFault(stepUs, hostStepUs, lagUs + excessUs)) {
            lagUs += excessUs;
        } else {
            // The subframes of an A-MPDU share a TSFT however long the host stalls, so one that stands is not reset.
            return stepUs != 0 && ++misfits >= MISFITS_FOR_RESET && restart(hostUs, tsftUs);
        }
        lowestLagUs = Math.min(lagUs, lowestLagUs + slackUs);
        baseUs = localUs - tsftUs;
        lastLocalUs = localUs;
        lastHostUs = hostUs;
        misfits = 0;
        if (isTrusted()) quickResets = 0;
        return true;
    }

    /** Whether the host stalled, is catching up after a stall, or was set. */
    private boolean hostIsAtFault(long stepUs, long hostStepUs, long newLagUs) {
        if (stepUs <= 0 || stepUs >= LONGEST_TRUSTED_GAP_US) return false;
        return newLagUs >= lowestLagUs - AHEAD_US || hostStepUs < 0;
    }

    private static boolean isStuck(long stepUs, long hostStepUs) {
        return stepUs == 0 && hostStepUs > AHEAD_US;
    }

    private boolean isTrusted() {
        return lastLocalUs - soundSinceUs >= TRUST_AFTER_US;
    }

    private boolean restart(long hostUs, long tsftUs) {
        if (started && !isTrusted()) quickResets = Math.min(quickResets + 1, RESETS_FOR_DISTRUST);
        started = true;
        lastLocalUs = hostUs - lagUs;
        lastHostUs = hostUs;
        baseUs = lastLocalUs - tsftUs;
        soundSinceUs = lastLocalUs;
        lowestLagUs = lagUs;
        misfits = 0;
        return true;
    }
}
