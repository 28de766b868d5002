package dingo.wifi.frame;

/**
 * A short digest that tells apart frames with equal headers. It covers the first eight bytes of the body where those
 * are a beacon's or probe response's timestamp, a cipher's packet number, or what a block ACK acknowledges.
 */
public final class BodyDigest {
    public static final int NONE = 0;
    public static final int COVERED_BYTES = 8;

    private static final int PROBE_RESPONSE = 5;
    private static final int BEACON = 8;
    private static final int BLOCK_ACK = 9;
    /** Set by TKIP, CCMP and GCMP. A driver that decrypts may leave the protected bit, and take this header away. */
    private static final long EXTENDED_IV = 0x20L << 24;

    private BodyDigest() {}

    public static int of(MacHeader header, byte[] data, int bodyAt, int bodyLength) {
        if (bodyLength < COVERED_BYTES) return NONE;
        long covered = Bytes.int64(data, bodyAt);
        boolean distinguishes = header.isProtected()
                ? (covered & EXTENDED_IV) != 0
                : covered != 0 && (hasTimestamp(header) || isBlockAck(header));
        if (!distinguishes) return NONE;
        long mixed = covered * 0x9e3779b97f4a7c15L;
        int digest = (int) (((mixed ^ (mixed >>> 29)) * 0xd6e8feb86659fd93L) >>> 32);
        return digest == NONE ? 1 : digest;
    }

    /** Whether the body begins with the sender's timer. The extension frames are the beacons of 802.11ad and ah. */
    public static boolean hasTimestamp(MacHeader header) {
        int subtype = header.subtype();
        return header.type() == MacHeader.MANAGEMENT
                ? subtype == BEACON || subtype == PROBE_RESPONSE
                : header.type() == MacHeader.EXTENSION && subtype <= 1;
    }

    private static boolean isBlockAck(MacHeader header) {
        return header.type() == MacHeader.CONTROL && header.subtype() == BLOCK_ACK;
    }
}
