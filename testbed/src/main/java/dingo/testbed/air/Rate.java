package dingo.testbed.air;

import dingo.wifi.channel.Band;
import dingo.wifi.element.Standard;
import dingo.wifi.frame.Modulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A way to send a frame, with the signal that it needs and the time that it takes. It shares no code with the daemons'
 * own reckoning of airtime, so that it can be their yardstick.
 */
final class Rate {
    static final Rate B1 = legacy(2, 2);
    static final Rate B2 = legacy(4, 4);
    static final Rate G6 = legacy(12, 6);
    static final Rate G12 = legacy(24, 9);
    static final Rate G24 = legacy(48, 14);
    static final Rate G54 = legacy(108, 23);

    /** By the signal that they need. */
    private static final List<Rate> LEGACY = List.of(
            B1,
            B2,
            legacy(11, 6),
            G6,
            legacy(18, 7),
            legacy(22, 9),
            G12,
            legacy(36, 11),
            G24,
            legacy(72, 18),
            legacy(96, 22),
            G54);

    // By MCS: the data bits on a subcarrier in sixths, and the signal-to-noise ratio that one 20 MHz stream needs.
    private static final int[] SIXTHS = {3, 6, 9, 12, 18, 24, 27, 30, 36, 40, 45, 50};
    private static final int[] SNR_DB = {6, 9, 11, 14, 18, 22, 23, 24, 29, 31, 34, 36};
    private static final int SECOND_STREAM_DB = 3;
    private static final int FADE_MARGIN_DB = 6;
    private static final int FCS_BYTES = 4;
    private static final int DELIMITER_BYTES = 4;
    private static final int SERVICE_AND_TAIL_BITS = 22;
    private static final Map<Capabilities, List<Rate>> LADDERS = new ConcurrentHashMap<>();

    final Standard standard;
    final Modulation modulation;
    /** Over the noise of 20 MHz, whatever the rate's own width. */
    final double neededSnrDb;

    /** In 4 microseconds, or in the 13.6 of 802.11ax. */
    private final int symbolBits;

    private Rate(Standard standard, Modulation modulation, double neededSnrDb, int symbolBits) {
        this.standard = standard;
        this.modulation = modulation;
        this.neededSnrDb = neededSnrDb;
        this.symbolBits = symbolBits;
    }

    private static Rate legacy(int halfMbps, int neededSnrDb) {
        Standard standard = halfMbps % 6 == 0 ? Standard.G : Standard.B;
        return new Rate(standard, Modulation.legacy(halfMbps, false), neededSnrDb, 2 * halfMbps);
    }

    /** A rate of 802.11n, ac or ax with one or two streams. */
    static Rate of(Standard standard, int mcs, int streams, int widthMhz) {
        boolean he = standard == Standard.AX;
        int subcarriers = switch (widthMhz) {
            case 20 -> he ? 234 : 52;
            case 40 -> he ? 468 : 108;
            default -> (he ? 980 : 234) * widthMhz / 80;
        };
        Modulation modulation = standard == Standard.N
                ? new Modulation(Modulation.Phy.HT, mcs + 8 * (streams - 1), streams, widthMhz, 800, 0)
                : new Modulation(he ? Modulation.Phy.HE : Modulation.Phy.VHT, mcs, streams, widthMhz, 800, 0);
        double snrDb = SNR_DB[mcs] + Spectrum.widthDb(widthMhz) + SECOND_STREAM_DB * (streams - 1);
        return new Rate(standard, modulation, snrDb, subcarriers * streams * SIXTHS[mcs] / 6);
    }

    static Rate lowest(int mhz) {
        return Propagation.band(mhz) == Band.GHZ_2 ? B1 : G6;
    }

    /** The fastest rate that leaves room for fading, given {@link Capabilities#sharedWith what a link can use}. */
    static Rate forLink(double meanSnrDb, Capabilities link) {
        List<Rate> ladder = LADDERS.computeIfAbsent(link, Rate::ladder);
        for (int i = ladder.size() - 1; i > 0; i--) {
            if (ladder.get(i).neededSnrDb + FADE_MARGIN_DB <= meanSnrDb) return ladder.get(i);
        }
        return ladder.get(0);
    }

    /** A link's rates, slowest first. */
    private static List<Rate> ladder(Capabilities link) {
        if (link.standard().compareTo(Standard.N) < 0) {
            return LEGACY.stream()
                    .filter(rate -> link.highestBand() == Band.GHZ_2 ? link.decodes(rate) : rate.isOfdm())
                    .toList();
        }
        var rates = new ArrayList<Rate>();
        for (int width = Spectrum.NARROW_MHZ; width <= link.widthMhz(); width *= 2) {
            int highestMcs = switch (link.standard()) {
                case AX -> 11;
                case AC -> width == Spectrum.NARROW_MHZ ? 8 : 9;
                default -> 7;
            };
            for (int streams = 1; streams <= link.streams(); streams++) {
                for (int mcs = 0; mcs <= highestMcs; mcs++) rates.add(of(link.standard(), mcs, streams, width));
            }
        }
        rates.sort(Comparator.comparingInt(rate -> rate.symbolBits));
        return rates;
    }

    boolean isOfdm() {
        return standard != Standard.B;
    }

    boolean aggregates() {
        return standard.compareTo(Standard.N) >= 0;
    }

    /** The basic rate of the control frames that go with this one: the fastest that is modulated no more finely. */
    Rate control() {
        if (!isOfdm()) return modulation.rate() == B1.modulation.rate() ? B1 : B2;
        double oneNarrowStreamDb =
                neededSnrDb - Spectrum.widthDb(modulation.widthMhz()) - SECOND_STREAM_DB * (modulation.streams() - 1);
        if (oneNarrowStreamDb >= G24.neededSnrDb) return G24;
        return oneNarrowStreamDb >= G12.neededSnrDb ? G12 : G6;
    }

    /** What a frame of this length, without its FCS, adds to an A-MPDU. */
    static int subframeBytes(int length) {
        return DELIMITER_BYTES + ((length + FCS_BYTES + 3) & ~3);
    }

    /** Of a frame that is sent alone. Since 802.11ac even that travels as an A-MPDU. */
    int airtimeUs(int length) {
        return payloadAirtimeUs(standard.compareTo(Standard.AC) >= 0 ? subframeBytes(length) : length + FCS_BYTES);
    }

    /** Of a preamble and so many bytes. */
    int payloadAirtimeUs(int bytes) {
        if (!isOfdm()) return preambleUs() + (16 * bytes + modulation.rate() - 1) / modulation.rate();
        int symbols = (8 * bytes + SERVICE_AND_TAIL_BITS + symbolBits - 1) / symbolBits;
        return preambleUs() + (standard == Standard.AX ? (136 * symbols + 9) / 10 : 4 * symbols);
    }

    int preambleUs() {
        int streams = modulation.streams();
        return switch (standard) {
            case B -> 192;
            case N -> 32 + 4 * streams;
            case AC -> 36 + 4 * streams;
            case AX -> 36 + 7 * streams;
            default -> 20;
        };
    }

    /** On 2.4 GHz, OFDM's 6 microseconds of silent signal extension bring the gap to that of 5 GHz. */
    int sifsUs() {
        return isOfdm() ? 16 : 10;
    }
}
