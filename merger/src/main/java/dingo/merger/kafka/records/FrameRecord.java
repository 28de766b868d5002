package dingo.merger.kafka.records;

import dingo.proto.stream.MergedCodec;
import dingo.wifi.frame.MergedFrame;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A merged frame of one zone, which is the record's key.
 *
 * <pre>
 * | header 3 | run u64 | number u64 | the frame, as in the merged stream ... |
 * </pre>
 *
 * <p>The run and number are its identity. They name the copy that came last in the reports topic, since a worker that
 * takes over and emits the frame again is sure to read that one.
 */
public record FrameRecord(long run, long number, MergedFrame frame) {
    private static final int HEADER_BYTES = RecordHeader.BYTES + 2 * Long.BYTES;

    public byte[] toBytes(MergedCodec codec) {
        ByteBuffer out = ByteBuffer.wrap(codec.toBytes(frame, HEADER_BYTES));
        return RecordHeader.put(out).putLong(run).putLong(number).array();
    }

    /** Null if it is malformed. */
    public static @Nullable FrameRecord read(byte @Nullable [] value, MergedCodec codec) {
        ByteBuffer in = RecordHeader.open(value);
        if (in == null || in.remaining() < 2 * Long.BYTES) return null;
        long run = in.getLong();
        long number = in.getLong();
        MergedFrame frame = codec.fromBytes(in);
        return frame == null || number < 0 ? null : new FrameRecord(run, number, frame);
    }
}
