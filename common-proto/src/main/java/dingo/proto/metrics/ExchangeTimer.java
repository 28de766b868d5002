package dingo.proto.metrics;

import dingo.runtime.core.Micros;
import dingo.wifi.airtime.AggregateDetector;
import dingo.wifi.airtime.Airtime;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import org.jspecify.annotations.Nullable;

/**
 * Times what one radio hears on one channel, and what it can tell was sent in between. A radio that decodes no data still
 * hears the RTS, CTS and block ACK around it, whose Duration fields say how much of the exchange is left.
 *
 * <pre>
 * | RTS | CTS |  data, not decoded  | block ACK |
 *             |------ the CTS's duration -------|
 * </pre>
 *
 * The fields describe the frame last added.
 */
final class ExchangeTimer {
    private static final int TWO_SIFS_US = 32;
    /** A host may take several frames from its radio at once, and so stamp them closer together than they were. */
    private static final int HOST_JITTER_US = 250;

    private static final int LONGEST_DURATION_US = 32_767;

    /** The frame's own time on air, or 0 if its rate is unknown. */
    int frameUs;
    /** The time of data that was not decoded, and that this frame acknowledges. */
    int answeredUs;
    /** The time that the CTS before this frame reserved, and in which nothing was heard. */
    int unansweredUs;
    /** Who reserved that time. */
    long reserver = MacAddress.NONE;
    /** The silence before this frame, if it is a block ACK whose data was not heard; else -1. */
    int silenceUs;

    private final AggregateDetector aggregates = new AggregateDetector();
    private @Nullable FrameReport previous;
    private int previousUs;

    /** The radio has been on another channel, so the next frame does not follow the last. */
    void interrupt() {
        previous = null;
    }

    void add(FrameReport frame, int mhz) {
        RadioFacts radio = frame.radio();
        boolean continues = aggregates.continues(frame);
        frameUs = Airtime.micros(
                radio.modulation(), frame.length(), mhz, radio.flags() | (continues ? RadioFacts.AGGREGATED : 0));
        if (radio.aggregated() && !continues) frameUs += Airtime.sharedMicros(radio.modulation(), mhz);
        answeredUs = 0;
        unansweredUs = 0;
        silenceUs = -1;
        if (previous != null && !continues) follow(previous, frame);
        previous = frame;
        previousUs = frameUs;
    }

    private void follow(FrameReport earlier, FrameReport frame) {
        MacHeader before = earlier.header();
        MacHeader header = frame.header();
        boolean answers = ControlFrames.isAnswer(header);
        boolean rts = ControlFrames.isRts(before);
        if (answers && !rts && before.transmitter() == header.receiver() && !ControlFrames.isAnswer(before)) return;
        int gapUs = gapUs(earlier, frame);
        if (ControlFrames.isBlockAck(header)) silenceUs = gapUs;
        if (!rts && !ControlFrames.isCts(before) && !ControlFrames.isAnswer(before)) return;
        long holder = rts ? before.transmitter() : before.receiver();
        int reservedUs = before.durationUs();
        if (answers && header.receiver() == holder) {
            int leftUs = reservedUs - header.durationUs() - frameUs - TWO_SIFS_US;
            answeredUs = Math.max(0, Math.min(leftUs, gapUs + (hasTimer(earlier, frame) ? 0 : HOST_JITTER_US)));
        } else if (ControlFrames.isCts(before)
                && (header.transmitter() != holder || header.type() == MacHeader.CONTROL)) {
            // Whether stamps mark the start or the end of a frame, one of the two lies in the gap.
            unansweredUs = Math.max(0, Math.min(reservedUs, gapUs - Math.max(previousUs, frameUs)));
            reserver = holder;
        }
    }

    private static int gapUs(FrameReport earlier, FrameReport frame) {
        long gapUs = hasTimer(earlier, frame)
                ? frame.radio().tsftUs() - earlier.radio().tsftUs()
                : frame.timeUs() - earlier.timeUs();
        return (int) Math.max(0, Math.min(gapUs, 2L * LONGEST_DURATION_US));
    }

    private static boolean hasTimer(FrameReport earlier, FrameReport frame) {
        long stepUs = frame.radio().tsftUs() - earlier.radio().tsftUs();
        return earlier.radio().tsftUs() != RadioFacts.NO_TSFT && stepUs > 0 && stepUs < Micros.SECOND;
    }
}
