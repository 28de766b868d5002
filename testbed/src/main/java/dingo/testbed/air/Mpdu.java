package dingo.testbed.air;

import dingo.wifi.frame.MacHeader;

/**
 * A frame's bytes.
 *
 * @param body all of it, except that of encrypted data only the cipher's header is given
 * @param length without the FCS
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Mpdu(MacHeader header, byte[] body, int length) {
    static final byte[] NO_BODY = {};

    static Mpdu of(MacHeader header, byte[] body) {
        return new Mpdu(header, body, header.size() + body.length);
    }
}
