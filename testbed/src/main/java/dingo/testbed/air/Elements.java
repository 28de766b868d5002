package dingo.testbed.air;

import dingo.wifi.channel.Band;
import dingo.wifi.element.Standard;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.CRC32;

/** Writes the information elements by which a network describes itself. */
final class Elements {
    static final int SSID = 0;
    /** The fixed field: an access point's network, encrypted, with short slots. */
    static final int CAPABILITY = 0x0411;

    private static final int SUPPORTED_RATES = 1;
    private static final int DS_PARAMETERS = 3;
    private static final int TIM = 5;
    private static final int BSS_LOAD = 11;
    private static final int HT_CAPABILITIES = 45;
    private static final int RSN = 48;
    private static final int HT_OPERATION = 61;
    private static final int VHT_CAPABILITIES = 191;
    private static final int VHT_OPERATION = 192;
    private static final int REDUCED_NEIGHBOR_REPORT = 201;
    private static final int EXTENSION = 255;
    private static final int HE_CAPABILITIES = 35;
    private static final int HE_OPERATION = 36;

    private static final int CCMP = 0x04ac0f00;
    private static final int PSK = 0x02ac0f00;
    private static final int SAE = 0x08ac0f00;
    private static final int PROTECTION_REQUIRED = 0x40;
    private static final int PROTECTION_CAPABLE = 0x80;
    // Two bits for each of eight streams: the first two have every MCS, or the basic ones, and the others none.
    private static final int TWO_STREAMS = 0xfffa;
    private static final int BASIC_MCS = 0xfffc;
    private static final int OPERATING_CLASS_6_GHZ = 131;

    private Elements() {}

    static byte[] ssid(Bss bss) {
        return new BodyWriter()
                .element(SSID, new BodyWriter().append(name(bss)))
                .toBytes();
    }

    static byte[] rates(int mhz) {
        int[] halfMbps = Propagation.band(mhz) == Band.GHZ_2
                ? new int[] {0x82, 0x84, 11, 22, 12, 24, 48, 108}
                : new int[] {0x8c, 18, 0x98, 36, 0xb0, 72, 96, 108};
        return new BodyWriter().element(SUPPORTED_RATES, halfMbps).toBytes();
    }

    /** No frame is buffered. */
    static byte[] trafficMap() {
        return new BodyWriter().element(TIM, 0, 1, 0, 0).toBytes();
    }

    /** {@code busy} is a share, 0 to 1. */
    static byte[] load(int clients, double busy) {
        var content = new BodyWriter()
                .int16(clients)
                .bytes((int) Math.round(255 * busy))
                .int16(0);
        return new BodyWriter().element(BSS_LOAD, content).toBytes();
    }

    /** WPA2, WPA3 or both. WPA3 alone requires that management frames be protected. */
    static byte[] rsn(boolean psk, boolean sae) {
        var content = new BodyWriter().int16(1).int32(CCMP).int16(1).int32(CCMP).int16(psk && sae ? 2 : 1);
        if (psk) content.int32(PSK);
        if (sae) content.int32(SAE);
        content.int16((sae ? PROTECTION_CAPABLE : 0) | (psk ? 0 : PROTECTION_REQUIRED));
        return new BodyWriter().element(RSN, content).toBytes();
    }

    static byte[] channel(int mhz) {
        return Propagation.band(mhz) == Band.GHZ_6
                ? Mpdu.NO_BODY
                : new BodyWriter().element(DS_PARAMETERS, number(mhz)).toBytes();
    }

    /** The capabilities and operation of each standard that the network has on its band. */
    static byte[] standards(Standard standard, Spectrum spectrum) {
        var out = new BodyWriter();
        Band band = Propagation.band(spectrum.mhz());
        if (standard.compareTo(Standard.N) >= 0 && band != Band.GHZ_6) addHt(out, spectrum);
        if (standard.compareTo(Standard.AC) >= 0 && band == Band.GHZ_5) addVht(out, spectrum);
        if (standard.compareTo(Standard.AX) >= 0) addHe(out, spectrum);
        return out.toBytes();
    }

    /** Names the 6 GHz network of the same access point. */
    static byte[] neighbor(Bss bss) {
        var shortSsid = new CRC32();
        shortSsid.update(name(bss));
        // One entry of 13 bytes, whose beacon time is unknown, and which has the same SSID and is co-located.
        var content = new BodyWriter()
                .bytes(0, 13, OPERATING_CLASS_6_GHZ + doublings(bss.spectrum()), number(bss.mhz()), 255)
                .address(bss.station().address())
                .int32((int) shortSsid.getValue())
                .bytes(0x42, 127);
        return new BodyWriter().element(REDUCED_NEIGHBOR_REPORT, content).toBytes();
    }

    private static void addHt(BodyWriter out, Spectrum spectrum) {
        boolean wide = spectrum.widthMhz() > Spectrum.NARROW_MHZ;
        boolean above = new Spectrum(spectrum.mhz(), 40).centerMhz() > spectrum.mhz();
        out.element(
                HT_CAPABILITIES,
                new BodyWriter().int16(wide ? 0x0e : 0x0c).bytes(3, 0xff, 0xff).zeros(21));
        out.element(
                HT_OPERATION,
                new BodyWriter()
                        .bytes(number(spectrum.mhz()), wide ? (above ? 5 : 7) : 0)
                        .zeros(20));
    }

    private static void addVht(BodyWriter out, Spectrum spectrum) {
        boolean wide = spectrum.widthMhz() >= 80;
        out.element(
                VHT_CAPABILITIES,
                new BodyWriter()
                        .int32(3 << 23 | (spectrum.widthMhz() == 160 ? 4 : 0))
                        .int32(TWO_STREAMS)
                        .int32(TWO_STREAMS));
        out.element(
                VHT_OPERATION,
                new BodyWriter()
                        .bytes(wide ? 1 : 0)
                        .append(wide ? centers(spectrum) : new byte[2])
                        .int16(BASIC_MCS));
    }

    private static void addHe(BodyWriter out, Spectrum spectrum) {
        Band band = Propagation.band(spectrum.mhz());
        int widths = band == Band.GHZ_2 ? 0 : spectrum.widthMhz() == 160 ? 0x0c : 0x04;
        var capabilities =
                new BodyWriter().bytes(HE_CAPABILITIES).zeros(6).bytes(widths).zeros(10);
        for (int i = 0; i < (spectrum.widthMhz() == 160 ? 4 : 2); i++) capabilities.int16(TWO_STREAMS);
        var operation = new BodyWriter()
                .bytes(HE_OPERATION, 0xf0, 0x3f, band == Band.GHZ_6 ? 0x02 : 0, 1)
                .int16(BASIC_MCS);
        if (band == Band.GHZ_6) {
            operation
                    .bytes(number(spectrum.mhz()), doublings(spectrum))
                    .append(centers(spectrum))
                    .bytes(6);
        }
        out.element(EXTENSION, capabilities).element(EXTENSION, operation);
    }

    /** A 160 MHz network gives the centre of its primary 80 MHz first, for the clients that have no more. */
    private static byte[] centers(Spectrum spectrum) {
        var primary = new Spectrum(spectrum.mhz(), Math.min(80, spectrum.widthMhz()));
        return new BodyWriter()
                .bytes(number(primary.centerMhz()), spectrum.widthMhz() == 160 ? number(spectrum.centerMhz()) : 0)
                .toBytes();
    }

    private static int doublings(Spectrum spectrum) {
        return Integer.numberOfTrailingZeros(spectrum.widthMhz() / Spectrum.NARROW_MHZ);
    }

    private static int number(int mhz) {
        int zeroMhz = switch (Propagation.band(mhz)) {
            case GHZ_2 -> 2407;
            case GHZ_5 -> 5000;
            case GHZ_6 -> 5950;
        };
        return (mhz - zeroMhz) / 5;
    }

    private static byte[] name(Bss bss) {
        Transmitter owner = bss.station().identity;
        String name = owner.role() == Transmitter.Role.ACCESS_POINT
                ? "work"
                : String.format(Locale.ROOT, "n%03x", owner.id() & 0xfff);
        return name.getBytes(StandardCharsets.US_ASCII);
    }
}
