package dingo.proto.metrics;

import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import dingo.proto.events.EventMeter;
import dingo.runtime.core.Micros;
import dingo.wifi.element.Announcement;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Subtypes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Measures every BSS that one radio hears, a period at a time, and reports as much of that as it is asked for. Its
 * tables start afresh each period. Owned by one thread.
 */
public final class Meter {
    /** With less listening than this in a period, rates and shares are left out. */
    public static final long LEAST_LISTEN_US = 250 * Micros.MILLISECOND;

    /** A BSS at tier 0, which another radio reports, is still reported once in so many periods. */
    public static final int FULL_REPORT_PERIODS = 24;

    static final int MAX_NETWORKS = 1024;
    static final int MAX_CLIENTS = 4096;

    private static final int MAX_CHANNELS = 512;
    /** These two keep a report within one control message. */
    private static final int MAX_REPORTED_NETWORKS = 96;

    private static final int MAX_REPORTED_BYTES = 56_000;
    /** The most that each takes as JSON: a BSS at tier 1, what higher tiers add to it, and a client. */
    private static final int NETWORK_BYTES = 330;

    private static final int DETAIL_BYTES = 240;
    private static final int CLIENT_BYTES = 330;
    /** Fewer frames may be a corrupt header, or an address made up for one frame. */
    private static final int LEAST_FRAMES = 3;

    private final EventMeter events = new EventMeter();
    private final NetworkDirectory directory = new NetworkDirectory(MAX_NETWORKS);
    private final FrameTally tally = new FrameTally();
    private final Map<Integer, ChannelMeter> channels = new TreeMap<>();
    private @Nullable ChannelMeter lastChannel;
    /** The exchange under way, to which an ACK or a CTS that names only the access point belongs. */
    private @Nullable ClientMeter lastClient;

    private @Nullable BssMeter lastNetwork;
    private int networkCount;
    private int clientCount;
    private long overflows;
    private long reports;

    /** Takes a frame whose body is not known. */
    public boolean add(FrameReport frame, int mhz) {
        return add(frame, FrameBody.NONE, mhz);
    }

    /** Takes a frame that is not corrupt, heard on a channel, or on 0 if that is unknown. Returns whether it is suspicious. */
    public boolean add(FrameReport frame, FrameBody body, int mhz) {
        MacHeader header = frame.header();
        ChannelMeter channel = channel(mhz);
        if (channel == null || !header.isWhole()) return false;
        channel.add(frame, body, tally);
        Announcement announcement = directory.learn(frame, body);
        boolean abnormal = events.add(frame, body, mhz);
        long bssid = directory.network(header);
        if (bssid != MacAddress.NONE) {
            lastNetwork = network(channel, bssid);
            lastClient =
                    lastNetwork == null ? null : client(channel, lastNetwork, NetworkDirectory.client(header, bssid));
        } else if (header.type() != MacHeader.CONTROL || !placeControl(channel, header)) {
            return abnormal;
        }
        if (lastNetwork != null) lastNetwork.add(frame, tally, abnormal);
        if (lastNetwork != null && announcement != null) lastNetwork.announced(announcement);
        if (lastClient != null) lastClient.add(frame, body, tally);
        return abnormal || Subtypes.endsAssociation(header);
    }

    public void listened(int mhz, long durationUs) {
        ChannelMeter channel = channel(mhz);
        if (channel != null) channel.listenedUs += durationUs;
    }

    /** Adds to the driver's channel busy time: of so long on the channel, so long was busy. */
    public void addBusyTime(int mhz, long activeUs, long busyUs) {
        ChannelMeter channel = channel(mhz);
        if (channel == null || activeUs <= 0 || busyUs < 0) return;
        channel.activeUs += activeUs;
        channel.busyUs += busyUs;
    }

    /** Frames so far that were counted to no BSS or client, because a table was full. */
    public long overflows() {
        return overflows + events.overflows();
    }

    /** How each channel has been used in this period so far. */
    public List<ChannelUsage> usage() {
        return channels.values().stream()
                .map(channel -> channel.usage(directory))
                .toList();
    }

    /** Ends the period. */
    public ControlMessage.Metrics report(ControlMessage.Watch watch) {
        record Heard(ChannelMeter channel, BssMeter network, int homeMhz) {
            double rate() {
                if (channel.mhz == homeMhz) return Double.POSITIVE_INFINITY;
                return (double) network.frames / Math.max(channel.listenedUs, LEAST_LISTEN_US);
            }
        }
        // A BSS leaks into the channels beside its own. If it announces none, its own is where most frames get through.
        var best = new LinkedHashMap<Long, Heard>();
        for (ChannelMeter channel : channels.values()) {
            for (BssMeter network : channel.networks.values()) {
                if (network.frames < LEAST_FRAMES) continue;
                best.merge(
                        network.bssid,
                        new Heard(channel, network, network.announcedMhz(directory)),
                        (a, b) -> b.rate() > a.rate() ? b : a);
            }
        }
        List<Heard> busiest = best.values().stream()
                .sorted(Comparator.comparingInt(heard -> -heard.network().frames))
                .limit(MAX_REPORTED_NETWORKS)
                .toList();
        var networks = new ArrayList<ControlMessage.Network>();
        int roomBytes = MAX_REPORTED_BYTES - busiest.size() * NETWORK_BYTES;
        boolean fullReport = ++reports % FULL_REPORT_PERIODS == 0;
        for (Heard heard : busiest) {
            int tier = watch.everything() ? 3 : watch.tiers().getOrDefault(MacAddress.format(heard.network().bssid), 1);
            if (tier < 1 && !fullReport && !heard.network().hasNews(watch)) continue;
            int affordable = roomBytes < DETAIL_BYTES ? 1 : Math.max(1, tier);
            int clients = Math.max(0, roomBytes - DETAIL_BYTES) / CLIENT_BYTES;
            ControlMessage.Network network =
                    heard.network().report(heard.channel(), directory, watch, affordable, clients);
            networks.add(network);
            roomBytes += NETWORK_BYTES - ControlCodec.encode(new ControlMessage.Metrics(List.of(network))).length;
        }
        resetTables();
        return new ControlMessage.Metrics(networks, events.report());
    }

    /** Begins a period, and forgets the last but for the joins that are under way. */
    public void beginPeriod() {
        events.skip();
        resetTables();
    }

    private void resetTables() {
        List<ChannelMeter> ended = List.copyOf(channels.values());
        channels.clear();
        lastChannel = null;
        lastNetwork = null;
        lastClient = null;
        networkCount = 0;
        clientCount = 0;
        for (ChannelMeter old : ended) {
            // Noise silences a channel, and a silent channel is seldom visited, so its busy time adds up until it
            // tells.
            if (old.activeUs < LEAST_LISTEN_US && old.activeUs > 0) addBusyTime(old.mhz, old.activeUs, old.busyUs);
            for (BssMeter network : old.networks.values()) {
                for (ClientMeter client : network.clients.values()) {
                    if (clientCount < MAX_CLIENTS / 8) {
                        client.carriedOver().ifPresent(next -> carry(old.mhz, network.bssid, next));
                    }
                }
            }
        }
    }

    private void carry(int mhz, long bssid, ClientMeter client) {
        BssMeter network = network(Objects.requireNonNull(channel(mhz)), bssid);
        if (network == null) return;
        network.clients.put(client.address, client);
        clientCount++;
    }

    private boolean placeControl(ChannelMeter channel, MacHeader header) {
        for (int end = 0; end < 2; end++) {
            long address = end == 0 ? header.receiver() : header.transmitter();
            BssMeter network = address == MacAddress.NONE ? null : channel.networkOfClient.get(address);
            if (network == null) continue;
            lastNetwork = network;
            lastClient = network.clients.get(address);
            return true;
        }
        if (lastNetwork != null && lastNetwork.bssid == header.receiver()) return true;
        lastNetwork = channel.networks.get(header.receiver());
        lastClient = null;
        return true;
    }

    private @Nullable ChannelMeter channel(int mhz) {
        if (lastChannel != null && lastChannel.mhz == mhz) return lastChannel;
        lastChannel =
                channels.size() < MAX_CHANNELS ? channels.computeIfAbsent(mhz, ChannelMeter::new) : channels.get(mhz);
        if (lastChannel != null) lastChannel.resume();
        return lastChannel;
    }

    private @Nullable BssMeter network(ChannelMeter channel, long bssid) {
        if (lastNetwork != null && lastNetwork.bssid == bssid && lastNetwork.mhz == channel.mhz) return lastNetwork;
        BssMeter network = channel.networks.get(bssid);
        if (network != null) return network;
        if (networkCount >= MAX_NETWORKS) {
            overflows++;
            return null;
        }
        networkCount++;
        network = new BssMeter(bssid, channel.mhz);
        channel.networks.put(bssid, network);
        return network;
    }

    private @Nullable ClientMeter client(ChannelMeter channel, BssMeter network, long address) {
        if (address == MacAddress.NONE) return null;
        ClientMeter client = network.clients.get(address);
        if (client != null) return client;
        if (clientCount >= MAX_CLIENTS) {
            overflows++;
            return null;
        }
        clientCount++;
        client = new ClientMeter(address);
        network.clients.put(address, client);
        channel.networkOfClient.put(address, network);
        return client;
    }
}
