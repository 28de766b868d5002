package dingo.wifi.airtime;

import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;

/**
 * A frame's time on air: the standard's TXTIME, with the 6 µs of silence that end an OFDM frame at 2.4 GHz.
 *
 * <p>The parts of an A-MPDU share a preamble. For a part, {@link #micros} gives the time of its own bytes alone, and a
 * meter adds {@link #sharedMicros} once for each aggregate.
 *
 * <p>HE is taken as single-user on the whole channel with no packet extension, since a {@link Modulation} says no more.
 */
public final class Airtime {
    private static final int FCS_BYTES = 4;
    private static final int DELIMITER_BYTES = 4;
    private static final int SIGNAL_EXTENSION_US = 6;
    private static final int LEGACY_PREAMBLE_NS = 20_000;
    private static final int LEGACY_SYMBOL_NS = 4_000;

    private Airtime() {}

    /**
     * 0 if the rate is unknown.
     *
     * @param length without FCS
     * @param flags those of {@link RadioFacts}
     */
    public static int micros(Modulation m, int length, int mhz, int flags) {
        long bytes = Math.max(0, length) + (long) FCS_BYTES;
        if (m.phy() == Modulation.Phy.LEGACY) return legacyMicros(m, 8 * bytes, mhz);
        int symbolBits = OfdmSymbols.dataBits(m);
        if (symbolBits == 0) return 0;
        long delimitedBits = 8 * (DELIMITER_BYTES + ((bytes + 3) & ~3));
        if ((flags & RadioFacts.AGGREGATED) != 0) {
            return (int) Math.max(1, (delimitedBits * OfdmSymbols.nanos(m) / symbolBits + 500) / 1000);
        }
        // Since VHT even a lone frame travels as an A-MPDU.
        long dataNs =
                OfdmSymbols.count(m, m.phy() == Modulation.Phy.HT ? 8 * bytes : delimitedBits) * OfdmSymbols.nanos(m);
        if (m.phy() != Modulation.Phy.HE && !isGreenfield(m)) {
            dataNs = OfdmSymbols.ceil(dataNs, LEGACY_SYMBOL_NS) * LEGACY_SYMBOL_NS;
        }
        return (int) OfdmSymbols.ceil(preambleNs(m) + dataNs, 1000) + extensionUs(mhz);
    }

    /** What an A-MPDU takes beyond its parts: the preamble, and on average half a symbol of padding. */
    public static int sharedMicros(Modulation m, int mhz) {
        return OfdmSymbols.dataBits(m) == 0
                ? 0
                : (preambleNs(m) + OfdmSymbols.nanos(m) / 2 + 500) / 1000 + extensionUs(mhz);
    }

    /** 0 if the rate is unknown. */
    public static int kbps(Modulation m) {
        if (m.phy() == Modulation.Phy.LEGACY) return m.rate() * 500;
        return (int) Math.round(OfdmSymbols.dataBits(m) * 1e6 / OfdmSymbols.nanos(m));
    }

    /** The rate that the same modulation and coding give one spatial stream on 20 MHz, or 0 if it is unknown. */
    public static int streamKbps(Modulation m) {
        if (m.phy() == Modulation.Phy.LEGACY) return kbps(m);
        return (int) Math.round(OfdmSymbols.streamBits(m) * 1e6 / OfdmSymbols.nanos(m));
    }

    private static int legacyMicros(Modulation m, long bits, int mhz) {
        int rate = m.rate();
        return switch (rate) {
            case 0 -> 0;
            // 1 Mbit/s has no short preamble, whatever the driver says.
            case 2, 4, 11, 22, 44, 66 ->
                (rate > 2 && m.has(Modulation.SHORT_PREAMBLE) ? 96 : 192) + (int) OfdmSymbols.ceil(2 * bits, rate);
            default -> {
                long symbols = OfdmSymbols.ceil(OfdmSymbols.SERVICE_BITS + bits + OfdmSymbols.TAIL_BITS, 2L * rate);
                yield (int) ((LEGACY_PREAMBLE_NS + symbols * LEGACY_SYMBOL_NS) / 1000) + extensionUs(mhz);
            }
        };
    }

    private static int preambleNs(Modulation m) {
        int streams = m.streams();
        if (m.has(Modulation.STBC)) streams += m.phy() == Modulation.Phy.HT ? 1 : streams;
        int trainingFields = streams == 1 ? 1 : (streams + 1) & ~1;
        return switch (m.phy()) {
            case HT -> (isGreenfield(m) ? 20_000 : 32_000) + 4_000 * trainingFields;
            // The longest guard goes with the 4x training field, the others with the 2x.
            case HE -> 36_000 + trainingFields * ((m.guardNs() == 3200 ? 12_800 : 6_400) + m.guardNs());
            default -> 36_000 + 4_000 * trainingFields;
        };
    }

    private static boolean isGreenfield(Modulation m) {
        return m.phy() == Modulation.Phy.HT && m.has(Modulation.GREENFIELD);
    }

    private static int extensionUs(int mhz) {
        return mhz >= 2400 && mhz < 2500 ? SIGNAL_EXTENSION_US : 0;
    }
}
