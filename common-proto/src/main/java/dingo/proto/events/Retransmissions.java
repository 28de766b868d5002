package dingo.proto.events;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.MacHeader;

/**
 * Tells the retransmissions among one sender's frames to one receiver. The retry flag alone does not: the first copy may
 * have gone unheard, and a forger sets what it likes.
 */
final class Retransmissions {
    /** No radio goes on with one frame for longer. */
    private static final int MAX_COPIES = 64;

    private static final long MAX_SPAN_US = Micros.SECOND;

    private int sequence = MacHeader.NONE;
    private int subtype;
    private long firstUs;
    private int copies;

    boolean isCopy(MacHeader header, long timeUs) {
        if (header.retry() && header.sequence() == sequence && header.subtype() == subtype) {
            copies = Math.min(MAX_COPIES, copies + 1);
            return copies < MAX_COPIES && Math.abs(timeUs - firstUs) <= MAX_SPAN_US;
        }
        sequence = header.sequence();
        subtype = header.subtype();
        firstUs = timeUs;
        copies = 0;
        return false;
    }
}
