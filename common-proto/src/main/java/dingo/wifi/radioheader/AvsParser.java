package dingo.wifi.radioheader;

import dingo.wifi.channel.Channels;
import dingo.wifi.frame.Bytes;

/**
 * Reads AVS headers, which are big-endian.
 *
 * <pre>
 * 0       4        8          16          24    28        32     36  44           48       52      56
 * | magic | length | MAC time | host time | PHY | channel | rate | … | level unit | signal | noise | preamble | …
 * </pre>
 */
final class AvsParser {
    private static final int MAGIC = 0x80211000;
    private static final int VERSION_BITS = 0xf;
    private static final int MIN_BYTES = 64;
    private static final int PHY_FREQUENCY_HOPPING = 1;
    private static final int UNIT_DBM = 2;
    private static final int NO_NOISE = -1;
    private static final int SHORT_PREAMBLE = 1;

    private AvsParser() {}

    static boolean startsAt(byte[] data, int start, int available) {
        return available >= MIN_BYTES && (field(data, start) & ~VERSION_BITS) == MAGIC;
    }

    /** Returns the header's size, or {@link RadioHeader#BAD}. */
    static int parse(byte[] data, int start, int available, RadioHeader header) {
        if (!startsAt(data, start, available)) return RadioHeader.BAD;
        int length = field(data, start + 4);
        if (length < MIN_BYTES || length > available) return RadioHeader.BAD;
        header.tsftUs = Long.reverseBytes(Bytes.int64(data, start + 8));
        if (field(data, start + 24) != PHY_FREQUENCY_HOPPING) {
            int channel = field(data, start + 28);
            boolean inKhz = channel > Channels.HIGHEST_MHZ;
            header.setChannel(inKhz ? channel / 1000 : channel);
        }
        int tenthsOfMbps = field(data, start + 32);
        header.modulation = ModulationCache.legacy(tenthsOfMbps / 5, field(data, start + 56) == SHORT_PREAMBLE);
        if (field(data, start + 44) == UNIT_DBM) {
            header.dbm = RadioHeader.dbmIfNegative(field(data, start + 48));
            int noise = field(data, start + 52);
            if (noise != NO_NOISE) header.noiseDbm = RadioHeader.dbmIfNegative(noise);
        }
        header.fcsMayBeOnes = true;
        return length;
    }

    static void setTimer(byte[] data, int start, long timerUs) {
        Bytes.putInt64(data, start + 8, Long.reverseBytes(timerUs));
    }

    private static int field(byte[] data, int at) {
        return Bytes.int32(data, at, true);
    }
}
