package dingo.wifi.frame;

/**
 * How a frame was sent: enough to work out its rate and its time on air.
 *
 * @param rate in units of 500 kbit/s for {@link Phy#LEGACY}, otherwise the MCS index; 0 to 255
 * @param streams spatial streams, 1 to 16
 * @param widthMhz 20, 40, 80, 160 or 320
 * @param guardNs 400, 800, 1600 or 3200
 * @param options the bits below
 */
public record Modulation(Phy phy, int rate, int streams, int widthMhz, int guardNs, int options) {
    public static final int SHORT_PREAMBLE = 1;
    public static final int STBC = 2;
    public static final int LDPC = 4;
    public static final int GREENFIELD = 8;

    public static final Modulation UNKNOWN = new Modulation(Phy.UNKNOWN, 0, 1, 20, 800, 0);

    /** 802.11b and 802.11a/g are both {@code LEGACY}: the rate tells them apart. */
    public enum Phy {
        UNKNOWN,
        LEGACY,
        HT,
        VHT,
        HE
    }

    public static Modulation legacy(int halfMbps, boolean shortPreamble) {
        return new Modulation(Phy.LEGACY, halfMbps, 1, 20, 800, shortPreamble ? SHORT_PREAMBLE : 0);
    }

    public boolean has(int option) {
        return (options & option) != 0;
    }
}
