package dingo.sniffer.config;

import dingo.wifi.channel.Tuning;
import java.util.Locale;
import java.util.Map;

/**
 * How wide the user wants the radio to listen.
 *
 * @param widthMhz for every channel that allows it, or {@link #FOLLOW}
 * @param tunings for single channels, whatever {@code widthMhz} is
 */
public record WidthSettings(int widthMhz, Map<Integer, Tuning> tunings) {
    /** Each channel is heard as wide as its networks send. */
    public static final int FOLLOW = 0;

    public static final WidthSettings AUTO = new WidthSettings(FOLLOW, Map.of());

    /** Reads {@code --width}. */
    public static WidthSettings parse(String width, Map<Integer, Tuning> tunings) {
        String word = width.strip().toLowerCase(Locale.ROOT).replaceFirst("(?<=\\d) ?mhz$", "");
        if (word.equals("auto")) return new WidthSettings(FOLLOW, tunings);
        for (int widthMhz : Tuning.WIDTHS) {
            if (word.equals(Integer.toString(widthMhz))) return new WidthSettings(widthMhz, tunings);
        }
        throw new IllegalArgumentException("--width must be auto, 20, 40, 80, 160 or 320");
    }

    /** The widest that the user has asked for by number, on any channel. */
    public int widestNamedMhz() {
        return tunings.values().stream().mapToInt(Tuning::widthMhz).reduce(widthMhz, Math::max);
    }
}
