package dingo.proto.metrics;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One BSS's frames on one channel in one period. */
final class BssMeter {
    private static final int MAX_REPORTED_CLIENTS = 64;
    /** Besides the clients that fail, those that take the most time are reported, as they may be the cause. */
    private static final int BUSIEST_CLIENTS = 2;
    /** An access point that restarts drops each client once, so only a great many such frames count as a flood. */
    private static final int SPREAD_DEAUTHS_PER_ONE = 10;

    /** Below the best rate of 802.11b, so that no healthy client is slow. */
    private static final int SLOW_MBPS = 10;

    final long bssid;
    final int mhz;
    final Map<Long, ClientMeter> clients = new LinkedHashMap<>();
    int frames;
    boolean encrypted;

    private long airtimeUs;
    private long signalSum;
    private int signals;
    private int deauths;
    private int groupDeauths;
    private int jumps;

    BssMeter(long bssid, int mhz) {
        this.mhz = mhz;
        this.bssid = bssid;
    }

    void add(FrameReport frame, int frameAirtimeUs, boolean abnormal) {
        MacHeader header = frame.header();
        frames++;
        airtimeUs += frameAirtimeUs;
        if (abnormal) jumps++;
        encrypted |= header.type() == MacHeader.DATA && header.isProtected();
        if (Subtypes.endsAssociation(header)) {
            if (!header.retry()) deauths++;
            if (!header.retry() && !MacAddress.isStation(header.receiver())) groupDeauths++;
        } else if (header.transmitter() == bssid && frame.radio().dbm() != RadioFacts.NO_DBM && !abnormal) {
            signalSum += frame.radio().dbm();
            signals++;
        }
    }

    /** Whether it holds rare frames or a distant client, which the radio that reports this BSS may have missed. */
    boolean hasNews(ControlMessage.Watch watch) {
        return jumps > 0
                || deauths > 1
                || clients.values().stream()
                        .anyMatch(client -> client.joins() >= watch.joinsLimit() || client.activeRate() < SLOW_MBPS);
    }

    ControlMessage.Network report(ChannelMeter channel, ControlMessage.Watch watch, int tier, int roomForClients) {
        long listenedUs = channel.usableUs();
        Collection<ClientMeter> all = clients.values();
        Optional<ClientMeter> target = all.stream().max(Comparator.comparingInt(client -> client.deauths));
        int targeted = target.map(client -> client.deauths).orElse(0);
        double ownAirtime = channel.isTimed() ? 100.0 * airtimeUs / listenedUs : Double.NaN;
        var values = new MetricValues(tier)
                .put(
                        Metric.MIN_THROUGHPUT,
                        finite(all, client -> client.throughputKbps(listenedUs))
                                .min()
                                .orElse(Double.NaN))
                .put(
                        Metric.MAX_OVERHEAD,
                        finite(all, ClientMeter::overhead).max().orElse(Double.NaN))
                .put(Metric.MIN_RATE, finite(all, ClientMeter::activeRate).min().orElse(Double.NaN))
                .put(Metric.AIRTIME, channel.busyPercent())
                .put(Metric.AP_SIGNAL, (double) signalSum / signals)
                .put(
                        Metric.JOINS,
                        all.stream().mapToInt(ClientMeter::joins).max().orElse(0))
                .put(Metric.DEAUTHS, Math.max(targeted + groupDeauths, deauths / SPREAD_DEAUTHS_PER_ONE))
                .put(Metric.SEQUENCE_JUMPS, jumps)
                .put(Metric.OWN_AIRTIME, ownAirtime)
                .put(Metric.UNEXPLAINED_AIRTIME, channel.unexplainedPercent(ownAirtime));
        List<ControlMessage.Client> chosen = chosen(watch, tier, listenedUs)
                .limit(Math.min(roomForClients, MAX_REPORTED_CLIENTS))
                .map(client -> client.report(tier, listenedUs, channel.isTimed()))
                .toList();
        String targetName = targeted > groupDeauths ? MacAddress.format(target.orElseThrow().address) : "";
        long listenedMs = channel.listenedUs / Micros.MILLISECOND;
        return new ControlMessage.Network(
                MacAddress.format(bssid), channel.mhz, listenedMs, tier, values.byWord, targetName, chosen);
    }

    private Stream<ClientMeter> chosen(ControlMessage.Watch watch, int tier, long listenedUs) {
        if (tier < 2) return Stream.empty();
        List<ClientMeter> byAirtime = clients.values().stream()
                .filter(client -> client.frames() > 0)
                .sorted(Comparator.comparingLong((ClientMeter client) -> -client.airtimeUs)
                        .thenComparingInt(client -> -client.frames()))
                .toList();
        if (watch.everything()) return byAirtime.stream();
        Stream<ClientMeter> failing = byAirtime.stream()
                .filter(client -> client.throughputKbps(listenedUs) < watch.goalKbps()
                        || client.overhead() > watch.overheadLimit()
                        || client.joins() >= watch.joinsLimit());
        Stream<ClientMeter> slowest = byAirtime.stream()
                .filter(client -> client.activeRate() < SLOW_MBPS)
                .min(Comparator.comparingDouble(ClientMeter::activeRate))
                .stream();
        return Stream.of(byAirtime.stream().limit(BUSIEST_CLIENTS), slowest, failing)
                .flatMap(some -> some)
                .distinct();
    }

    private static DoubleStream finite(Collection<ClientMeter> clients, ToDoubleFunction<ClientMeter> metric) {
        return clients.stream().mapToDouble(metric).filter(Double::isFinite);
    }
}
