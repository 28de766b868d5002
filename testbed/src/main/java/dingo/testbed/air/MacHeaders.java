package dingo.testbed.air;

import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;

/** Writes the MAC headers that simulated stations send. */
final class MacHeaders {
    // The first byte of the frame control field: subtype and type.
    static final int ASSOCIATION_REQUEST = 0x00;
    static final int ASSOCIATION_RESPONSE = 0x10;
    static final int REASSOCIATION_REQUEST = 0x20;
    static final int REASSOCIATION_RESPONSE = 0x30;
    static final int PROBE_REQUEST = 0x40;
    static final int PROBE_RESPONSE = 0x50;
    static final int BEACON = 0x80;
    static final int DISASSOCIATION = 0xa0;
    static final int AUTHENTICATION = 0xb0;
    static final int DEAUTHENTICATION = 0xc0;
    /** Unencrypted, as the frames of a key handshake are. */
    static final int CLEAR_DATA = 0x08;

    static final int BLOCK_ACK = 0x94;
    static final int RTS = 0xb4;
    static final int CTS = 0xc4;
    static final int ACK = 0xd4;
    static final int QOS_DATA = 0x88;

    static final int BLOCK_ACK_BYTES = 28;
    static final int REPLY_BYTES = 10;

    private static final int TO_DS = 0x01;
    private static final int FROM_DS = 0x02;
    private static final int RETRY = 0x08;
    private static final int PROTECTED = 0x40;
    private static final long ROUTER = 0x02ff_0000_0001L;

    private MacHeaders() {}

    static MacHeader control(int kind, int durationUs, long receiver, long transmitter) {
        return MacHeader.of(begin(kind, 0, durationUs, receiver, transmitter));
    }

    static MacHeader of(Packet packet, Station from, int sequence, int durationUs, boolean retry) {
        long receiver = packet.to() == null ? MacAddress.BROADCAST : packet.to().address();
        boolean data = packet.kind() == QOS_DATA;
        int direction = data || packet.kind() == CLEAR_DATA ? (from.servesBss ? FROM_DS : TO_DS) : 0;
        int flags = (retry ? RETRY : 0) | (data ? PROTECTED : 0) | direction;
        byte[] bytes = begin(packet.kind(), flags, durationUs, receiver, from.address());
        long bssid = from.servesBss ? from.address() : receiver;
        putAddress(bytes, 16, data ? ROUTER : bssid);
        bytes[22] = (byte) (sequence << 4);
        bytes[23] = (byte) (sequence >> 4);
        bytes[24] = (byte) packet.tid();
        return MacHeader.of(bytes);
    }

    /** Room for the longest header; {@link MacHeader#of} keeps only what the kind has. */
    private static byte[] begin(int kind, int flags, int durationUs, long receiver, long transmitter) {
        byte[] bytes = new byte[26];
        bytes[0] = (byte) kind;
        bytes[1] = (byte) flags;
        bytes[2] = (byte) durationUs;
        bytes[3] = (byte) (durationUs >> 8);
        putAddress(bytes, 4, receiver);
        putAddress(bytes, 10, transmitter);
        return bytes;
    }

    private static void putAddress(byte[] bytes, int at, long address) {
        for (int i = 0; i < 6; i++) bytes[at + i] = (byte) (address >>> (40 - 8 * i));
    }
}
