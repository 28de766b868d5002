package dingo.proto.stream;

import dingo.proto.link.Link;
import java.nio.ByteBuffer;

/**
 * Consecutive frames of a stream, as one datagram carries them.
 *
 * <pre>
 * | first u64 | oldest u64 | count u16 | age i64 | records ...
 * </pre>
 *
 * @param first the number of the first frame; a stream counts from 0
 * @param heardUs when the last frame was captured, by the receiver's clock, or {@link #RECORDED}
 */
public record Batch(long first, int count, long heardUs, ByteBuffer records) {
    /** The frames come from a file, so their times say nothing of the present. */
    public static final long RECORDED = Long.MIN_VALUE;

    static final int HEADER_BYTES = 26;
    static final int MAX_RECORD_BYTES = Link.MAX_PAYLOAD - HEADER_BYTES;
    static final long RECORDED_AGE = -1;

    long end() {
        return first + count;
    }
}
