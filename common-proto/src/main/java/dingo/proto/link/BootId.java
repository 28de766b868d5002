package dingo.proto.link;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;

/** 128 random bits that name one run of one end of a link. The cipher key depends on it, so no nonce recurs. */
record BootId(long high, long low) {
    static BootId random(RandomGenerator random) {
        return new BootId(random.nextLong(), random.nextLong());
    }

    byte[] toBytes() {
        return ByteBuffer.allocate(16).putLong(high).putLong(low).array();
    }
}
