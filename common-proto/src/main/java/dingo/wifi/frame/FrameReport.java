package dingo.wifi.frame;

/**
 * One radio's copy of a frame.
 *
 * @param timeUs the capturing host's stamp, in microseconds since 1970 by a clock that may be wrong
 * @param length the frame's size on air, without FCS or padding, however much of it was captured
 * @param digest as {@link BodyDigest} gives it
 */
public record FrameReport(long timeUs, MacHeader header, int length, RadioFacts radio, int digest) {
    /** A copy whose body is not known. */
    public FrameReport(long timeUs, MacHeader header, int length, RadioFacts radio) {
        this(timeUs, header, length, radio, BodyDigest.NONE);
    }
}
