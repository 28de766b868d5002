package dingo.wifi.channel;

import org.jspecify.annotations.Nullable;

/** The bands in which channels are 20 MHz wide and can be bonded. */
public enum Band {
    GHZ_2(2400, 2500, 40),
    GHZ_5(4900, 5925, 160),
    GHZ_6(5925, 7125, 320);

    private final int fromMhz;
    private final int toMhz;
    private final int widestMhz;

    Band(int fromMhz, int toMhz, int widestMhz) {
        this.fromMhz = fromMhz;
        this.toMhz = toMhz;
        this.widestMhz = widestMhz;
    }

    /** Null for a frequency in none of them. */
    public static @Nullable Band of(int mhz) {
        if (GHZ_2.contains(mhz)) return GHZ_2;
        if (GHZ_5.contains(mhz)) return GHZ_5;
        return GHZ_6.contains(mhz) ? GHZ_6 : null;
    }

    public boolean contains(int mhz) {
        return mhz >= fromMhz && mhz < toMhz;
    }

    public int widestMhz() {
        return widestMhz;
    }
}
