package dingo.wifi.element;

import dingo.wifi.channel.Band;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The amendments of 802.11 that define a PHY. From {@link #B} to {@link #BE}, later is faster. */
public enum Standard {
    UNKNOWN,
    AH,
    AD,
    B,
    A,
    G,
    N,
    AC,
    AX,
    BE;

    private static final Set<Integer> OFDM_HALF_MBPS = Set.of(12, 18, 24, 36, 48, 72, 96, 108);

    /** Such as {@code 802.11ac}. */
    public String label() {
        return this == UNKNOWN ? "unknown" : "802.11" + name().toLowerCase(Locale.ROOT);
    }

    /** The newest that the elements show. */
    static Standard in(Elements elements, @Nullable Band band) {
        if (elements.has(Elements.EHT_CAPABILITIES) || elements.has(Elements.EHT_OPERATION)) return BE;
        if (elements.has(Elements.HE_CAPABILITIES) || elements.has(Elements.HE_OPERATION) || band == Band.GHZ_6) {
            return AX;
        }
        // Some vendors announce VHT on 2.4 GHz, where the standard has none.
        boolean vht = elements.has(Elements.VHT_CAPABILITIES) || elements.has(Elements.VHT_OPERATION);
        if (vht && band != Band.GHZ_2) return AC;
        if (elements.has(Elements.HT_CAPABILITIES) || elements.has(Elements.HT_OPERATION)) return N;
        if (band == Band.GHZ_5) return A;
        if (hasOfdm(elements.first(Elements.RATES)) || hasOfdm(elements.first(Elements.EXTENDED_RATES))) return G;
        return elements.has(Elements.RATES) ? B : UNKNOWN;
    }

    private static boolean hasOfdm(Field rates) {
        for (int at = 0; at < rates.size(); at++) {
            if (OFDM_HALF_MBPS.contains(rates.uint8(at) & 0x7f)) return true;
        }
        return false;
    }
}
