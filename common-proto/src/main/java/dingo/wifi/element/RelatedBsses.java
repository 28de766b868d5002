package dingo.wifi.element;

import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.MacAddress;
import java.util.ArrayList;
import java.util.List;

/** Reads the elements in which a beacon tells of BSSes other than its own. */
final class RelatedBsses {
    private static final int SAME_SSID = 0x02;
    private static final int COLOCATED = 0x40;
    private static final int PROFILE = 0;

    private RelatedBsses() {}

    /**
     * The Reduced Neighbor Report (IEEE 802.11, 9.4.2.170). An entry's length tells which fields it has.
     *
     * <pre>
     * | type and count | entry length | operating class | channel | entries |  and so on for the next channel
     * entry: | offset 1 | [BSSID 6] [short SSID 4] [parameters 1] ...
     * </pre>
     */
    static List<Announcement.Neighbor> neighbors(Elements elements) {
        var neighbors = new ArrayList<Announcement.Neighbor>();
        for (Field report : elements.all(Elements.REDUCED_NEIGHBOR_REPORT)) {
            Field rest = report;
            while (rest.has(4)) {
                int count = (rest.uint8(0) >> 4) + 1;
                int length = rest.uint8(1);
                Tuning tuning = OperatingChannel.ofClass(rest.uint8(2), rest.uint8(3));
                if (tuning != null && (rest.uint8(0) & 3) == 0 && rest.has(4 + count * length)) {
                    for (int i = 0; i < count; i++) neighbors.add(neighbor(tuning, rest.slice(4 + i * length, length)));
                }
                rest = rest.from(4 + count * length);
            }
        }
        return List.copyOf(neighbors);
    }

    private static Announcement.Neighbor neighbor(Tuning tuning, Field entry) {
        boolean hasBssid = entry.has(7);
        boolean hasShortSsid = entry.has(hasBssid ? 11 : 5);
        int parameters = entry.uint8(1 + (hasBssid ? 6 : 0) + (hasShortSsid ? 4 : 0));
        return new Announcement.Neighbor(
                tuning,
                hasBssid ? entry.bigEndian(1, 6) : MacAddress.NONE,
                (parameters & SAME_SSID) != 0,
                (parameters & COLOCATED) != 0);
    }

    /** The Multiple BSSID element (9.4.2.45). Its BSSIDs differ in their low bits, and inherit what they leave out. */
    static List<Announcement.OtherBss> nontransmitted(Elements elements, long bssid, Security inherited) {
        var others = new ArrayList<Announcement.OtherBss>();
        for (Field element : elements.all(Elements.MULTIPLE_BSSID)) {
            if (element.uint8(0) > 8 || bssid == MacAddress.NONE) continue;
            long lowBits = (1L << element.uint8(0)) - 1;
            for (Field content : new Elements(element.from(1)).all(PROFILE)) {
                var profile = new Elements(content);
                int index = profile.first(Elements.MULTIPLE_BSSID_INDEX).uint8(0);
                if (index == 0) continue;
                Field capability = profile.first(Elements.NONTRANSMITTED_CAPABILITY);
                Security own = Security.in(profile, capability.has(2) ? capability.uint16(0) : -1, false);
                others.add(new Announcement.OtherBss(
                        (bssid & ~lowBits) | ((bssid + index) & lowBits),
                        Ssid.in(profile, Elements.SSID),
                        own.equals(Security.UNKNOWN) ? inherited : own));
            }
        }
        return List.copyOf(others);
    }
}
