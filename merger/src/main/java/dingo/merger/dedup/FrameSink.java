package dingo.merger.dedup;

import dingo.merger.copies.CopyQueue;
import dingo.merger.sync.RadioStream;
import dingo.wifi.frame.MergedFrame;

/** Takes the output of a merge. */
@FunctionalInterface
public interface FrameSink {
    byte[] NO_BODY = CopyQueue.NO_BODY;

    /** Names each copy of the frame that comes next. A radio's copies are counted from 0, as they were offered. */
    default void leaving(RadioStream radio, long ordinal) {}

    /** The body is the best copy's {@link dingo.wifi.capture.CapturedRecord}, which for live copies is none. */
    void accept(MergedFrame frame, byte[] body);
}
