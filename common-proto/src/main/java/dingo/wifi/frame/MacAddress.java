package dingo.wifi.frame;

import java.util.Arrays;
import java.util.regex.Pattern;

/** MAC addresses, held in the low 48 bits of a {@code long} since every frame carries several. */
public final class MacAddress {
    /** Stands for an address that a frame does not carry. */
    public static final long NONE = -1;

    public static final long BROADCAST = 0xffff_ffff_ffffL;

    static final long GROUP_BIT = 1L << 40;

    private static final Pattern SPELLING = Pattern.compile("\\p{XDigit}{2}([:-]?\\p{XDigit}{2}){5}");

    private MacAddress() {}

    public static long parse(String text) {
        String address = text.strip();
        if (!SPELLING.matcher(address).matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a MAC address such as 02:00:00:00:00:01");
        }
        return Long.parseLong(address.replaceAll("[:-]", ""), 16);
    }

    public static String format(long address) {
        char[] text = new char[17];
        Arrays.fill(text, ':');
        for (int i = 0; i < 6; i++) {
            int octet = (int) (address >>> (40 - 8 * i));
            text[3 * i] = Character.forDigit((octet >> 4) & 15, 16);
            text[3 * i + 1] = Character.forDigit(octet & 15, 16);
        }
        return new String(text);
    }

    /** Whether the address is present and names one station, not a group. */
    public static boolean isStation(long address) {
        return address > 0 && (address & GROUP_BIT) == 0;
    }
}
