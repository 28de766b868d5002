package dingo.proto.stream;

import dingo.proto.link.Link;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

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

    /** From the fields as they are sent, with the age counted back from {@code nowUs}. Null if one is out of range. */
    public static @Nullable Batch of(long first, int count, long ageUs, long nowUs, ByteBuffer records) {
        if (first < 0 || first > Long.MAX_VALUE / 2 || ageUs < RECORDED_AGE || ageUs > RecordFields.MAX_TIME_US) {
            return null;
        }
        return new Batch(first, count, ageUs == RECORDED_AGE ? RECORDED : nowUs - ageUs, records);
    }

    /** The age that {@link #of} would take at this time. */
    public long ageUs(long nowUs) {
        return heardUs == RECORDED ? RECORDED_AGE : nowUs - heardUs;
    }

    public long end() {
        return first + count;
    }
}
