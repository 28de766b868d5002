package dingo.merger.dedup;

import dingo.wifi.frame.MergedFrame;

/** Takes the core's output. */
@FunctionalInterface
public interface FrameSink {
    byte[] NO_BODY = new byte[0];

    /** Names each copy of the frame that comes next. A radio's copies are counted from 0, as they were offered. */
    default void leaving(Radio radio, long ordinal) {}

    /** The body is the longest that any copy came with, which for live copies is none. */
    void accept(MergedFrame frame, byte[] body);
}
