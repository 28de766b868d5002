package dingo.testbed.air;

import dingo.wifi.channel.Band;
import dingo.wifi.element.Standard;
import java.util.List;
import java.util.Map;

/** The devices of one period: what a site's access points, clients and monitors can do. */
public enum Equipment {
    /** 802.11a, b and g, as in the coordinated-sampling paper's building. */
    LEGACY,
    /** 802.11n, ac and ax on three bands. */
    PRESENT_DAY;

    private static final Capabilities B = new Capabilities(Standard.B, 20, 1, Band.GHZ_2);
    private static final Capabilities G = new Capabilities(Standard.G, 20, 1, Band.GHZ_5);
    private static final Capabilities N_20 = new Capabilities(Standard.N, 20, 1, Band.GHZ_2);
    private static final Capabilities N_40 = new Capabilities(Standard.N, 40, 2, Band.GHZ_5);
    private static final Capabilities AC_ONE_STREAM = new Capabilities(Standard.AC, 80, 1, Band.GHZ_5);
    private static final Capabilities AC_80 = new Capabilities(Standard.AC, 80, 2, Band.GHZ_5);
    private static final Capabilities AX_DUAL_BAND = new Capabilities(Standard.AX, 80, 2, Band.GHZ_5);
    private static final Capabilities AX_80 = new Capabilities(Standard.AX, 80, 2, Band.GHZ_6);
    private static final Capabilities AX_160 = new Capabilities(Standard.AX, 160, 2, Band.GHZ_6);

    private static final int PCI_POLL_US = 1;
    private static final int USB_POLL_US = 125;

    /** Each is as likely as the next. */
    private static final List<Capabilities> LEGACY_CLIENTS = List.of(B, G, G, G, G);

    private static final List<Capabilities> CLIENTS =
            List.of(N_20, N_40, AC_ONE_STREAM, AC_80, AC_80, AX_DUAL_BAND, AX_DUAL_BAND, AX_80, AX_160, AX_160);
    /** These take turns, as do the monitors. */
    private static final List<Capabilities> ACCESS_POINTS = List.of(AX_160, AX_160, AX_160, AC_80);

    private static final List<RadioModel> MONITORS = List.of(
            new RadioModel(AX_160, Stamping.SHARED, PCI_POLL_US),
            new RadioModel(AC_80, Stamping.LAST, PCI_POLL_US),
            new RadioModel(AX_160, Stamping.LONE_FRAMES, PCI_POLL_US),
            new RadioModel(AC_80, Stamping.NONE, USB_POLL_US),
            new RadioModel(AX_80, Stamping.SHARED, USB_POLL_US),
            new RadioModel(AC_ONE_STREAM, Stamping.UNFLAGGED, USB_POLL_US),
            new RadioModel(AX_160, Stamping.LONE_FRAMES, PCI_POLL_US),
            new RadioModel(N_40, Stamping.EACH, PCI_POLL_US),
            new RadioModel(AX_80, Stamping.SHARED, USB_POLL_US),
            new RadioModel(N_20, Stamping.EACH, USB_POLL_US));

    /** The widths of the networks on the present-day site's channels; any other is 20 MHz wide. */
    private static final Map<Integer, Integer> WIDTHS_MHZ =
            Map.of(5180, 80, 5260, 80, 5500, 160, 5660, 40, 5745, 80, 6135, 160, 6375, 80);

    int widthMhz(int mhz) {
        return this == LEGACY ? Spectrum.NARROW_MHZ : WIDTHS_MHZ.getOrDefault(mhz, Spectrum.NARROW_MHZ);
    }

    Capabilities accessPoint(int index) {
        return this == LEGACY ? G : ACCESS_POINTS.get(index % ACCESS_POINTS.size());
    }

    Capabilities client(SeededRandom random) {
        List<Capabilities> makes = this == LEGACY ? LEGACY_CLIENTS : CLIENTS;
        return makes.get(random.below(makes.size()));
    }

    /** For a stray, an attacker or an injected client: the best of its period. */
    Capabilities visitor() {
        return accessPoint(0);
    }

    RadioModel monitor(int index) {
        return this == LEGACY ? new RadioModel(G, Stamping.SHARED, PCI_POLL_US) : MONITORS.get(index % MONITORS.size());
    }

    /** The share of clients whose links guard long transmissions with RTS and CTS. */
    double rtsShare() {
        return this == LEGACY ? 0.1 : 0.5;
    }
}
