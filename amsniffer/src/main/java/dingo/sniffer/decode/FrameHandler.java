package dingo.sniffer.decode;

import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.radioheader.SkipReason;

/** Takes what a device captures, on the thread that reads it. */
public interface FrameHandler {
    /** {@code capturedUs} is on the clock of {@code SystemTime.nowUs}. */
    void frame(FrameReport report, FrameBody body, long capturedUs);

    void skipped(SkipReason reason);
}
