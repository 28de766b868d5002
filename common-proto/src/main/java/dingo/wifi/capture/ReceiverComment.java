package dingo.wifi.capture;

import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The packet comment by which a recording names a frame's receivers: {@code am03 2412MHz -61dBm, am07 -80dBm}, after
 * {@code late: } if the frame is late. In a name, a space, comma, percent sign, control character or final colon is
 * written as {@code %XX}; an empty name is a lone {@code %}.
 *
 * @param receivers with no noise, which the comment does not hold
 */
public record ReceiverComment(boolean late, List<Receiver> receivers) {
    static final String LATE = "late: ";
    static final String SEPARATOR = ", ";
    static final String MHZ = "MHz";
    static final String DBM = "dBm";

    private static final String EMPTY_NAME = "%";
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final Pattern RECEIVER =
            Pattern.compile("([^ ,]+)(?: (\\d{1,9})" + MHZ + ")?(?: (-?\\d{1,3})" + DBM + ")?");

    /** Null if the text is some other comment. */
    public static @Nullable ReceiverComment parse(String text) {
        boolean late = text.startsWith(LATE);
        var receivers = new ArrayList<Receiver>();
        Matcher parts = RECEIVER.matcher(text);
        int at = late ? LATE.length() : 0;
        while (parts.region(at, text.length()).lookingAt()) {
            String radio = unescape(parts.group(1));
            int mhz = parts.group(2) == null ? RadioFacts.NO_MHZ : Integer.parseInt(parts.group(2));
            int dbm = parts.group(3) == null ? RadioFacts.NO_DBM : Integer.parseInt(parts.group(3));
            if (radio == null || dbm != (byte) dbm) return null;
            receivers.add(new Receiver(radio, mhz, dbm, RadioFacts.NO_DBM));
            if (parts.end() == text.length()) return new ReceiverComment(late, receivers);
            if (!text.startsWith(SEPARATOR, parts.end())) return null;
            at = parts.end() + SEPARATOR.length();
        }
        return null;
    }

    static String escape(String radio) {
        if (radio.isEmpty()) return EMPTY_NAME;
        var text = new StringBuilder();
        for (int i = 0; i < radio.length(); i++) {
            char c = radio.charAt(i);
            boolean finalColon = c == ':' && i == radio.length() - 1;
            if (c == ' ' || c == ',' || c == '%' || finalColon || Character.isISOControl(c)) {
                text.append('%').append(HEX.toHexDigits((byte) c));
            } else {
                text.append(c);
            }
        }
        return text.toString();
    }

    private static @Nullable String unescape(String text) {
        if (text.indexOf('%') < 0) return text;
        if (text.equals(EMPTY_NAME)) return "";
        var radio = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            if (text.charAt(at) != '%') {
                radio.append(text.charAt(at++));
            } else if (isHex(text, at + 1) && isHex(text, at + 2)) {
                radio.append((char) HexFormat.fromHexDigits(text, at + 1, at + 3));
                at += 3;
            } else {
                return null;
            }
        }
        return radio.toString();
    }

    private static boolean isHex(String text, int at) {
        return at < text.length() && HexFormat.isHexDigit(text.charAt(at));
    }
}
