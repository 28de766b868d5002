package dingo.proto.filter;

import dingo.wifi.channel.Channels;
import dingo.wifi.frame.FrameKinds;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Picks merged frames: {@code type=beacon,deauth channel=1-6 radio!=am03 or addr=02:00:00:00:00:01}. Terms side by side
 * must all hold, a comma offers alternative values, and {@code or} offers alternative sets of terms.
 */
public final class Filter implements Predicate<MergedFrame> {
    public static final Filter ALL = new Filter("", List.of(List.of()));
    /** Fits in a control message even if JSON has to escape every character. */
    public static final int MAX_LENGTH = 12_000;

    private static final Pattern TOKEN = Pattern.compile(
            "\\s*(?:(?<key>\\w+)\\s*(?<sign>!=|==?)\\s*(?:\"(?<quoted>[^\"]*)\"|(?<value>[^\\s\"]+))|(?<word>\\S+))");
    private static final String KEYS = "type, addr, ra, ta, bssid, channel or radio";

    private final String text;
    private final List<List<Predicate<MergedFrame>>> alternatives;

    private Filter(String text, List<List<Predicate<MergedFrame>>> alternatives) {
        this.text = text;
        this.alternatives = alternatives;
    }

    /** Blank text matches every frame. Throws {@link IllegalArgumentException} with a message for the user. */
    public static Filter parse(String text) {
        if (text.isBlank()) return ALL;
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("a filter is at most " + MAX_LENGTH + " characters");
        }
        var alternatives = new ArrayList<List<Predicate<MergedFrame>>>();
        var terms = new ArrayList<Predicate<MergedFrame>>();
        Matcher token = TOKEN.matcher(text.strip().replaceAll(", +", ","));
        while (token.find()) {
            String word = token.group("word");
            if (word == null) {
                String values = Objects.requireNonNullElse(token.group("quoted"), token.group("value"));
                Predicate<MergedFrame> term = term(token.group("key").toLowerCase(Locale.ROOT), values);
                terms.add(token.group("sign").equals("!=") ? term.negate() : term);
            } else if (word.equalsIgnoreCase("or")) {
                alternatives.add(List.copyOf(terms));
                terms.clear();
            } else if (!word.equalsIgnoreCase("and")) {
                throw new IllegalArgumentException("'" + word + "' is not KEY=VALUE; the keys are " + KEYS);
            }
        }
        alternatives.add(terms);
        if (alternatives.contains(List.of())) {
            throw new IllegalArgumentException("'or' and 'and' need a term on each side");
        }
        return new Filter(text.strip(), alternatives);
    }

    @Override
    public boolean test(MergedFrame frame) {
        for (List<Predicate<MergedFrame>> terms : alternatives) {
            int held = 0;
            while (held < terms.size() && terms.get(held).test(frame)) held++;
            if (held == terms.size()) return true;
        }
        return false;
    }

    @Override
    public String toString() {
        return text;
    }

    private static Predicate<MergedFrame> term(String key, String text) {
        List<String> values = List.of(text.split(",", -1));
        if (values.contains("")) throw new IllegalArgumentException("'" + key + "=" + text + "' lacks a value");
        return switch (key) {
            case "type" -> {
                var kinds = new BitSet();
                values.forEach(name -> kinds.or(FrameKinds.named(name)));
                yield frame -> kinds.get(FrameKinds.of(frame.header()));
            }
            case "addr", "address" ->
                address(values, MacHeader::receiver)
                        .or(address(values, MacHeader::transmitter))
                        .or(address(values, MacHeader::bssid))
                        .or(address(values, MacHeader::source))
                        .or(address(values, MacHeader::destination));
            case "ra" -> address(values, MacHeader::receiver);
            case "ta" -> address(values, MacHeader::transmitter);
            case "bssid" -> address(values, MacHeader::bssid);
            case "channel" -> {
                Set<Integer> channels = Set.copyOf(Channels.parse(text));
                yield heardBy(receiver -> channels.contains(receiver.mhz()));
            }
            case "radio" -> {
                Set<String> radios = Set.copyOf(values);
                yield heardBy(receiver -> radios.contains(receiver.radio()));
            }
            default -> throw new IllegalArgumentException("'" + key + "' is not a filter key; use " + KEYS);
        };
    }

    private static Predicate<MergedFrame> address(List<String> values, ToLongFunction<MacHeader> field) {
        long[] addresses = values.stream().mapToLong(MacAddress::parse).sorted().toArray();
        return frame -> Arrays.binarySearch(addresses, field.applyAsLong(frame.header())) >= 0;
    }

    private static Predicate<MergedFrame> heardBy(Predicate<Receiver> wanted) {
        return frame -> {
            for (Receiver receiver : frame.receivers()) {
                if (wanted.test(receiver)) return true;
            }
            return false;
        };
    }
}
