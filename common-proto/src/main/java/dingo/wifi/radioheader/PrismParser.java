package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.RadioFacts;

/**
 * Reads Prism headers, which are in the byte order of the host that captured them.
 *
 * <pre>
 * 0      4        8        24
 * | code | length | device | items of | DID:4 | status:2 | size:2 | value:4 |
 * </pre>
 */
final class PrismParser {
    private static final int ITEMS_AT = 24;
    private static final int ITEM_BYTES = 12;
    private static final int MAX_BYTES = 1024;

    private static final int MAC_TIME = 2;
    private static final int CHANNEL = 3;
    private static final int RSSI = 4;
    private static final int SIGNAL = 6;
    private static final int NOISE = 7;
    private static final int RATE = 8;
    private static final int IS_TRANSMITTED = 9;

    private static final long TIMER_PERIOD_US = 1L << 32;
    private static final long NEAR_WRAP_US = TIMER_PERIOD_US / 16;

    private long lastTimerUs;
    private long wrappedUs;

    /** Returns the header's size, or {@link RadioHeader#BAD}. */
    int parse(byte[] data, int start, int available, RadioHeader header) {
        if (available < ITEMS_AT) return RadioHeader.BAD;
        boolean bigEndian = Bytes.uint16(data, start + 4) == 0;
        int length = Bytes.int32(data, start + 4, bigEndian);
        if (length < ITEMS_AT || length > Math.min(available, MAX_BYTES)) return RadioHeader.BAD;
        for (int at = start + ITEMS_AT; at + ITEM_BYTES <= start + length; at += ITEM_BYTES) {
            boolean supplied = Bytes.uint16(data, at + 4) == 0;
            if (supplied) read(item(Bytes.int32(data, at, bigEndian)), Bytes.int32(data, at + 8, bigEndian), header);
        }
        return length;
    }

    /** Of a header that {@link #parse} accepted. The timer keeps the low 32 bits. */
    static void setTimer(byte[] data, int start, int end, long timerUs) {
        boolean bigEndian = Bytes.uint16(data, start + 4) == 0;
        for (int at = start + ITEMS_AT; at + ITEM_BYTES <= end; at += ITEM_BYTES) {
            if (item(Bytes.int32(data, at, bigEndian)) != MAC_TIME) continue;
            Bytes.putInt32(data, at + 8, bigEndian ? Integer.reverseBytes((int) timerUs) : (int) timerUs);
        }
    }

    /** Drivers spell the DID of item N as 0x000N0044 or as 0x0000N041. */
    private static int item(int did) {
        if ((did & 0xffff) == 0x0044) return did >>> 16;
        return (did & 0x0fff) == 0x0041 ? did >>> 12 : 0;
    }

    private void read(int item, int value, RadioHeader header) {
        switch (item) {
            case MAC_TIME -> header.tsftUs = value == 0 ? RadioFacts.NO_TSFT : unwrap(Integer.toUnsignedLong(value));
            case CHANNEL -> header.setChannel(value);
            case RSSI, SIGNAL -> {
                // Madwifi gives dBm as the signal, other drivers as the RSSI.
                int dbm = RadioHeader.dbmIfNegative(value);
                if (dbm != RadioFacts.NO_DBM) header.dbm = dbm;
            }
            case NOISE -> header.noiseDbm = RadioHeader.dbmIfNegative(value);
            case RATE -> header.modulation = ModulationCache.legacy(value, false);
            case IS_TRANSMITTED -> header.sentByThisRadio = value == 1;
            default -> {}
        }
    }

    /** Carries the 32-bit timer on past its wrap. Any other jump is a reset, and is passed on as it is. */
    private long unwrap(long timerUs) {
        long step = timerUs - lastTimerUs;
        if (step < NEAR_WRAP_US - TIMER_PERIOD_US) wrappedUs += TIMER_PERIOD_US;
        if (step > TIMER_PERIOD_US - NEAR_WRAP_US && wrappedUs > 0) wrappedUs -= TIMER_PERIOD_US;
        lastTimerUs = timerUs;
        return wrappedUs + timerUs;
    }
}
