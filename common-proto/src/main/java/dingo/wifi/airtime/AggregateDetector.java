package dingo.wifi.airtime;

import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of one radio's frames were subframes of one A-MPDU, whether or not the driver says so. It is given every
 * frame, in the order in which the radio heard them.
 */
public final class AggregateDetector {
    /** The longest PPDU that the standard allows. */
    public static final int LONGEST_PPDU_US = 5484;

    /** Two PPDUs of one sender are further apart than this: a block ACK and two interframe spaces lie between them. */
    private static final int LEAST_GAP_US = 80;

    private static final int HALF_A_LAP = 2048;

    private @Nullable FrameReport previous;
    private boolean driverFlags;

    /** Whether frames like this one travel in A-MPDUs. */
    public static boolean mayBeSubframe(FrameReport frame) {
        RadioFacts radio = frame.radio();
        return radio.aggregated() || (radio.modulation().phy().compareTo(Modulation.Phy.HT) >= 0 && isQosData(frame));
    }

    /** Whether the frame came in the same PPDU as the one before it. */
    public boolean continues(FrameReport frame) {
        FrameReport before = previous;
        previous = frame;
        driverFlags |= frame.radio().aggregated();
        if (before == null || frame.radio().aggregated() != before.radio().aggregated()) return false;
        return frame.radio().aggregated() ? continuesFlagged(before, frame) : continuesUnflagged(before, frame);
    }

    private static boolean continuesFlagged(FrameReport before, FrameReport frame) {
        int reference = frame.radio().ampduReference();
        if (reference != before.radio().ampduReference() || Math.abs(gapUs(before, frame)) > LONGEST_PPDU_US) {
            return false;
        }
        // Any subframe's header may be the damaged part.
        if (frame.radio().corrupt() || before.radio().corrupt()) return reference != RadioFacts.NO_AMPDU_REFERENCE;
        if (!isSameLink(before, frame)) return false;
        return reference != RadioFacts.NO_AMPDU_REFERENCE || follows(before, frame);
    }

    private boolean continuesUnflagged(FrameReport before, FrameReport frame) {
        if (driverFlags || !isQosData(frame) || !isQosData(before) || !isSameLink(before, frame)) return false;
        if (frame.radio().modulation().phy() == Modulation.Phy.LEGACY) return false;
        return (mayBeSubframe(frame) || gapUs(before, frame) == 0) && follows(before, frame);
    }

    /** Whether it comes later in the sender's queue, and too soon to have had a PPDU of its own. */
    private static boolean follows(FrameReport before, FrameReport frame) {
        int ahead = (frame.header().sequence() - before.header().sequence()) & (2 * HALF_A_LAP - 1);
        long gapUs = Math.abs(gapUs(before, frame));
        return ahead > 0
                && ahead < HALF_A_LAP
                && (gapUs < LEAST_GAP_US || gapUs < LEAST_GAP_US + Math.max(airtimeUs(before), airtimeUs(frame)));
    }

    private static long gapUs(FrameReport before, FrameReport frame) {
        boolean byTsft =
                before.radio().tsftUs() != RadioFacts.NO_TSFT && frame.radio().tsftUs() != RadioFacts.NO_TSFT;
        long hostUs = frame.timeUs() - before.timeUs();
        // A timer that stands still must not join frames that came far apart.
        return byTsft && Math.abs(hostUs) <= 2 * LONGEST_PPDU_US
                ? frame.radio().tsftUs() - before.radio().tsftUs()
                : hostUs;
    }

    private static int airtimeUs(FrameReport frame) {
        return Airtime.micros(
                frame.radio().modulation(), frame.length(), frame.radio().mhz(), 0);
    }

    private static boolean isSameLink(FrameReport before, FrameReport frame) {
        return frame.header().transmitter() == before.header().transmitter()
                && frame.header().receiver() == before.header().receiver();
    }

    private static boolean isQosData(FrameReport frame) {
        return frame.header().tid() != MacHeader.NONE;
    }
}
