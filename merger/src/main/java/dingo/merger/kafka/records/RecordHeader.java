package dingo.merger.kafka.records;

import dingo.error.Failure;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What every record begins with: {@code dg} and the format's version. */
final class RecordHeader {
    static final int BYTES = 3;

    private static final short MAGIC = 0x6467;
    private static final int VERSION = 1;

    private RecordHeader() {}

    static ByteBuffer put(ByteBuffer out) {
        return out.putShort(MAGIC).put((byte) VERSION);
    }

    /**
     * What follows the header, or null if the value is none of ours.
     *
     * @throws Failure for a newer version, since skipping its records would lose them
     */
    static @Nullable ByteBuffer open(byte @Nullable [] value) {
        if (value == null || value.length < BYTES) return null;
        ByteBuffer in = ByteBuffer.wrap(value);
        if (in.getShort() != MAGIC) return null;
        int version = in.get() & 0xff;
        // A version is never a printable character, so a stray line of text stops nothing.
        if (version > VERSION && version < '\t') {
            throw new Failure("the topic has records of version " + version + ", from a newer dingo; upgrade this one");
        }
        return version == VERSION ? in : null;
    }
}
