package dingo.wifi.element;

import dingo.wifi.channel.Band;
import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads the body of a frame that announces a network. Each size is in bytes.
 *
 * <pre>
 * beacon, probe response  | timestamp 8 | interval 2 | capability 2 | elements
 * 802.11ah beacon         | timestamp 4 | change 1 | [next beacon 3] [short SSID 4] [options 1] | elements
 * 802.11ad beacon         | timestamp 8 | sweep 3 | interval 2 | control 6 | parameters 1 | [cluster 8] | elements
 * </pre>
 */
final class AnnouncementParser {
    private static final int ACTION = 13;
    private static final int IBSS = 2;
    private static final long AWDL_ACTION = 0x7f_0017f2_08L;
    private static final long NAN_ACTION = 0x0409_506f9a_13L;
    private static final long NAN_ELEMENT = 0x506f9a_13L;
    private static final long P2P_ELEMENT = 0x506f9a_09L;
    private static final int P2P_CAPABILITY = 2;

    private record Fixed(long timestampUs, int intervalTu, int capability, int size) {}

    private AnnouncementParser() {}

    static @Nullable Announcement parse(FrameReport report, Field body) {
        MacHeader header = report.header();
        if (!header.isWhole() || header.isProtected()) return null;
        if (header.type() == MacHeader.MANAGEMENT && header.subtype() == ACTION) {
            if (body.bigEndian(0, 5) == AWDL_ACTION) return ofKind(Announcement.Kind.AWDL);
            return body.bigEndian(0, 6) == NAN_ACTION ? ofKind(Announcement.Kind.NAN) : null;
        }
        if (!BodyDigest.hasTimestamp(header)) return null;
        boolean extension = header.type() == MacHeader.EXTENSION;
        boolean dmg = extension && header.subtype() == 0;
        Fixed fixed = extension
                ? dmg ? dmgFields(body) : s1gFields(body, header.toBytes()[1])
                : new Fixed(body.littleEndian(0, 8), body.uint16(8), body.uint16(10), 12);
        if (!body.has(fixed.size)) return null;
        var elements = new Elements(body.from(fixed.size));
        boolean s1g = (extension && !dmg) || elements.has(Elements.S1G_CAPABILITIES);
        Field compatibility = elements.first(Elements.S1G_BEACON_COMPATIBILITY);
        int capability = extension && s1g ? compatibility.uint16(0) : fixed.capability;
        boolean whole = body.has(report.length() - header.size());
        // These two number their channels in ways of their own.
        Tuning tuning =
                s1g || dmg ? null : OperatingChannel.in(elements, report.radio().mhz());
        int mhz = tuning == null ? report.radio().mhz() : tuning.mhz();
        // A short 802.11ah beacon leaves out the capability, and either kind may leave out the RSN element.
        boolean saysSecurity = !(extension && s1g) || compatibility.has(2);
        Security security = saysSecurity ? Security.in(elements, capability, whole && !extension) : Security.UNKNOWN;
        Field load = elements.first(Elements.BSS_LOAD);
        return new Announcement(
                s1g ? Announcement.Kind.S1G : kind(elements, capability),
                Ssid.in(elements, Elements.SSID),
                Ssid.in(elements, Elements.MESH_ID),
                tuning,
                s1g ? Standard.AH : dmg ? Standard.AD : Standard.in(elements, Band.of(mhz)),
                streams(elements),
                load.has(4) ? new Announcement.BssLoad(load.uint16(0), load.uint8(2)) : null,
                security,
                country(elements.first(Elements.COUNTRY)),
                extension && s1g ? compatibility.uint16(2) : fixed.intervalTu,
                fixed.timestampUs,
                s1g || dmg ? null : OperatingChannel.switchIn(elements, mhz),
                RelatedBsses.neighbors(elements),
                RelatedBsses.nontransmitted(elements, header.bssid(), security),
                whole);
    }

    private static Fixed s1gFields(Field body, int flags) {
        return new Fixed(body.littleEndian(0, 4), 0, 0, 5 + 3 * (flags & 1) + 2 * (flags & 2) + (flags & 4) / 4);
    }

    /** Its parameters have the privacy bit where a capability has it, and the low two bits are 1 for an IBSS. */
    private static Fixed dmgFields(Field body) {
        int capability = (body.uint8(19) & 0x10) | ((body.uint8(19) & 3) == 1 ? IBSS : 0);
        return new Fixed(body.littleEndian(0, 8), body.uint16(11), capability, 20 + 8 * (body.uint8(13) & 1));
    }

    private static Announcement ofKind(Announcement.Kind kind) {
        return new Announcement(
                kind,
                null,
                null,
                null,
                Standard.UNKNOWN,
                0,
                null,
                Security.UNKNOWN,
                "",
                0,
                0,
                null,
                List.of(),
                List.of(),
                false);
    }

    private static Announcement.Kind kind(Elements elements, int capability) {
        if (elements.has(Elements.MESH_ID)) return Announcement.Kind.MESH;
        if (elements.vendor(NAN_ELEMENT).has(1)) return Announcement.Kind.NAN;
        // An ordinary access point may have a P2P element too, to say how it manages such devices, but no capability.
        Field p2p = elements.vendor(P2P_ELEMENT);
        for (int at = 0; p2p.has(at + 3); at += 3 + p2p.uint16(at + 1)) {
            if (p2p.uint8(at) == P2P_CAPABILITY) return Announcement.Kind.WIFI_DIRECT;
        }
        return (capability & 3) == IBSS ? Announcement.Kind.IBSS : Announcement.Kind.ACCESS_POINT;
    }

    private static int streams(Elements elements) {
        int streams = 0;
        Field ht = elements.first(Elements.HT_CAPABILITIES).slice(3, 4);
        for (int at = 0; at < ht.size(); at++) {
            if (ht.uint8(at) != 0) streams = at + 1;
        }
        streams = Math.max(
                streams, streamsInMap(elements.first(Elements.VHT_CAPABILITIES).from(4)));
        return Math.max(
                streams, streamsInMap(elements.first(Elements.HE_CAPABILITIES).from(17)));
    }

    /** A map has two bits for each number of streams, and both are set if that many are not supported. */
    private static int streamsInMap(Field map) {
        int streams = map.has(2) ? 8 : 0;
        while (streams > 0 && (map.uint16(0) >> (2 * streams - 2) & 3) == 3) streams--;
        return streams;
    }

    private static String country(Field element) {
        String code = new String(element.slice(0, 2).toBytes(), StandardCharsets.US_ASCII).toUpperCase(Locale.ROOT);
        return code.length() == 2 && code.chars().allMatch(letter -> letter >= 'A' && letter <= 'Z') ? code : "";
    }
}
