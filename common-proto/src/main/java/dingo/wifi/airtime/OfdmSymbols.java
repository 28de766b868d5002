package dingo.wifi.airtime;

import dingo.wifi.frame.Modulation;

/** The OFDM symbols of HT, VHT and HE: how long one lasts, what it carries, and how many a frame needs. */
final class OfdmSymbols {
    static final int SERVICE_BITS = 16;
    static final int TAIL_BITS = 6;

    // By MCS: bits on a subcarrier, and the code rate in twelfths.
    private static final int[] BITS = {1, 2, 2, 4, 4, 6, 6, 6, 8, 8, 10, 10};
    private static final int[] TWELFTHS = {6, 6, 9, 6, 9, 8, 9, 10, 9, 10, 9, 10};

    private static final int HT_DUPLICATE = 32;
    /** HT's MCS 33 to 76 modulate each stream differently: the bits on a subcarrier, summed over the streams. */
    private static final int[] UNEQUAL_BITS = {
        6, 8, 10, 6, 8, 10, 8, 10, 10, 12, 14, 14, 16, 8, 10, 10, 12, 14, 14, 16, 10, 12, 14, 12, 14, 16, 18, 16, 18,
        20, 20, 22, 10, 12, 14, 12, 14, 16, 18, 16, 18, 20, 20, 22
    };

    private OfdmSymbols() {}

    static int nanos(Modulation m) {
        return (m.phy() == Modulation.Phy.HE ? 12_800 : 3_200) + m.guardNs();
    }

    /** 0 for a rate that does not exist. */
    static int dataBits(Modulation m) {
        int codedBits = codedBits(m);
        return codedBits == 0 ? 0 : codedBits * twelfths(m) / 12;
    }

    /** The data bits of one spatial stream on 20 MHz. */
    static int streamBits(Modulation m) {
        int narrow = m.phy() == Modulation.Phy.HE ? 234 : 52;
        return dataBits(m) * narrow / Math.max(1, subcarriers(m) * m.streams());
    }

    static long count(Modulation m, long frameBits) {
        int dataBits = dataBits(m);
        int step = m.has(Modulation.STBC) ? 2 : 1;
        long bits = SERVICE_BITS + frameBits;
        if (!m.has(Modulation.LDPC)) return step * ceil(bits + TAIL_BITS * encoders(m), (long) step * dataBits);
        long symbols = step * ceil(bits, (long) step * dataBits);
        // HE grows by quarters of a symbol, so it gains a whole one only if the last quarter is in use.
        if (m.phy() == Modulation.Phy.HE && 4 * (symbols * dataBits - bits) >= (long) step * dataBits) return symbols;
        long payloadBits = m.phy() == Modulation.Phy.HT ? bits : symbols * dataBits;
        return puncturesTooMuch(payloadBits, symbols * codedBits(m), twelfths(m)) ? symbols + step : symbols;
    }

    static long ceil(long dividend, long divisor) {
        return (dividend + divisor - 1) / divisor;
    }

    /** A convolutional encoder serves 300 Mbit/s in HT and 600 in VHT, where a few rates use one or two more. */
    private static long encoders(Modulation m) {
        return m.phy() == Modulation.Phy.HE ? 1 : ceil(dataBits(m), m.phy() == Modulation.Phy.HT ? 1080 : 2160);
    }

    /** Whether fitting LDPC codewords into these symbols would cost so much parity that the sender adds a symbol. */
    private static boolean puncturesTooMuch(long payloadBits, long roomBits, int twelfths) {
        double parity = (12 - twelfths) / 12.0;
        long codeBits = codewordBits(payloadBits, roomBits, twelfths);
        long shortened = Math.max(0, codeBits * twelfths / 12 - payloadBits);
        long punctured = Math.max(0, codeBits - roomBits - shortened);
        return punctured > 0.3 * codeBits * parity
                || (punctured > 0.1 * codeBits * parity && shortened < 1.2 * punctured * (1 - parity) / parity);
    }

    private static long codewordBits(long payloadBits, long roomBits, int twelfths) {
        long spare = 12 * (roomBits - payloadBits) / (12 - twelfths);
        if (roomBits <= 648) return spare >= 912 ? 1296 : 648;
        if (roomBits <= 1296) return spare >= 1464 ? 1944 : 1296;
        if (roomBits <= 1944) return 1944;
        if (roomBits <= 2592) return spare >= 2916 ? 2 * 1944 : 2 * 1296;
        return 1944 * ceil(payloadBits, 162L * twelfths);
    }

    private static int codedBits(Modulation m) {
        int mcs = m.rate();
        return switch (m.phy()) {
            case HT -> {
                if (mcs < HT_DUPLICATE) yield subcarriers(m) * BITS[mcs % 8] * (mcs / 8 + 1);
                if (mcs == HT_DUPLICATE) yield 48;
                int unequal = mcs - HT_DUPLICATE - 1;
                yield unequal < UNEQUAL_BITS.length ? subcarriers(m) * UNEQUAL_BITS[unequal] : 0;
            }
            case VHT, HE -> mcs < BITS.length ? subcarriers(m) * BITS[mcs] * m.streams() : 0;
            default -> 0;
        };
    }

    private static int twelfths(Modulation m) {
        int mcs = m.rate();
        if (m.phy() != Modulation.Phy.HT) return TWELFTHS[mcs];
        if (mcs < HT_DUPLICATE) return TWELFTHS[mcs % 8];
        return (mcs >= 36 && mcs <= 38) || (mcs >= 46 && mcs <= 52) || mcs >= 65 ? 9 : 6;
    }

    private static int subcarriers(Modulation m) {
        boolean he = m.phy() == Modulation.Phy.HE;
        return switch (m.widthMhz()) {
            case 20 -> he ? 234 : 52;
            case 40 -> he ? 468 : 108;
            default -> (he ? 980 : 234) * (m.widthMhz() / 80);
        };
    }
}
