package dingo.proto.metrics;

import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MacHeader;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The time that two stations take on one channel in one period, and their data frames that the radio missed. Each
 * direction numbers its QoS data by priority, so a gap in the numbers, or a block ACK that runs ahead of them, shows
 * frames that were sent and not decoded.
 */
final class LinkMeter {
    private static final int PRIORITIES = 8;
    private static final int NUMBERS = 4096;
    /** The largest block ACK window of 802.11ax. A longer step is a new start, not a gap. */
    private static final int WINDOW = 256;

    private static final int COMPRESSED = 2;
    private static final int BITMAP_AT = 4;

    /** Heard, reserved, or likely to have been taken by data that was not heard. */
    long timeUs;
    /** Of the time credited for the latest data that was not heard, how much has not turned up since. */
    private int creditUs;

    private final long lower;
    private final long higher;
    /** One more than the highest number known, by direction and priority, or 0 if none is. */
    private final short[] next = new short[2 * PRIORITIES];

    private int visit;
    /** Frames counted as missed at the latest block ACK, which some drivers deliver before the data that it answers. */
    private int justMissed;

    LinkMeter(long one, long other) {
        lower = Math.min(one, other);
        higher = Math.max(one, other);
    }

    boolean joins(long station) {
        return station == lower || station == higher;
    }

    /** Numbers run on while the radio is away, and those frames are not its to miss. */
    void during(int channelVisit) {
        if (visit != channelVisit) Arrays.fill(next, (short) 0);
        visit = channelVisit;
    }

    /** Returns how many frames this one shows to have been missed, or -1 if it is one that was taken for missed. */
    int addData(MacHeader header) {
        if (header.tid() == MacHeader.NONE) return 0;
        int stream = stream(header.transmitter(), header.tid());
        boolean known = next[stream] != 0;
        int ahead = advance(stream, header.sequence());
        if (known && ahead == 0 && justMissed > 0 && !header.retry()) {
            justMissed--;
            return -1;
        }
        if (ahead > 0) justMissed = 0;
        return Math.max(0, ahead - 1);
    }

    /**
     * Returns how many frames it shows to have been missed.
     *
     * <pre>
     * | control 2 | starting sequence 2 | bitmap |
     * </pre>
     *
     * @param unheard whether no frame that it could answer was heard
     */
    int addBlockAck(MacHeader header, FrameBody frameBody, boolean unheard) {
        byte[] body = frameBody.toBytes();
        int least = unheard ? 1 : 0;
        if (body.length <= BITMAP_AT || (body[0] >> 1 & 15) != COMPRESSED) return least;
        BitSet acknowledged =
                BitSet.valueOf(ByteBuffer.wrap(body, BITMAP_AT, Math.min(body.length - BITMAP_AT, WINDOW / 8)));
        if (acknowledged.isEmpty()) return 0;
        int stream = stream(header.receiver(), body[1] >> 4 & 15);
        int ahead = advance(stream, (Bytes.uint16(body, 2) >> 4) + acknowledged.length() - 1);
        // A first bitmap may still show frames from before the radio came, so it proves only one.
        justMissed = ahead < 0 ? least : ahead;
        return justMissed;
    }

    void credit(int reservedUs) {
        creditUs = reservedUs;
    }

    /** The part of a late frame's time that has not been counted already. */
    int uncredited(int frameUs) {
        int counted = Math.min(frameUs, creditUs);
        creditUs -= counted;
        return frameUs - counted;
    }

    private int stream(long sender, int tid) {
        return (sender == lower ? 0 : PRIORITIES) + tid % PRIORITIES;
    }

    /** How far the number is beyond the highest known: 0 if it is not, and -1 if the two cannot be compared. */
    private int advance(int stream, int number) {
        int ahead = (number + 1 - next[stream]) & (NUMBERS - 1);
        boolean known = next[stream] != 0;
        if (known && (ahead == 0 || ahead > NUMBERS - WINDOW)) return 0;
        next[stream] = (short) (number % NUMBERS + 1);
        return known && ahead <= WINDOW ? ahead : -1;
    }
}
