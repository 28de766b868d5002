package dingo.wifi.radioheader;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Modulation.Phy;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes radiotap's rate fields. A reader gives null for a field that names no rate; a writer expects zeros.
 *
 * <pre>
 * MCS  | known | flags | index |
 * VHT  | known:2 | flags | bandwidth | MCS and streams, for 4 users | coding | group | partial AID:2 |
 * HE   | known:2 | known:2 | MCS, coding, STBC:2 | :2 | bandwidth, guard:2 | space-time streams:2 |
 * </pre>
 */
final class RadiotapRates {
    private static final int HT_WIDTH = 0x03;
    private static final int HT_KNOWS_WIDTH = 0x01;
    private static final int HT_KNOWS_INDEX = 0x02;
    // These three have the same bit among the flags and among what is known.
    private static final int HT_SHORT_GUARD = 0x04;
    private static final int HT_GREENFIELD = 0x08;
    private static final int HT_LDPC = 0x10;
    private static final int HT_KNOWS_STBC = 0x20;
    private static final int HT_STBC_STREAMS = 0x60;
    private static final int HT_ONE_STBC_STREAM = 0x20;
    private static final int HT_KNOWS_ALL = 0x3f;

    private static final int VHT_STBC = 0x01;
    private static final int VHT_SHORT_GUARD = 0x04;
    private static final int VHT_KNOWS_WIDTH = 0x40;
    private static final int VHT_USERS = 4;
    /** By bandwidth code: a frame may fill only part of a wider channel. */
    private static final int[] VHT_WIDTHS = {20, 40, 20, 20, 80, 40, 40, 20, 20, 20, 20, 160, 80, 80, 40, 40, 40, 40};

    private static final int HE_KNOWS_MCS = 0x0020;
    private static final int HE_KNOWS_CODING = 0x0080;
    private static final int HE_KNOWS_STBC = 0x0200;
    private static final int HE_KNOWS_WIDTH = 0x4000;
    private static final int HE_KNOWS_GUARD = 0x0002;
    private static final int HE_LDPC = 0x2000;
    private static final int HE_STBC = 0x8000;
    /** Four channel widths, then resource units, each as the narrowest channel that holds it. */
    private static final int[] HE_WIDTHS = {20, 40, 80, 160, 20, 20, 20, 20, 40, 80, 160};

    private static final int BSD_FIRST_MCS = 0x80;
    private static final int BSD_LAST_MCS = 0x8f;

    private RadiotapRates() {}

    static Modulation readRate(int rate, int flags) {
        // BSD drivers put an MCS index here, with the top bit set.
        if (rate >= BSD_FIRST_MCS && rate <= BSD_LAST_MCS) {
            return ModulationCache.ht(rate - BSD_FIRST_MCS, false, (flags & Radiotap.FLAG_SHORT_GUARD) != 0, 0);
        }
        return ModulationCache.legacy(rate, (flags & Radiotap.FLAG_SHORT_PREAMBLE) != 0);
    }

    static @Nullable Modulation readHt(byte[] data, int at) {
        int known = data[at];
        int flags = data[at + 1];
        if ((known & HT_KNOWS_INDEX) == 0) return null;
        int options = bitIf((known & flags & HT_GREENFIELD) != 0, Modulation.GREENFIELD)
                | bitIf((known & flags & HT_LDPC) != 0, Modulation.LDPC)
                | bitIf((known & HT_KNOWS_STBC) != 0 && (flags & HT_STBC_STREAMS) != 0, Modulation.STBC);
        boolean wide = (known & HT_KNOWS_WIDTH) != 0 && (flags & HT_WIDTH) == 1;
        return ModulationCache.ht(data[at + 2] & 0xff, wide, (known & flags & HT_SHORT_GUARD) != 0, options);
    }

    static void writeHt(Modulation modulation, byte[] out, int at) {
        out[at] = HT_KNOWS_ALL;
        out[at + 1] = (byte) (bitIf(modulation.widthMhz() > 20, 1)
                | bitIf(modulation.guardNs() < 800, HT_SHORT_GUARD)
                | bitIf(modulation.has(Modulation.GREENFIELD), HT_GREENFIELD)
                | bitIf(modulation.has(Modulation.LDPC), HT_LDPC)
                | bitIf(modulation.has(Modulation.STBC), HT_ONE_STBC_STREAM));
        out[at + 2] = (byte) modulation.rate();
    }

    static @Nullable Modulation readVht(byte[] data, int at) {
        int known = data[at];
        int flags = data[at + 2] & known;
        int width = (known & VHT_KNOWS_WIDTH) == 0 ? 20 : width(VHT_WIDTHS, data[at + 3] & 0x1f);
        for (int user = 0; user < VHT_USERS; user++) {
            int rate = data[at + 4 + user] & 0xff;
            if ((rate & 15) == 0) continue;
            int options = bitIf((flags & VHT_STBC) != 0, Modulation.STBC)
                    | bitIf((data[at + 8] & (1 << user)) != 0, Modulation.LDPC);
            int guardNs = (flags & VHT_SHORT_GUARD) != 0 ? 400 : 800;
            return ModulationCache.of(Phy.VHT, rate >> 4, rate & 15, width, guardNs, options);
        }
        return null;
    }

    static void writeVht(Modulation modulation, byte[] out, int at) {
        out[at] = VHT_STBC | VHT_SHORT_GUARD | VHT_KNOWS_WIDTH;
        out[at + 2] = (byte)
                (bitIf(modulation.has(Modulation.STBC), VHT_STBC) | bitIf(modulation.guardNs() < 800, VHT_SHORT_GUARD));
        out[at + 3] = (byte) widthCode(VHT_WIDTHS, modulation.widthMhz());
        out[at + 4] = (byte) ((modulation.rate() << 4) | Math.min(modulation.streams(), 15));
        out[at + 8] = (byte) bitIf(modulation.has(Modulation.LDPC), 1);
    }

    static @Nullable Modulation readHe(byte[] data, int at) {
        int known = Bytes.uint16(data, at);
        if ((known & HE_KNOWS_MCS) == 0) return null;
        int coding = Bytes.uint16(data, at + 4);
        int shape = data[at + 8];
        boolean stbc = (known & HE_KNOWS_STBC) != 0 && (coding & HE_STBC) != 0;
        int options = bitIf(stbc, Modulation.STBC)
                | bitIf((known & HE_KNOWS_CODING) != 0 && (coding & HE_LDPC) != 0, Modulation.LDPC);
        int width = (known & HE_KNOWS_WIDTH) == 0 ? 20 : width(HE_WIDTHS, shape & 15);
        int guardCode = (data[at + 2] & HE_KNOWS_GUARD) == 0 ? 0 : ((shape >> 4) & 3) % 3;
        int streams = Math.max(1, (data[at + 10] & 15) / (stbc ? 2 : 1));
        return ModulationCache.of(Phy.HE, (coding >> 8) & 15, streams, width, 800 << guardCode, options);
    }

    static void writeHe(Modulation modulation, byte[] out, int at) {
        boolean stbc = modulation.has(Modulation.STBC);
        Bytes.putInt16(out, at, HE_KNOWS_MCS | HE_KNOWS_CODING | HE_KNOWS_STBC | HE_KNOWS_WIDTH);
        out[at + 2] = HE_KNOWS_GUARD;
        int coding = bitIf(stbc, HE_STBC) | bitIf(modulation.has(Modulation.LDPC), HE_LDPC);
        Bytes.putInt16(out, at + 4, coding | ((modulation.rate() & 15) << 8));
        int guardCode = Math.min(2, modulation.guardNs() / 1600);
        out[at + 8] = (byte) (widthCode(HE_WIDTHS, modulation.widthMhz()) | (guardCode << 4));
        out[at + 10] = (byte) Math.min(15, modulation.streams() * (stbc ? 2 : 1));
    }

    private static int width(int[] widths, int code) {
        return code < widths.length ? widths[code] : 20;
    }

    /** The first code for a width, or for the widest that the field can state. */
    private static int widthCode(int[] widths, int widthMhz) {
        for (int code = 0; code < widths.length; code++) {
            if (widths[code] == Math.min(widthMhz, 160)) return code;
        }
        return 0;
    }

    private static int bitIf(boolean condition, int bit) {
        return condition ? bit : 0;
    }
}
