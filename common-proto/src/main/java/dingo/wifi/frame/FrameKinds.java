package dingo.wifi.frame;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The names of frame types and subtypes. A kind is {@code 16 * type + subtype}. */
public final class FrameKinds {
    private static final int UNREADABLE = 64;
    private static final List<String> TYPES = List.of("management", "control", "data", "extension");
    private static final Map<Integer, String> SUBTYPES = new TreeMap<>(Map.ofEntries(
            Map.entry(0x00, "assoc-req"),
            Map.entry(0x01, "assoc-resp"),
            Map.entry(0x02, "reassoc-req"),
            Map.entry(0x03, "reassoc-resp"),
            Map.entry(0x04, "probe-req"),
            Map.entry(0x05, "probe-resp"),
            Map.entry(0x08, "beacon"),
            Map.entry(0x0a, "disassoc"),
            Map.entry(0x0b, "auth"),
            Map.entry(0x0c, "deauth"),
            Map.entry(0x0d, "action"),
            Map.entry(0x18, "block-ack-req"),
            Map.entry(0x19, "block-ack"),
            Map.entry(0x1a, "ps-poll"),
            Map.entry(0x1b, "rts"),
            Map.entry(0x1c, "cts"),
            Map.entry(0x1d, "ack"),
            Map.entry(0x24, "null"),
            Map.entry(0x28, "qos-data"),
            Map.entry(0x2c, "qos-null")));

    private FrameKinds() {}

    public static int of(MacHeader header) {
        return header.type() == MacHeader.NONE ? UNREADABLE : 16 * header.type() + header.subtype();
    }

    public static String name(MacHeader header) {
        int kind = of(header);
        return kind == UNREADABLE ? "unreadable" : SUBTYPES.getOrDefault(kind, TYPES.get(header.type()));
    }

    /** The kinds that a type's name or number, or a subtype's name, stands for. */
    public static BitSet named(String text) {
        String name =
                text.toLowerCase(Locale.ROOT).replace("mgmt", "management").replace("ctrl", "control");
        var kinds = new BitSet();
        int type = name.matches("[0-3]") ? Integer.parseInt(name) : TYPES.indexOf(name);
        if (type >= 0) kinds.set(16 * type, 16 * type + 16);
        SUBTYPES.forEach((kind, subtype) -> kinds.set(kind, kinds.get(kind) || subtype.equals(name)));
        if (kinds.isEmpty()) {
            throw new IllegalArgumentException("'" + text + "' is not a frame type; use " + String.join(", ", TYPES)
                    + ", " + String.join(", ", SUBTYPES.values()));
        }
        return kinds;
    }
}
