package dingo.sniffer.width;

import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.wifi.channel.Tuning;
import dingo.wifi.element.Announcement;
import dingo.wifi.element.FrameBody;
import dingo.wifi.element.Standard;
import dingo.wifi.frame.FrameReport;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where and how wide the networks that one radio hears say that they send. Owned by one thread. */
public final class AnnouncedChannels {
    public static final int MAX_NETWORKS = 2048;

    /** Long, since short visits to a quiet channel miss most beacons, and listening too wide loses nothing. */
    static final long MEMORY_US = 300 * Micros.SECOND;

    /**
     * The latest word from a network.
     *
     * @param next where it has said that it will move
     * @param dbm the signal of its beacon
     */
    record Network(Tuning tuning, @Nullable Tuning next, Standard standard, int streams, int dbm, long heardUs) {}

    /** By address, the longest unheard first. */
    private final Map<Long, Network> networks = new LinkedHashMap<>();
    /** When a Reduced Neighbor Report last named each. The standard's channels bound it. */
    private final Map<Tuning, Long> reported = new HashMap<>();

    private final Throttle expiry = new Throttle(Duration.ofSeconds(1));
    private @Nullable SortedMap<Integer, Tuning> widest;
    private long untracked;

    /** Takes any sound frame. Returns whether it changed what is known of some channel. */
    public boolean heard(FrameReport report, FrameBody body, long nowUs) {
        Announcement announcement = body.announcement(report);
        Tuning tuning = announcement == null ? null : announcement.tuning();
        if (announcement == null || tuning == null) return false;
        forgetOld(nowUs);
        boolean changed = false;
        for (Announcement.Neighbor neighbor : announcement.neighbors()) {
            changed |= reported.put(neighbor.tuning(), nowUs) == null;
        }
        long address = report.header().transmitter();
        Network known = networks.get(address);
        // A cut frame may have lost the element that makes the channel wide.
        if (!announcement.whole() && known != null && known.tuning.decodes(tuning)) tuning = known.tuning;
        Announcement.ChannelSwitch move = announcement.channelSwitch();
        var network = new Network(
                tuning,
                move == null ? null : move.to(),
                announcement.standard(),
                announcement.streams(),
                report.radio().dbm(),
                nowUs);
        changed |= put(address, network);
        for (Announcement.OtherBss other : announcement.otherBsses()) changed |= put(other.bssid(), network);
        if (changed) widest = null;
        return changed;
    }

    /** The tuning that hears the widest networks on this primary channel; narrow if none is known. */
    public Tuning tuningOn(int mhz, long nowUs) {
        return Objects.requireNonNullElse(widest(nowUs).get(mhz), Tuning.narrow(mhz));
    }

    /** One tuning for each channel whose networks send wider than 20 MHz, in ascending order. */
    public List<Tuning> wideChannels(long nowUs) {
        return widest(nowUs).values().stream().filter(Tuning::isWide).toList();
    }

    /** The channels, ascending, that a Reduced Neighbor Report names or to which a network says that it will move. */
    public List<Integer> namedChannels(long nowUs) {
        forgetOld(nowUs);
        return Stream.concat(
                        reported.keySet().stream(),
                        networks.values().stream().flatMap(network -> Stream.ofNullable(network.next)))
                .map(Tuning::mhz)
                .distinct()
                .sorted()
                .toList();
    }

    /** How often a network was left out or forgotten, because the table was full. */
    public long untracked() {
        return untracked;
    }

    @Nullable
    Network network(long address) {
        return networks.get(address);
    }

    private boolean put(long address, Network network) {
        Network known = networks.remove(address);
        if (networks.size() >= MAX_NETWORKS) {
            untracked++;
            // Otherwise a flood of forged narrow beacons would make the radio forget the wide networks.
            if (!network.tuning.isWide()) return false;
            networks.remove(networks.keySet().iterator().next());
        }
        networks.put(address, network);
        return known == null || !known.tuning.equals(network.tuning) || !Objects.equals(known.next, network.next);
    }

    private void forgetOld(long nowUs) {
        if (!expiry.allows(nowUs)) return;
        boolean forgot = networks.values().removeIf(network -> nowUs - network.heardUs >= MEMORY_US);
        forgot |= reported.values().removeIf(heardUs -> nowUs - heardUs >= MEMORY_US);
        if (forgot) widest = null;
    }

    /** Of two equally wide tunings, such as HT40+ and HT40-, the one with more networks wins. */
    private SortedMap<Integer, Tuning> widest(long nowUs) {
        forgetOld(nowUs);
        if (widest != null) return widest;
        var users = new HashMap<Tuning, Integer>();
        for (Network network : networks.values()) {
            users.merge(network.tuning, 1, Integer::sum);
            if (network.next != null) users.merge(network.next, 1, Integer::sum);
        }
        BinaryOperator<Tuning> better = BinaryOperator.maxBy(Comparator.comparingInt(Tuning::widthMhz)
                .thenComparingInt(tuning -> users.getOrDefault(tuning, 0))
                .thenComparingInt(Tuning::centerMhz));
        var heard = new TreeMap<Integer, Tuning>();
        for (Tuning tuning : users.keySet()) heard.merge(tuning.mhz(), tuning, better);
        // A neighbour's word counts only until a network on that channel has spoken for itself.
        var all = new TreeMap<Integer, Tuning>();
        for (Tuning tuning : reported.keySet()) all.merge(tuning.mhz(), tuning, better);
        all.putAll(heard);
        widest = all;
        return all;
    }
}
