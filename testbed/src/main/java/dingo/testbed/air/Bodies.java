package dingo.testbed.air;

import dingo.wifi.frame.MacAddress;

/** Writes the bodies of all frames but beacons and probe responses. Nonces, keys and checks are filler. */
final class Bodies {
    static final int SUCCESS = 0;
    static final int CHALLENGE_FAILURE = 15;
    static final int ACCESS_POINT_FULL = 17;

    static final int REASON_ACCESS_POINT_FULL = 5;
    static final int REASON_NOT_ASSOCIATED = 7;
    static final int REASON_HANDSHAKE_TIMEOUT = 15;

    private static final int OPEN_SYSTEM = 0;
    private static final int SAE = 3;
    private static final int SAE_GROUP = 19;
    /** By message of the four-way handshake: pairwise, and which of install, ACK, MIC, secure and encrypted. */
    private static final int[] KEY_INFORMATION = {0x008a, 0x010a, 0x13ca, 0x030a};

    private static final int KEY_DESCRIPTOR_BYTES = 95;
    private static final int WRAPPED_GROUP_KEY_BYTES = 56;

    private Bodies() {}

    /** CCMP's, with the bit that says that it is extended. */
    static byte[] cipherHeader(long packetNumber) {
        return new BodyWriter()
                .int16((int) packetNumber)
                .bytes(0, 0x20)
                .int32((int) (packetNumber >> 16))
                .toBytes();
    }

    /** Compressed, with a bitmap of 64 frames. */
    static byte[] blockAck(int tid, int firstSequence, long bitmap) {
        return new BodyWriter()
                .int16(0x0004 | tid << 12)
                .int16(firstSequence << 4)
                .int64(bitmap)
                .toBytes();
    }

    static byte[] probeRequest(int mhz) {
        return new BodyWriter()
                .element(Elements.SSID)
                .append(Elements.rates(mhz))
                .vendorElement(28)
                .toBytes();
    }

    static byte[] openAuthentication(int step) {
        return authentication(OPEN_SYSTEM, step, SUCCESS).toBytes();
    }

    /** A scalar and an element of the 256-bit group. */
    static byte[] saeCommit() {
        return authentication(SAE, 1, SUCCESS).int16(SAE_GROUP).filler(32 + 64).toBytes();
    }

    static byte[] saeConfirm() {
        return authentication(SAE, 2, SUCCESS).int16(1).filler(32).toBytes();
    }

    static byte[] saeRejection() {
        return authentication(SAE, 2, CHALLENGE_FAILURE).toBytes();
    }

    /** A reassociation request if it names the access point that the client leaves. */
    static byte[] associationRequest(Bss bss, long leftBssid, boolean sae) {
        var body = new BodyWriter().int16(Elements.CAPABILITY).int16(10);
        if (leftBssid != MacAddress.NONE) body.address(leftBssid);
        return body.append(Elements.ssid(bss))
                .append(Elements.rates(bss.mhz()))
                .append(Elements.rsn(!sae, sae))
                .vendorElement(leftBssid == MacAddress.NONE ? 30 : 24)
                .toBytes();
    }

    static byte[] associationResponse(Bss bss, int status) {
        return new BodyWriter()
                .int16(Elements.CAPABILITY)
                .int16(status)
                .int16(status == SUCCESS ? 0xc001 + bss.clients() : 0)
                .append(Elements.rates(bss.mhz()))
                .vendorElement(32)
                .toBytes();
    }

    /** Of a deauthentication or a disassociation. */
    static byte[] reason(int code) {
        return new BodyWriter().int16(code).toBytes();
    }

    /** Message 1 to 4 of the four-way handshake, behind its LLC header. */
    static byte[] key(int message, int replayCounter, boolean sae) {
        byte[] keyData = switch (message) {
            case 2 -> Elements.rsn(!sae, sae);
            case 3 -> new BodyWriter().filler(WRAPPED_GROUP_KEY_BYTES).toBytes();
            default -> Mpdu.NO_BODY;
        };
        // With SAE the descriptor's version is 0.
        int information = KEY_INFORMATION[message - 1] & (sae ? ~7 : ~0);
        var body = new BodyWriter()
                .bytes(0xaa, 0xaa, 3, 0, 0, 0, 0x88, 0x8e)
                .bytes(2, 3)
                .bigEndian16(KEY_DESCRIPTOR_BYTES + keyData.length)
                .bytes(2)
                .bigEndian16(information)
                .bigEndian16(message % 2 == 1 ? 16 : 0)
                .zeros(6)
                .bigEndian16(replayCounter);
        if (message == 4) body.zeros(32);
        else body.filler(32);
        body.zeros(16 + 8 + 8);
        if (message == 1) body.zeros(16);
        else body.filler(16);
        return body.bigEndian16(keyData.length).append(keyData).toBytes();
    }

    private static BodyWriter authentication(int algorithm, int step, int status) {
        return new BodyWriter().int16(algorithm).int16(step).int16(status);
    }
}
