package dingo.merger.kafka.worker;

import dingo.merger.kafka.records.FrameRecord;
import dingo.merger.kafka.records.ReportRecord;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Merges the zones of one partition, each alone. It reads no clock: the same records give the same frames, however
 * fast they come. Owned by one thread.
 */
public final class PartitionMerge {
    /** Each takes about 3 MB. */
    static final int MAX_ZONES = 256;

    /** A zone that gets no record while another's time runs on for this long has no relay any more. */
    static final long ABANDONED_US = 60 * Micros.SECOND;

    private static final Logger LOG = LoggerFactory.getLogger(PartitionMerge.class);

    /** Takes the merged frames. */
    @FunctionalInterface
    public interface Output {
        void emit(String zone, FrameRecord frame);
    }

    private final Duration hold;
    private final Checkpoint start;
    private final Counters<WorkerCounter> counters;
    private final Output output;
    private final Map<String, ZoneMerge> zones = new LinkedHashMap<>();
    private final Map<String, Sweep> sweeps = new HashMap<>();
    private long nextOffset;

    /** When, by one zone's time, the others were last looked at. */
    private record Sweep(long timeUs, long offset) {}

    /** The records must begin at the checkpoint's {@code replayFrom}. */
    public PartitionMerge(Duration hold, Checkpoint start, Counters<WorkerCounter> counters, Output output) {
        this.hold = hold;
        this.start = start;
        this.counters = counters;
        this.output = output;
        nextOffset = start.replayFrom();
    }

    public void take(long offset, @Nullable String zoneName, byte @Nullable [] value) {
        long expected = Math.max(nextOffset, start.doneBefore());
        if (expected > 0 && offset > expected) {
            counters.add(WorkerCounter.RECORDS_DELETED_UNREAD, offset - expected);
            LOG.warn(
                    "Kafka deleted {} records before a worker read them; raise retention.ms or add workers",
                    offset - expected);
        }
        ReportRecord record = ReportRecord.read(value);
        if (record == null || zoneName == null) counters.increment(WorkerCounter.DROPPED_MALFORMED);
        else take(offset, zoneName, record);
        nextOffset = offset + 1;
    }

    public long nextOffset() {
        return nextOffset;
    }

    /** It may be committed once all that has been emitted is stored. */
    public Checkpoint checkpoint() {
        long doneBefore = nextOffset;
        long replayFrom = nextOffset;
        for (ZoneMerge zone : zones.values()) {
            doneBefore = Math.min(doneBefore, zone.oldestWaitingOffset());
            replayFrom = Math.min(replayFrom, zone.replayFrom());
        }
        return doneBefore <= start.doneBefore() ? start : new Checkpoint(doneBefore, replayFrom);
    }

    /** Emits what waits, for when its records can never be read again. */
    public void flush() {
        zones.values().forEach(ZoneMerge::flush);
    }

    public int zones() {
        return zones.size();
    }

    /** Copies that wait. */
    public long held() {
        return zones.values().stream().mapToLong(ZoneMerge::held).sum();
    }

    private void take(long offset, String name, ReportRecord record) {
        ZoneMerge zone = zones.get(name);
        if (zone != null && zone.clock.isSetBack(record.timeUs())) {
            counters.increment(WorkerCounter.ZONE_RESTARTS);
            close(name);
            zone = null;
        }
        sweep(offset, name, record.timeUs());
        if (zone == null) {
            if (!(record instanceof ReportRecord.Reports)) return;
            if (zones.size() >= MAX_ZONES) {
                counters.increment(WorkerCounter.DROPPED_TOO_MANY_ZONES);
                return;
            }
            zone = new ZoneMerge(
                    name,
                    hold,
                    new UncommittedRecords(start.doneBefore(), counters, frame -> output.emit(name, frame)));
            zones.put(name, zone);
        }
        zone.take(offset, record);
    }

    /** Each zone's time is compared only with itself, since the relays' clocks may differ. */
    private void sweep(long offset, String name, long timeUs) {
        Sweep last = sweeps.get(name);
        if (last != null && timeUs - last.timeUs() < ABANDONED_US) return;
        if (sweeps.size() >= 2 * MAX_ZONES) sweeps.clear();
        sweeps.put(name, new Sweep(timeUs, offset));
        if (last == null) return;
        zones.entrySet().stream()
                .filter(zone -> zone.getValue().lastOffset() < last.offset())
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::close);
    }

    private void close(String name) {
        ZoneMerge zone = zones.remove(name);
        if (zone != null) zone.flush();
    }
}
