package dingo.testbed.air;

import dingo.wifi.frame.Modulation;
import java.util.List;

/** The 802.11b and a/g rates, slowest first, each with the signal-to-noise ratio that it needs. */
enum Rate {
    B1(2, 2),
    B2(4, 4),
    B5(11, 6),
    G6(12, 6),
    G9(18, 7),
    B11(22, 9),
    G12(24, 9),
    G18(36, 11),
    G24(48, 14),
    G36(72, 18),
    G48(96, 22),
    G54(108, 23);

    private static final List<Rate> ALL = List.of(values());
    private static final int FCS_BYTES = 4;
    private static final int FADE_MARGIN_DB = 6;

    final int neededSnrDb;
    final boolean ofdm;
    private final int halfMbps;

    Rate(int halfMbps, int neededSnrDb) {
        this.halfMbps = halfMbps;
        this.neededSnrDb = neededSnrDb;
        this.ofdm = halfMbps % 6 == 0;
    }

    static Rate lowest(int mhz) {
        return Propagation.isLowBand(mhz) ? B1 : G6;
    }

    /** The fastest rate that leaves room for fading. */
    static Rate forLink(double meanSnrDb, int mhz, boolean onlyB) {
        for (int i = ALL.size() - 1; i >= 0; i--) {
            Rate rate = ALL.get(i);
            boolean usable = Propagation.isLowBand(mhz) ? !(onlyB && rate.ofdm) : rate.ofdm;
            if (usable && rate.neededSnrDb + FADE_MARGIN_DB <= meanSnrDb) return rate;
        }
        return lowest(mhz);
    }

    /** The basic rate of the control frames that go with this one. */
    Rate control() {
        if (!ofdm) return this == B1 ? B1 : B2;
        if (halfMbps >= G24.halfMbps) return G24;
        return halfMbps >= G12.halfMbps ? G12 : G6;
    }

    int airtimeUs(int length) {
        int bits = 8 * (length + FCS_BYTES);
        if (!ofdm) return 192 + (2 * bits + halfMbps - 1) / halfMbps;
        int bitsPerSymbol = 2 * halfMbps;
        return 20 + 4 * ((16 + bits + 6 + bitsPerSymbol - 1) / bitsPerSymbol);
    }

    /** On 2.4 GHz, OFDM's 6 microseconds of silent signal extension bring the gap to that of 5 GHz. */
    int sifsUs() {
        return ofdm ? 16 : 10;
    }

    Modulation modulation() {
        return Modulation.legacy(halfMbps, false);
    }
}
