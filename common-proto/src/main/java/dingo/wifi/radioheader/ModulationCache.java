package dingo.wifi.radioheader;

import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Modulation.Phy;
import org.jspecify.annotations.Nullable;

/** Hands out shared {@link Modulation} instances, since a capture has millions of frames and few rates. */
final class ModulationCache {
    private static final int SLOT_BITS = 11;
    /** Threads share this with no lock: the entries are immutable, and a lost write costs one allocation. */
    private static final @Nullable Modulation[] RECENT = new Modulation[1 << SLOT_BITS];

    private ModulationCache() {}

    static Modulation legacy(int halfMbps, boolean shortPreamble) {
        if (halfMbps <= 0 || halfMbps > 255) return Modulation.UNKNOWN;
        return of(Phy.LEGACY, halfMbps, 1, 20, 800, shortPreamble ? Modulation.SHORT_PREAMBLE : 0);
    }

    static Modulation ht(int mcs, boolean wide, boolean shortGuard, int options) {
        return of(Phy.HT, mcs, htStreams(mcs), wide ? 40 : 20, shortGuard ? 400 : 800, options);
    }

    static Modulation of(Phy phy, int rate, int streams, int widthMhz, int guardNs, int options) {
        int key = rate ^ (streams << 8) ^ (options << 13) ^ (widthMhz << 15) ^ (guardNs << 20);
        int slot = (key * 0x9e3779b9) >>> (32 - SLOT_BITS);
        Modulation known = RECENT[slot];
        if (known != null
                && known.phy() == phy
                && known.rate() == rate
                && known.streams() == streams
                && known.widthMhz() == widthMhz
                && known.guardNs() == guardNs
                && known.options() == options) {
            return known;
        }
        var made = new Modulation(phy, rate, streams, widthMhz, guardNs, options);
        RECENT[slot] = made;
        return made;
    }

    private static int htStreams(int mcs) {
        if (mcs < 32) return mcs / 8 + 1;
        if (mcs == 32 || mcs > 76) return 1;
        if (mcs <= 38) return 2;
        return mcs <= 52 ? 3 : 4;
    }
}
