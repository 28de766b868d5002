package dingo.wifi.capture;

import dingo.wifi.frame.Bytes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the formats that are not read, and says what to do with a file in one. */
final class ForeignFormats {
    private static final int START_BYTES = 32;
    private static final String NETWORK_MONITOR = "Microsoft Network Monitor";
    /** pcapng has no link type for Network Monitor's radio header of 32 bytes, so it is cut off. */
    private static final String NETWORK_MONITOR_OPTIONS = "-T ieee-802-11 -L -C 32 ";

    private static final Map<String, String> BY_MAGIC = Map.ofEntries(
            Map.entry("\177ver", "OmniPeek or AiroPeek"),
            Map.entry("RTSS", NETWORK_MONITOR),
            Map.entry("GMBU", NETWORK_MONITOR),
            Map.entry("snoop\0\0\0", "snoop"),
            Map.entry("ObserverPktBuffer", "Viavi Observer"),
            Map.entry("XCP\0", "NetXray or Sniffer for Windows"),
            Map.entry("VL\0\0", "NetXray"),
            Map.entry("TRSNIFF data", "Sniffer for DOS"),
            Map.entry("\5VNF", "Visual Networks"),
            Map.entry("\252\252\252\252", "InfoVista 5View"),
            Map.entry("cpse", "Colasoft Capsa"),
            Map.entry("\1\20\114\0", "Novell LANalyzer"),
            Map.entry("TR\0d\0", "HP-UX nettl"),
            Map.entry("iptrace ", "AIX iptrace"),
            Map.entry("+---------+---------------+", "K12 text"));

    /** These formats have no magic number. */
    private static final Map<String, String> BY_EXTENSION = Map.of(
            "ncf", "CommView",
            "ncfx", "CommView",
            "pkt", "AiroPeek or EtherPeek",
            "apc", "AiroPeek",
            "wpz", "AiroPeek or EtherPeek",
            "vwr", "Ixia IxVeriWave",
            "erf", "Endace ERF");

    private static final Map<String, String> ARCHIVES = Map.of(
            "PK\3\4", "zip",
            "7z\274\257", "7-Zip",
            "Rar!", "RAR",
            "LZIP", "lzip",
            "\2\41\114\30", "the legacy form of lz4",
            "\37\235", "compress");

    private ForeignFormats() {}

    static String refusal(String name, ByteWindow window) throws IOException {
        window.fill(START_BYTES);
        String start = new String(
                window.bytes(),
                window.position(),
                Math.min(START_BYTES, window.available()),
                StandardCharsets.ISO_8859_1);
        String refused = name + " is not a pcap or pcapng capture";
        String archive = find(ARCHIVES, start);
        if (archive != null) return refused + "; it is packed with " + archive + ", so unpack it first";
        String format = find(BY_MAGIC, start);
        if (format == null && isCommView(window)) format = "CommView";
        if (format == null) {
            format = BY_EXTENSION.get(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
        }
        if (format == null) return refused;
        return refused + "; it is in the format of " + format + ", so convert it first: editcap -F pcapng "
                + (format.equals(NETWORK_MONITOR) ? NETWORK_MONITOR_OPTIONS : "") + shellWord(name) + " "
                + shellWord(name + ".pcapng");
    }

    private static @Nullable String find(Map<String, String> byMagic, String start) {
        for (var entry : byMagic.entrySet()) {
            if (start.startsWith(entry.getKey())) return entry.getValue();
        }
        return null;
    }

    /** Its first record has a date and time at byte 5, or in the newer form at byte 4. */
    private static boolean isCommView(ByteWindow window) {
        return window.available() >= START_BYTES
                && (isDate(window.bytes(), window.position() + 4) || isDate(window.bytes(), window.position() + 5));
    }

    private static boolean isDate(byte[] bytes, int at) {
        return within(Bytes.uint16(bytes, at), 1970, 2099)
                && within(bytes[at + 2], 1, 12)
                && within(bytes[at + 3], 1, 31)
                && within(bytes[at + 4], 0, 23)
                && within(bytes[at + 5], 0, 59)
                && within(bytes[at + 6], 0, 60);
    }

    private static boolean within(int value, int least, int most) {
        return value >= least && value <= most;
    }

    private static String shellWord(String name) {
        String word = name.startsWith("-") ? "./" + name : name;
        return word.matches("[\\w./+,:@=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
