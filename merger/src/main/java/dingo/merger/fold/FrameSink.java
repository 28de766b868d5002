package dingo.merger.fold;

import dingo.proto.frame.MergedFrame;

/** Takes the core's output. */
@FunctionalInterface
public interface FrameSink {
    byte[] NO_BODY = new byte[0];

    /** The body is the longest that any copy came with, which for live copies is none. */
    void accept(MergedFrame frame, byte[] body);
}
