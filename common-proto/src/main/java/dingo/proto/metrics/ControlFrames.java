package dingo.proto.metrics;

import dingo.wifi.frame.MacHeader;

/** The control frames that go before and after data. */
final class ControlFrames {
    private static final int BLOCK_ACK = 9;
    private static final int RTS = 11;
    private static final int CTS = 12;
    private static final int ACK = 13;

    private ControlFrames() {}

    static boolean isRts(MacHeader header) {
        return is(header, RTS);
    }

    static boolean isCts(MacHeader header) {
        return is(header, CTS);
    }

    static boolean isBlockAck(MacHeader header) {
        return is(header, BLOCK_ACK);
    }

    static boolean isAnswer(MacHeader header) {
        return is(header, BLOCK_ACK) || is(header, ACK);
    }

    private static boolean is(MacHeader header, int subtype) {
        return header.type() == MacHeader.CONTROL && header.subtype() == subtype;
    }
}
