package dingo.merger.kafka.records;

import dingo.proto.link.Identity;
import dingo.proto.stream.Batch;
import dingo.runtime.core.Micros;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What a relay tells the workers of one zone, which is the record's key.
 *
 * <pre>
 * | header 3 | kind u8 | time i64 |
 * reports: | run u64 | name size u8 | name | first u64 | count u16 | age i64 | records ... |
 * left:    | run u64 |
 * </pre>
 */
public sealed interface ReportRecord {
    int TICK = 0;
    int REPORTS = 1;
    int LEFT = 2;

    /** By the relay's clock. It is all the time that a worker knows. */
    long timeUs();

    byte[] toBytes();

    /** Only time has passed. */
    record Tick(long timeUs) implements ReportRecord {
        @Override
        public byte[] toBytes() {
            return bytesOf(begin(TICK, timeUs, 0));
        }
    }

    /** One batch of a sniffer, whose {@code run} is new each time that it starts. */
    record Reports(long timeUs, long run, String radio, Batch batch) implements ReportRecord {
        private static final int FIXED_BYTES = 27;

        @Override
        public byte[] toBytes() {
            byte[] name = radio.getBytes(StandardCharsets.UTF_8);
            ByteBuffer out = begin(
                    REPORTS, timeUs, FIXED_BYTES + name.length + batch.records().remaining());
            out.putLong(run).put((byte) name.length).put(name);
            out.putLong(batch.first()).putShort((short) batch.count());
            out.putLong(batch.ageUs(timeUs));
            return bytesOf(out.put(batch.records().duplicate()));
        }

        private static @Nullable Reports read(long timeUs, ByteBuffer in) {
            long run = in.getLong();
            byte[] name = new byte[in.get() & 0xff];
            in.get(name);
            long first = in.getLong();
            int count = in.getShort() & 0xffff;
            Batch batch = Batch.of(first, count, in.getLong(), timeUs, in.slice());
            if (batch == null) return null;
            return new Reports(timeUs, run, Identity.check(new String(name, StandardCharsets.UTF_8)), batch);
        }
    }

    /** A sniffer has left its relay. */
    record Left(long timeUs, long run) implements ReportRecord {
        @Override
        public byte[] toBytes() {
            return bytesOf(begin(LEFT, timeUs, Long.BYTES).putLong(run));
        }
    }

    /** Null if it is malformed. Of a kind that a later release adds, only the time is read. */
    static @Nullable ReportRecord read(byte @Nullable [] value) {
        ByteBuffer in = RecordHeader.open(value);
        if (in == null) return null;
        try {
            int kind = in.get();
            long timeUs = in.getLong();
            if (timeUs != Micros.bounded(timeUs)) return null;
            return switch (kind) {
                case REPORTS -> Reports.read(timeUs, in);
                case LEFT -> new Left(timeUs, in.getLong());
                default -> new Tick(timeUs);
            };
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            return null;
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // It is from begin, which allocates exactly.
    private static byte[] bytesOf(ByteBuffer full) {
        return full.array();
    }

    private static ByteBuffer begin(int kind, long timeUs, int moreBytes) {
        ByteBuffer out = ByteBuffer.allocate(RecordHeader.BYTES + 1 + Long.BYTES + moreBytes);
        return RecordHeader.put(out).put((byte) kind).putLong(timeUs);
    }
}
