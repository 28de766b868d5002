package dingo.sniffer.measure;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.metrics.Meter;
import dingo.wifi.channel.Channels;
import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.AddressRoles;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What was heard on each channel, and for how long, since the last cycle ended. */
public final class ChannelCounts {
    /** Frames may name channels that the radio was never asked to visit. A report must fit one control message. */
    public static final int MAX_OTHER_CHANNELS = 128;

    private final class Row {
        final int mhz;
        final boolean isSecondary;
        final DistinctCount clients = new DistinctCount();
        final DistinctCount accessPoints = new DistinctCount();
        long voice;
        long alerts;
        long frames;
        long bytes;
        long listenedUs;

        Row(int mhz) {
            this.mhz = mhz;
            isSecondary = secondaries.contains(mhz);
        }

        ChannelCount count() {
            return new ChannelCount(
                    mhz, frames, bytes, listenedUs, clients.count(), accessPoints.count(), voice, alerts);
        }
    }

    private final Meter meter;
    private List<Integer> channels;
    private Set<Integer> secondaries = Set.of();
    private final SortedMap<Integer, Row> rows = new TreeMap<>();
    /** Frames come in runs on one channel, so most need no look-up. */
    private @Nullable Row lastUsed;

    public ChannelCounts(List<Integer> channels, Meter meter) {
        this.meter = meter;
        this.channels = channels;
        clear();
    }

    /** These channels are in every report from the next cycle on, heard or not. */
    public void expect(List<Integer> usable) {
        channels = usable;
    }

    /**
     * From the next cycle on, control frames count for nothing on the channels that these take up beside their primary.
     * They are copies, and would draw the radio to where none of the network's data can be decoded.
     */
    public void discountCopiesFrom(List<Tuning> wide) {
        secondaries = wide.stream()
                .flatMap(tuning -> tuning.secondaries().stream())
                .collect(Collectors.toCollection(HashSet::new));
        for (Tuning tuning : wide) secondaries.remove(tuning.mhz());
    }

    /** Returns false if the frame can be credited to no channel. */
    public boolean heard(int mhz, MacHeader header, int bytes, boolean suspicious) {
        Row row = row(mhz);
        if (row == null) return false;
        if (row.isSecondary && header.type() == MacHeader.CONTROL) return true;
        row.frames++;
        row.bytes += bytes;
        row.clients.add(AddressRoles.client(header));
        row.accessPoints.add(AddressRoles.accessPoint(header));
        if (AddressRoles.isVoice(header)) row.voice++;
        if (suspicious) row.alerts++;
        return true;
    }

    public long frames(int mhz) {
        Row row = row(mhz);
        return row == null ? 0 : row.frames;
    }

    public int clients(int mhz) {
        Row row = row(mhz);
        return row == null ? 0 : row.clients.count();
    }

    public void listened(int mhz, long durationUs) {
        Row row = row(mhz);
        if (row != null) row.listenedUs += durationUs;
        meter.listened(mhz, durationUs);
    }

    public void listenedEverywhere(long durationUs) {
        for (int mhz : List.copyOf(rows.keySet())) listened(mhz, durationUs);
        meter.listened(RadioFacts.NO_MHZ, durationUs);
    }

    /** The counts in ascending order of channel. They start again from zero. */
    public List<ChannelCount> drain() {
        List<ChannelCount> counts = rows.values().stream().map(Row::count).toList();
        clear();
        return counts;
    }

    private @Nullable Row row(int mhz) {
        if (lastUsed != null && lastUsed.mhz == mhz) return lastUsed;
        if (!Channels.isFrequency(mhz)) return null;
        boolean full = rows.size() >= channels.size() + MAX_OTHER_CHANNELS;
        lastUsed = full ? rows.get(mhz) : rows.computeIfAbsent(mhz, Row::new);
        return lastUsed;
    }

    private void clear() {
        rows.clear();
        lastUsed = null;
        for (int mhz : channels) rows.put(mhz, new Row(mhz));
    }
}
