package dingo.proto.metrics;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import dingo.wifi.channel.Band;
import dingo.wifi.element.Announcement;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Subtypes;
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

    /** A radio gives its BSSes addresses that differ only in the first and the last byte. */
    private static final long RADIO_BITS = 0x00ff_ffff_ff00L;

    private static final int SAME_RADIO_DB = 4;

    final long bssid;
    final int mhz;
    final Map<Long, ClientMeter> clients = new LinkedHashMap<>();
    int frames;
    long airtimeUs;
    long likelyUs;

    final DataCount data = new DataCount();
    private double loadSum;
    private int loads;
    private long signalSum;
    private int signals;
    private int deauths;
    private int groupDeauths;
    private int jumps;

    BssMeter(long bssid, int mhz) {
        this.mhz = mhz;
        this.bssid = bssid;
    }

    void add(FrameReport frame, FrameTally tally, boolean abnormal) {
        MacHeader header = frame.header();
        frames++;
        airtimeUs += tally.airtimeUs;
        likelyUs += tally.likelyUs;
        data.add(tally);
        if (abnormal) jumps++;
        if (Subtypes.endsAssociation(header)) {
            if (!header.retry()) deauths++;
            if (!header.retry() && !MacAddress.isStation(header.receiver())) groupDeauths++;
        } else if (header.transmitter() == bssid && frame.radio().dbm() != RadioFacts.NO_DBM && !abnormal) {
            signalSum += frame.radio().dbm();
            signals++;
        }
    }

    void announced(Announcement announcement) {
        if (announcement.load() == null) return;
        loadSum += announcement.load().busyPercent();
        loads++;
    }

    /** NaN if it announces none. */
    double loadPercent() {
        return loadSum / loads;
    }

    /** {@link RadioFacts#NO_MHZ} if it announces no channel. */
    int announcedMhz(NetworkDirectory directory) {
        Announcement announcement = directory.announcement(bssid);
        return announcement == null ? RadioFacts.NO_MHZ : announcement.mhzOr(RadioFacts.NO_MHZ);
    }

    /** The channel that it announces, or else the one on which it was heard. */
    int homeMhz(NetworkDirectory directory) {
        int announced = announcedMhz(directory);
        return announced == RadioFacts.NO_MHZ ? mhz : announced;
    }

    boolean sharesRadioWith(BssMeter other) {
        return ((bssid ^ other.bssid) & RADIO_BITS) == 0 && !(Math.abs(signal() - other.signal()) > SAME_RADIO_DB);
    }

    private double signal() {
        return (double) signalSum / signals;
    }

    /** Whether it holds rare frames or a distant client, which the radio that reports this BSS may have missed. */
    boolean hasNews(ControlMessage.Watch watch) {
        return jumps > 0
                || deauths > 1
                || clients.values().stream()
                        .anyMatch(client -> client.joins() >= watch.joinsLimit()
                                || client.isSlow(watch)
                                || client.isRetrying(watch));
    }

    ControlMessage.Network report(
            ChannelMeter channel,
            NetworkDirectory directory,
            ControlMessage.Watch watch,
            int tier,
            int roomForClients) {
        long listenedUs = channel.usableUs();
        Collection<ClientMeter> all = clients.values();
        Optional<ClientMeter> target = all.stream().max(Comparator.comparingInt(client -> client.deauths));
        int targeted = target.map(client -> client.deauths).orElse(0);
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
                .put(Metric.AP_SIGNAL, signal())
                .put(Metric.SLOW_CLIENTS, (double)
                        all.stream().filter(client -> client.isSlow(watch)).count())
                .put(Metric.RETRYING_CLIENTS, (double)
                        all.stream().filter(client -> client.isRetrying(watch)).count())
                .put(Metric.DATA_HEARD, tier > 1 || data.isMostlyMissed() ? data.heardPercent() : Double.NaN)
                .put(
                        Metric.JOINS,
                        all.stream().mapToInt(ClientMeter::joins).max().orElse(0))
                .put(Metric.DEAUTHS, Math.max(targeted + groupDeauths, deauths / SPREAD_DEAUTHS_PER_ONE))
                .put(Metric.SEQUENCE_JUMPS, jumps)
                .put(Metric.OWN_AIRTIME, channel.percent(airtimeUs));
        int homeMhz = homeMhz(directory);
        // What leaks from another channel of 2.4 GHz says nothing of how busy that one is.
        if (homeMhz == mhz || !Band.GHZ_2.contains(mhz)) channel.report(this, loadPercent(), values);
        List<ControlMessage.Client> chosen = chosen(watch, tier, listenedUs)
                .limit(Math.min(roomForClients, MAX_REPORTED_CLIENTS))
                .map(client -> client.report(tier, listenedUs, channel.isTimed()))
                .toList();
        String targetName = targeted > groupDeauths ? MacAddress.format(target.orElseThrow().address) : "";
        long listenedMs = channel.listenedUs / Micros.MILLISECOND;
        Announcement announcement = directory.announcement(bssid);
        boolean plain = announcement == null || announcement.kind() == Announcement.Kind.ACCESS_POINT;
        String kind = announcement == null || plain ? "" : announcement.kind().word();
        return new ControlMessage.Network(
                MacAddress.format(bssid), homeMhz, listenedMs, tier, values.byWord, targetName, chosen, kind);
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
                        || client.isRetrying(watch)
                        || client.overhead() > watch.overheadLimit()
                        || client.joins() >= watch.joinsLimit());
        Stream<ClientMeter> slowest = byAirtime.stream()
                .filter(client -> client.isSlow(watch))
                .min(Comparator.comparingDouble(ClientMeter::streamRate))
                .stream();
        return Stream.of(byAirtime.stream().limit(BUSIEST_CLIENTS), slowest, failing)
                .flatMap(some -> some)
                .distinct();
    }

    private static DoubleStream finite(Collection<ClientMeter> clients, ToDoubleFunction<ClientMeter> metric) {
        return clients.stream().mapToDouble(metric).filter(Double::isFinite);
    }
}
