package dingo.wifi.channel;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A channel is its primary frequency in MHz. This class reads and writes the names that people use. */
public final class Channels {
    public static final int LOWEST_MHZ = 700;
    public static final int HIGHEST_MHZ = 71_000;

    static final List<Integer> STANDARD = IntStream.concat(
                    IntStream.rangeClosed(1, 177)
                            .filter(n -> n <= 14 || (n >= 32 && n <= 68 && n % 4 == 0) || isUpper5Ghz(n))
                            .map(Channels::mhzOf),
                    IntStream.rangeClosed(1, 233).filter(n -> n % 4 == 1).map(Channels::mhzOf6Ghz))
            .boxed()
            .toList();

    private Channels() {}

    /** Reads a list such as {@code 1,6,11}, {@code 36-48}, {@code 2412} or {@code 6g:37}, in ascending order. */
    public static List<Integer> parse(String text) {
        ChannelList list = ChannelList.parse(text);
        if (!list.tunings().isEmpty()) {
            throw new IllegalArgumentException("'" + text + "' gives a width, which only amsniffer's --channels takes");
        }
        return list.channels();
    }

    /** The frequency of a 2.4 or 5 GHz channel number, or 0 if there is no such channel. */
    public static int mhzOf(int number) {
        if (number >= 1 && number <= 13) return 2407 + 5 * number;
        if (number == 14) return 2484;
        if (number >= 182 && number <= 196) return 4000 + 5 * number;
        return number >= 32 && number <= 177 ? 5000 + 5 * number : 0;
    }

    /** The shortest spelling that {@link #parse} reads back: {@code 6}, {@code 6g:37}, or else the frequency. */
    public static String name(int mhz) {
        if (!STANDARD.contains(mhz)) return Integer.toString(mhz);
        if (mhz > 5950) return "6g:" + (mhz - 5950) / 5;
        return Integer.toString(mhz == 2484 ? 14 : (mhz - (mhz < 5000 ? 2407 : 5000)) / 5);
    }

    public static String names(List<Integer> channels) {
        return channels.stream().map(Channels::name).collect(Collectors.joining(","));
    }

    public static boolean isFrequency(int mhz) {
        return mhz >= LOWEST_MHZ && mhz <= HIGHEST_MHZ;
    }

    private static boolean isUpper5Ghz(int number) {
        return number >= 100 && number % 4 == (number <= 144 ? 0 : 1) && number != 145;
    }

    /** The frequency of a 6 GHz channel number, or 0 if there is no such channel. */
    public static int mhzOf6Ghz(int number) {
        if (number == 2) return 5935;
        return number % 4 == 1 && number <= 233 ? 5950 + 5 * number : 0;
    }
}
