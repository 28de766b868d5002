package dingo.wifi.channel;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list of channels as people type it, in the spellings of Kismet and iw too.
 *
 * @param channels in MHz and ascending
 * @param tunings of the channels that were given a width
 * @param implied the channels that are there only because their whole band was named
 */
public record ChannelList(List<Integer> channels, Map<Integer, Tuning> tunings, Set<Integer> implied) {
    public static final ChannelList EMPTY = new ChannelList(List.of(), Map.of(), Set.of());

    private static final Pattern ITEM =
            Pattern.compile("(?<six>6g:)?(?<first>\\d{1,5})(?:mhz)?(?:-(?:6g:)?(?<last>\\d{1,5})(?:mhz)?)?"
                    + "(?<kismetSix>w6e)?(?:(?::|:?(?:v?ht|he|eht))(?<width>\\d{2,3})(?:mhz)?(?<side>[-+]|-[12])?)?");
    private static final Pattern BAND = Pattern.compile("(2|2\\.4|5|6)g(?:hz)?");

    /** Reads a list such as {@code 1,6,11}, {@code 36-48}, {@code 2412}, {@code 5g}, {@code 36:80} or {@code 6HT40-}. */
    public static ChannelList parse(String text) {
        var named = new TreeSet<Integer>();
        var implied = new TreeSet<Integer>();
        var tunings = new HashMap<Integer, Tuning>();
        for (String item : items(text)) {
            Matcher band = BAND.matcher(item);
            if (band.matches()) {
                implied.addAll(ofBand(band.group(1)));
                continue;
            }
            Matcher parts = ITEM.matcher(item);
            if (!parts.matches()) throw notAChannel(item);
            for (int mhz : range(parts, item)) {
                named.add(mhz);
                if (parts.group("width") == null) continue;
                Tuning tuning = tuning(mhz, Integer.parseInt(parts.group("width")), parts.group("side"), item);
                Tuning earlier = tunings.put(mhz, tuning);
                if (earlier != null && !earlier.equals(tuning)) {
                    throw new IllegalArgumentException("channel " + Channels.name(mhz) + " is given two widths");
                }
            }
        }
        implied.removeAll(named);
        named.addAll(implied);
        if (named.isEmpty()) throw notAChannel(text);
        return new ChannelList(List.copyOf(named), Map.copyOf(tunings), Set.copyOf(implied));
    }

    /** The channels to use on a radio that lists these, or lists none. A band stands for those of it that are listed. */
    public List<Integer> on(List<Integer> listed) {
        List<Integer> offered = channels.stream()
                .filter(mhz -> listed.contains(mhz) || !implied.contains(mhz))
                .toList();
        return listed.isEmpty() || offered.isEmpty() ? channels : offered;
    }

    /** White space parts items, except around a dash or a colon and before a unit or a width. */
    private static String[] items(String text) {
        return text.strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ")
                .replaceAll("(?<=40-) (?=\\d)(?<=[t:]40- )", ",")
                .replaceAll(" ?([-:]) ?", "$1")
                .replaceAll(" (?=[mg]hz|v?ht|he|eht)", "")
                .replaceAll(" (?=(?:20|40|80|160|320)mhz)", ":")
                .split("[, ]+", 0);
    }

    private static List<Integer> ofBand(String ghz) {
        return Channels.parse(
                switch (ghz) {
                    case "5" -> "36-64,100-165";
                    case "6" -> "6g:1-233";
                    default -> "1-13";
                });
    }

    private static List<Integer> range(Matcher parts, String item) {
        boolean sixGhz = parts.group("six") != null || parts.group("kismetSix") != null;
        int first = channel(parts.group("first"), sixGhz, item);
        int last = parts.group("last") == null ? first : channel(parts.group("last"), sixGhz, item);
        if (last < first) throw new IllegalArgumentException("the channel range '" + item + "' runs backwards");
        return Stream.concat(
                        Stream.of(first, last), Channels.STANDARD.stream().filter(mhz -> mhz > first && mhz < last))
                .toList();
    }

    private static int channel(String digits, boolean sixGhz, String item) {
        int number = Integer.parseInt(digits);
        int mhz = Channels.isFrequency(number) ? number : sixGhz ? Channels.mhzOf6Ghz(number) : Channels.mhzOf(number);
        if (mhz == 0) throw notAChannel(item);
        return mhz;
    }

    private static Tuning tuning(int mhz, int widthMhz, @Nullable String side, String item) {
        Tuning usual = Tuning.of(mhz, widthMhz);
        if (side == null) return usual;
        if (widthMhz != (side.length() == 1 ? 40 : Tuning.WIDEST_MHZ)) throw notAChannel(item);
        if (widthMhz == 40) {
            Tuning chosen = Tuning.ht40(mhz, side.equals("+"));
            if (Band.GHZ_2.contains(mhz) || chosen.equals(usual)) return chosen;
            throw new IllegalArgumentException("the second half of channel " + Channels.name(mhz)
                    + " lies on the other side; write " + usual.name());
        }
        if (usual.isSecondSet() == side.equals("-2")) return usual;
        return new Tuning(mhz, widthMhz, usual.centerMhz() + (mhz < usual.centerMhz() ? -160 : 160));
    }

    private static IllegalArgumentException notAChannel(String item) {
        return new IllegalArgumentException(
                "'" + item + "' is not a channel; try 1,6,11 or 36-48 or 2412 or 6g:37 or 5g");
    }
}
