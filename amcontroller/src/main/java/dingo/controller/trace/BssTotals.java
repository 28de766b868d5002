package dingo.controller.trace;

import dingo.proto.metrics.NetworkDirectory;
import dingo.runtime.text.Text;
import dingo.wifi.airtime.Airtime;
import dingo.wifi.element.Announcement;
import dingo.wifi.element.FrameBody;
import dingo.wifi.element.Ssid;
import dingo.wifi.element.Standard;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Subtypes;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Adds up the frames of each network and client in a capture. */
public final class BssTotals {
    public static final int MAX_NETWORKS = 20_000;
    public static final int MAX_CLIENTS = 100_000;
    /** One frame may bear a damaged address. */
    private static final int LEAST_FRAMES = 2;

    private static class Station {
        final Mean signal = new Mean();
        final Mean rate = new Mean();
        long frames;
        long dataFrames;
        long retries;
    }

    private static final class Network extends Station {
        final Map<Long, Station> clients = new TreeMap<>();

        @Nullable
        Announcement announcement;

        @Nullable
        Ssid name;

        int heardMhz;
        long dataMissed;
        boolean metered;

        boolean isReal() {
            return (metered && frames >= LEAST_FRAMES) || announcement != null;
        }
    }

    private final NetworkDirectory directory = new NetworkDirectory(MAX_NETWORKS);
    private final Map<Long, Network> networks = new HashMap<>();
    private int clientCount;
    private boolean overflowed;

    /** Takes a frame as its strongest receiver heard it. */
    public void add(FrameReport frame, FrameBody body) {
        MacHeader header = frame.header();
        Announcement announcement = directory.learn(frame, body);
        long bssid = directory.network(header);
        if (bssid == MacAddress.NONE) return;
        if (networks.size() >= MAX_NETWORKS && !networks.containsKey(bssid)) {
            overflowed = true;
            return;
        }
        Network network = networks.computeIfAbsent(bssid, key -> new Network());
        network.heardMhz = frame.radio().mhz();
        if (announcement != null) announce(network, announcement);
        count(network, bssid, frame);
        long address = header.type() == MacHeader.MANAGEMENT ? MacAddress.NONE : NetworkDirectory.client(header, bssid);
        if (address == MacAddress.NONE) return;
        if (!network.clients.containsKey(address)) {
            overflowed |= clientCount >= MAX_CLIENTS;
            if (clientCount >= MAX_CLIENTS) return;
            clientCount++;
        }
        count(network.clients.computeIfAbsent(address, key -> new Station()), address, frame);
    }

    /** Says that a meter heard enough of this network to report it. */
    public void metered(long bssid) {
        Network network = networks.get(bssid);
        if (network != null) network.metered = true;
    }

    public void addMissed(long bssid, long dataFrames) {
        Network network = networks.get(bssid);
        if (network != null) network.dataMissed += dataFrames;
    }

    /** Once the tables are half full, makes room by forgetting addresses that may never have been real. */
    public void prune() {
        if (2 * networks.size() < MAX_NETWORKS && 2 * clientCount < MAX_CLIENTS) return;
        networks.values().removeIf(network -> !network.isReal());
        networks.values().forEach(network -> network.clients.values().removeIf(client -> client.frames < LEAST_FRAMES));
        clientCount = networks.values().stream()
                .mapToInt(network -> network.clients.size())
                .sum();
    }

    /** Whether a network or a client was left out for want of room. */
    public boolean overflowed() {
        return overflowed;
    }

    /** The busiest first. */
    public List<BssSummary> summaries() {
        return networks.entrySet().stream()
                .filter(each -> each.getValue().isReal())
                .map(each -> summary(each.getKey(), each.getValue()))
                .sorted(Comparator.comparingLong(BssSummary::frames).reversed().thenComparing(BssSummary::bssid))
                .toList();
    }

    /** A hidden network gives its name only in probe responses, and a frame that was cut may lack what others had. */
    private static void announce(Network network, Announcement announcement) {
        Announcement known = network.announcement;
        if (known == null || announcement.whole() || !known.whole()) network.announcement = announcement;
        Ssid name = announcement.meshId() == null ? announcement.ssid() : announcement.meshId();
        if (name != null && (network.name == null || !name.isHidden())) network.name = name;
    }

    private static void count(Station station, long address, FrameReport frame) {
        MacHeader header = frame.header();
        station.frames++;
        int dbm = frame.radio().dbm();
        if (header.transmitter() == address && dbm != RadioFacts.NO_DBM) station.signal.add(dbm, 1);
        if (!Subtypes.carriesData(header)) return;
        station.dataFrames++;
        if (header.retry()) station.retries++;
        int kbps = Airtime.kbps(frame.radio().modulation());
        if (kbps > 0) station.rate.add(kbps / 1e3, 1);
    }

    private static BssSummary summary(long bssid, Network network) {
        List<BssSummary.Client> clients = network.clients.entrySet().stream()
                .filter(each -> each.getValue().frames >= LEAST_FRAMES)
                .map(each -> client(each.getKey(), each.getValue()))
                .toList();
        Collection<Station> all = network.clients.values();
        Announcement said = network.announcement;
        return new BssSummary(
                MacAddress.format(bssid),
                network.name == null ? null : network.name.isHidden() ? "" : Text.escaped(network.name.toBytes()),
                said == null ? null : said.kind().word(),
                said == null ? network.heardMhz : said.mhzOr(network.heardMhz),
                said == null || said.tuning() == null ? null : (Integer) said.widthMhz(),
                said == null || said.standard() == Standard.UNKNOWN
                        ? null
                        : said.standard().label(),
                said == null || said.security().protocols().isEmpty()
                        ? null
                        : said.security().label(),
                network.signal.value(),
                network.frames,
                Mean.percent(
                        all.stream().mapToLong(each -> each.retries).sum(),
                        all.stream().mapToLong(each -> each.dataFrames).sum()),
                Mean.percent(network.dataFrames, network.dataFrames + network.dataMissed),
                clients);
    }

    private static BssSummary.Client client(long address, Station station) {
        return new BssSummary.Client(
                MacAddress.format(address),
                station.dataFrames,
                Mean.percent(station.retries, station.dataFrames),
                station.rate.value(),
                station.signal.value());
    }
}
