package dingo.wifi.channel;

import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A channel is its centre frequency in MHz. This class reads and writes the names that people use. */
public final class Channels {
    public static final int LOWEST_MHZ = 700;
    public static final int HIGHEST_MHZ = 71_000;

    private static final Pattern ITEM = Pattern.compile("(6g:)?(\\d{1,5})(?:-(?:6g:)?(\\d{1,5}))?");
    private static final List<Integer> STANDARD = IntStream.concat(
                    IntStream.rangeClosed(1, 177)
                            .filter(n -> n <= 14 || (n >= 32 && n <= 68 && n % 4 == 0) || isUpper5Ghz(n))
                            .map(Channels::mhzOf),
                    IntStream.rangeClosed(1, 233).filter(n -> n % 4 == 1).map(Channels::mhzOf6Ghz))
            .boxed()
            .toList();

    private Channels() {}

    /** Reads a list such as {@code 1,6,11}, {@code 36-48}, {@code 2412} or {@code 6g:37}, in ascending order. */
    public static List<Integer> parse(String text) {
        var channels = new TreeSet<Integer>();
        String tidy = text.strip().toLowerCase(Locale.ROOT).replaceAll("\\s*([-:])\\s*", "$1");
        for (String item : tidy.split("[,\\s]+", 0)) {
            Matcher parts = ITEM.matcher(item);
            if (!parts.matches()) throw notAChannel(item);
            boolean sixGhz = parts.group(1) != null;
            int first = channel(parts.group(2), sixGhz, item);
            int last = parts.group(3) == null ? first : channel(parts.group(3), sixGhz, item);
            if (last < first) throw new IllegalArgumentException("the channel range '" + item + "' runs backwards");
            channels.add(first);
            channels.add(last);
            STANDARD.stream().filter(mhz -> mhz > first && mhz < last).forEach(channels::add);
        }
        if (channels.isEmpty()) throw notAChannel(text);
        return List.copyOf(channels);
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

    private static int channel(String digits, boolean sixGhz, String item) {
        int number = Integer.parseInt(digits);
        int mhz = isFrequency(number) ? number : sixGhz ? mhzOf6Ghz(number) : mhzOf(number);
        if (mhz == 0) throw notAChannel(item);
        return mhz;
    }

    private static IllegalArgumentException notAChannel(String item) {
        return new IllegalArgumentException("'" + item + "' is not a channel; try 1,6,11 or 36-48 or 2412 or 6g:37");
    }
}
