package dingo.merger.kafka.relay;

import dingo.merger.ingest.ReportSink;
import dingo.merger.kafka.records.ReportRecord;
import dingo.proto.link.Identity;
import dingo.proto.link.Peer;
import dingo.proto.stream.Batch;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.runtime.core.Ticker;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the sniffers' batches to the reports topic through a bounded buffer, and keeps each zone's time running. */
final class ReportBuffer implements Ticker {
    static final long TICK_US = 100 * Micros.MILLISECOND;

    /** Longer than a worker's longest hold, so that a zone's last frames leave. */
    static final long LINGER_US = 60 * Micros.SECOND;

    /**
     * A batch is acknowledged once Kafka has it, so a relay that dies loses nothing. When that takes longer than this,
     * the buffer stands in, which keeps the time at which each batch came.
     */
    static final long ACK_WAIT_US = 500 * Micros.MILLISECOND;

    private static final Logger LOG = LoggerFactory.getLogger(ReportBuffer.class);

    /** What it costs to keep a record, beside its value. */
    private static final int OVERHEAD_BYTES = 200;

    private static final class Zone {
        int sniffers;
        long writtenUs = Micros.LONG_AGO;
        long leftUs;
    }

    private final long maxBytes;
    private final ReportTopic topic;
    private final Counters<RelayCounter> counters;
    private final Map<String, Zone> zones = new LinkedHashMap<>();
    private final Set<SnifferSink> sinks = new LinkedHashSet<>();
    private final Throttle dropLog = new Throttle(Duration.ofSeconds(10));
    private long bytes;
    private long copies;
    private long clockUs;
    private long tickAtUs = Micros.LONG_AGO;

    ReportBuffer(long maxBytes, ReportTopic topic, Counters<RelayCounter> counters) {
        this.maxBytes = maxBytes;
        this.topic = topic;
        this.counters = counters;
    }

    ReportSink join(Peer peer) {
        Zone zone = zones.computeIfAbsent(peer.identity().zone(), name -> new Zone());
        zone.sniffers++;
        var sink = new SnifferSink(peer.identity(), peer.run(), zone);
        sinks.add(sink);
        return sink;
    }

    void settle(PendingRecord pendingRecord, boolean stored) {
        pendingRecord.settled = true;
        bytes -= pendingRecord.bytes;
        copies -= pendingRecord.copies;
        counters.add(stored ? RelayCounter.COPIES : RelayCounter.DROPPED_KAFKA_REFUSED, pendingRecord.copies);
    }

    @Override
    public long tick(long nowUs) {
        clockUs = nowUs;
        if (nowUs >= tickAtUs) {
            tickAtUs = nowUs + TICK_US;
            zones.values().removeIf(zone -> zone.sniffers == 0 && nowUs - zone.leftUs > LINGER_US);
            zones.forEach((name, zone) -> {
                if (nowUs - zone.writtenUs >= TICK_US / 2) write(name, zone, new ReportRecord.Tick(nowUs), 0, 0);
            });
        }
        return zones.isEmpty() ? Micros.NEVER : tickAtUs;
    }

    /** Counts what the sniffers believe to be delivered. The rest they send to the next relay. */
    void abandon() {
        long keptBySniffers =
                sinks.stream().mapToLong(SnifferSink::unacknowledged).sum();
        counters.add(RelayCounter.DROPPED_AT_STOP, copies - keptBySniffers);
    }

    long bufferedBytes() {
        return bytes;
    }

    long bufferedCopies() {
        return copies;
    }

    /** Null if there is no room. */
    private @Nullable PendingRecord write(String name, Zone zone, ReportRecord record, long first, int count) {
        byte[] value = record.toBytes();
        var pendingRecord = new PendingRecord(value.length + OVERHEAD_BYTES, first, count, record.timeUs());
        if (bytes + pendingRecord.bytes > maxBytes) return null;
        bytes += pendingRecord.bytes;
        copies += count;
        zone.writtenUs = record.timeUs();
        topic.append(name, value, pendingRecord);
        return pendingRecord;
    }

    private final class SnifferSink implements ReportSink {
        private final Identity identity;
        private final long run;
        private final Zone zone;
        private final Deque<PendingRecord> pending = new ArrayDeque<>();

        SnifferSink(Identity identity, long run, Zone zone) {
            this.identity = identity;
            this.run = run;
            this.zone = zone;
        }

        /** A file can wait, so it loses nothing, and leaves half the buffer to radios that cannot. */
        @Override
        public boolean defers(Batch batch, long nowUs) {
            return batch.heardUs() == Batch.RECORDED && bytes > maxBytes / 2;
        }

        @Override
        public boolean accept(Batch batch, long nowUs) {
            var record = new ReportRecord.Reports(nowUs, run, identity.name(), batch);
            PendingRecord pendingRecord = write(identity.zone(), zone, record, batch.first(), batch.count());
            if (pendingRecord != null) {
                pending.add(pendingRecord);
                return true;
            }
            counters.add(RelayCounter.DROPPED_BUFFER_FULL, batch.count());
            if (dropLog.allows(nowUs)) {
                LOG.warn(
                        "The buffer for Kafka is full, so reports are dropped: {} so far. Kafka is down or too slow",
                        counters.get(RelayCounter.DROPPED_BUFFER_FULL));
            }
            return true;
        }

        @Override
        public long firstUnsafe() {
            while (!pending.isEmpty() && pending.element().settled) pending.remove();
            PendingRecord oldest = pending.peek();
            return oldest == null || clockUs - oldest.sentUs >= ACK_WAIT_US ? Long.MAX_VALUE : oldest.first;
        }

        long unacknowledged() {
            long from = firstUnsafe();
            return pending.stream()
                    .filter(pendingRecord -> !pendingRecord.settled && pendingRecord.first >= from)
                    .mapToLong(pendingRecord -> pendingRecord.copies)
                    .sum();
        }

        @Override
        public void left(long nowUs) {
            LOG.info("Radio {} left", identity.name());
            write(identity.zone(), zone, new ReportRecord.Left(nowUs, run), 0, 0);
            sinks.remove(this);
            zone.sniffers--;
            zone.leftUs = nowUs;
        }
    }
}
