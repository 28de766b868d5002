package dingo.proto.link;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The part of a datagram that is never encrypted. All numbers on the wire are big-endian.
 *
 * <pre>
 * 0      2         3        7         23        27         35
 * | "dg" | version | key id | boot id | session | sequence | body ...
 * </pre>
 *
 * @param session 0 from a client and in a challenge; otherwise the server's number for this client
 */
record DatagramHeader(int keyId, BootId boot, int session, long sequence) {
    static final int VERSION = 1;
    static final int BYTES = 35;
    static final int NONCE_AT = 23;
    static final int NO_KEY = 0;

    private static final short MAGIC = 0x6467;

    /** Why the datagram has no header that this release can read, or null if it has one. */
    static @Nullable LinkCounter fault(byte[] datagram) {
        if (datagram.length < 3 || ByteBuffer.wrap(datagram).getShort() != MAGIC) return LinkCounter.REFUSED_MALFORMED;
        if (datagram[2] != VERSION) return LinkCounter.REFUSED_VERSION;
        return datagram.length < BYTES || datagram.length > Link.MAX_DATAGRAM ? LinkCounter.REFUSED_MALFORMED : null;
    }

    /** The three bytes that mean the same in every version: all that a peer of another one can be told. */
    static byte[] notice() {
        return ByteBuffer.allocate(3).putShort(MAGIC).put((byte) VERSION).array();
    }

    static DatagramHeader read(byte[] datagram) {
        ByteBuffer in = ByteBuffer.wrap(datagram).position(3);
        return new DatagramHeader(in.getInt(), new BootId(in.getLong(), in.getLong()), in.getInt(), in.getLong());
    }

    void write(ByteBuffer out) {
        out.putShort(MAGIC).put((byte) VERSION).putInt(keyId);
        out.putLong(boot.high()).putLong(boot.low()).putInt(session).putLong(sequence);
    }
}
