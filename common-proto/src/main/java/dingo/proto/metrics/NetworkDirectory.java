package dingo.proto.metrics;

import dingo.wifi.element.Announcement;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.AddressRoles;
import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what each network last announced, and tells to which network and client a frame belongs. When it is full,
 * it forgets the network that it learned of first.
 */
public final class NetworkDirectory {
    /** Of two peers, one must be so much louder to be taken for the one near the monitor. */
    private static final int LOUDER_DB = 10;

    private record Entry(Announcement announcement, int dbm) {}

    private final Map<Long, Entry> entries = new LinkedHashMap<>();
    private final int capacity;

    public NetworkDirectory(int capacity) {
        this.capacity = capacity;
    }

    /** Returns what the frame announces of its network, if anything. */
    public @Nullable Announcement learn(FrameReport frame, FrameBody body) {
        Announcement announcement = body.announcement(frame);
        long bssid = announcement == null ? MacAddress.NONE : network(frame.header());
        if (announcement == null || bssid == MacAddress.NONE) return null;
        Entry known = entries.get(bssid);
        // An action frame gives only a kind, and must not replace what beacons said.
        if (known != null && !BodyDigest.hasTimestamp(frame.header())) return null;
        if (known == null && entries.size() >= capacity) {
            entries.remove(entries.keySet().iterator().next());
        }
        entries.put(bssid, new Entry(announcement, frame.radio().dbm()));
        return announcement;
    }

    public @Nullable Announcement announcement(long bssid) {
        Entry entry = entries.get(bssid);
        return entry == null ? null : entry.announcement();
    }

    /**
     * The BSSID, or {@link MacAddress#NONE}. A link between peers, as in a bridge or a mesh, has none, and goes by the
     * address of one end.
     */
    public long network(MacHeader header) {
        long accessPoint = AddressRoles.accessPoint(header);
        if (accessPoint != MacAddress.NONE) return accessPoint;
        long from = header.transmitter();
        long to = header.receiver();
        if (!MacAddress.isStation(from)) return MacAddress.NONE;
        // The beacons of 802.11ah have no BSSID, and those of some meshes leave it zero.
        if (BodyDigest.hasTimestamp(header)) return from;
        if (header.type() == MacHeader.DATA && !header.toDs()) {
            return entries.containsKey(header.bssid()) ? header.bssid() : MacAddress.NONE;
        }
        if (header.type() == MacHeader.DATA && header.fromDs()) return MacAddress.isStation(to) ? hub(from, to) : from;
        boolean ofLink = ControlFrames.isRts(header) || ControlFrames.isBlockAck(header);
        return ofLink && MacAddress.isStation(to) && (entries.containsKey(from) || entries.containsKey(to))
                ? hub(from, to)
                : MacAddress.NONE;
    }

    /** The station at the other end from {@code network}, or in an ad hoc network the sender; else {@link MacAddress#NONE}. */
    public static long client(MacHeader header, long network) {
        if (header.type() == MacHeader.MANAGEMENT || header.type() == MacHeader.EXTENSION) {
            return AddressRoles.client(header);
        }
        long from = header.transmitter();
        long other = from == network ? header.receiver() : from;
        return other != network && MacAddress.isStation(other) && MacAddress.isStation(header.receiver())
                ? other
                : MacAddress.NONE;
    }

    /** The end that beacons; of two that do, the much louder; else the lower address. */
    private long hub(long one, long other) {
        Entry first = entries.get(one);
        Entry second = entries.get(other);
        if ((first == null) != (second == null)) return first == null ? other : one;
        if (first != null && second != null && Math.abs(first.dbm() - second.dbm()) >= LOUDER_DB) {
            return first.dbm() > second.dbm() ? one : other;
        }
        return Math.min(one, other);
    }
}
