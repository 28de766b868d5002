package dingo.merger.sync;

import dingo.wifi.frame.MacHeader;

/**
 * A frame that two radios, A and B, both seem to have heard, with its local time and its ordinal at each.
 *
 * @param digested both copies have a digest, and those are equal
 * @param recurs one of the radios has heard such a frame before, so these may be two different ones
 */
public record Match(
        long aUs, long aOrdinal, long bUs, long bOrdinal, MacHeader header, boolean digested, boolean recurs) {
    private static final int PROBE_REQUEST = 4;

    /** How far B's clock is ahead of A's, if the frame is one. */
    public long gapUs() {
        return bUs - aUs;
    }

    boolean isProbeRequest() {
        return header.type() == MacHeader.MANAGEMENT && header.subtype() == PROBE_REQUEST;
    }

    Match shifted(long aByUs, long bByUs) {
        return new Match(aUs + aByUs, aOrdinal, bUs + bByUs, bOrdinal, header, digested, recurs);
    }
}
