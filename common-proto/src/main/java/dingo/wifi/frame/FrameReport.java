package dingo.wifi.frame;

/**
 * One radio's copy of a frame.
 *
 * @param timeUs the capturing host's stamp, in microseconds since 1970 by a clock that may be wrong
 * @param length the frame's size on air, without FCS or padding, however much of it was captured
 */
public record FrameReport(long timeUs, MacHeader header, int length, RadioFacts radio) {}
