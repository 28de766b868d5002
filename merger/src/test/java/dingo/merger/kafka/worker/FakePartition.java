package dingo.merger.kafka.worker;

import dingo.merger.Scene;
import dingo.merger.kafka.records.FrameRecord;
import dingo.merger.kafka.records.ReportRecord;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.stream.MergedCodec;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamReceiver;
import dingo.proto.stream.StreamSender;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.testing.LinkEnds;
import dingo.wifi.frame.MergedFrame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A partition of the reports topic, as relays would write it, and workers that read it. */
public final class FakePartition {
    public static final Duration HOLD = Duration.ofSeconds(1);

    private static final long BATCH_US = 15 * Micros.MILLISECOND;

    public record Entry(String zone, ReportRecord record) {}

    public final List<Entry> entries = new ArrayList<>();
    private final Map<String, Long> skews = new HashMap<>();
    private long runs;

    /** Adds a zone's radios, whose relay has a clock that is {@code skewUs} ahead. It ticks on for five seconds. */
    @SafeVarargs
    public final FakePartition add(String zone, long skewUs, List<Scene.Heard>... radios) {
        var own = new ArrayList<ReportRecord>();
        for (List<Scene.Heard> heard : radios) own.addAll(batches(zone + "-" + ++runs, heard, Scene.START_US + skewUs));
        long endUs = own.stream().mapToLong(ReportRecord::timeUs).max().orElseThrow() + 5 * Micros.SECOND;
        for (long nowUs = Scene.START_US + skewUs; nowUs < endUs; nowUs += 100 * Micros.MILLISECOND) {
            own.add(new ReportRecord.Tick(nowUs));
        }
        own.forEach(record -> entries.add(new Entry(zone, record)));
        skews.put(zone, skewUs);
        entries.sort(Comparator.comparingLong(entry -> entry.record().timeUs() - skews.get(entry.zone())));
        return this;
    }

    long copies() {
        return entries.stream()
                .mapToLong(entry -> entry.record() instanceof ReportRecord.Reports reports
                        ? reports.batch().count()
                        : 0)
                .sum();
    }

    Worker worker(Checkpoint start) {
        return new Worker(start);
    }

    Worker mergedWhole() {
        return worker(Checkpoint.START).readUpTo(entries.size());
    }

    final class Worker {
        final Counters<WorkerCounter> counters = new Counters<>(WorkerCounter.class);
        final List<FrameRecord> output = new ArrayList<>();
        final PartitionMerge partition;

        Worker(Checkpoint start) {
            var codec = new MergedCodec();
            partition = new PartitionMerge(
                    HOLD, start, counters, (zone, frame) -> output.add(FrameRecord.read(frame.toBytes(codec), codec)));
        }

        Worker readUpTo(int end) {
            for (int offset = (int) partition.nextOffset(); offset < end; offset++) {
                Entry entry = entries.get(offset);
                partition.take(offset, entry.zone(), entry.record().toBytes());
            }
            return this;
        }

        List<MergedFrame> frames(String zone) {
            return output.stream()
                    .map(FrameRecord::frame)
                    .filter(frame -> frame.strongest().radio().startsWith(zone))
                    .toList();
        }
    }

    private List<ReportRecord> batches(String name, List<Scene.Heard> heard, long startUs) {
        var records = new ArrayList<ReportRecord>();
        long run = runs;
        var ends = new LinkEnds(KeyRing.NONE).connect();
        var sender = new StreamSender(ends.client, Link.REPORTS, Integer.MAX_VALUE, false);
        var codec = new ReportCodec(sender);
        long[] relayUs = {0};
        var receiver = StreamReceiver.fromStart(
                ends.peer(), (batch, nowUs) -> records.add(new ReportRecord.Reports(nowUs, run, name, batch)));
        ends.atServer.onData = payload -> receiver.receive(payload, relayUs[0]);
        ends.atClient.onData = payload -> sender.acknowledge(payload, relayUs[0]);
        for (int i = 0; i < heard.size(); ) {
            relayUs[0] = startUs + heard.get(i).trueUs() + BATCH_US;
            for (; i < heard.size() && startUs + heard.get(i).trueUs() <= relayUs[0]; i++) {
                codec.write(heard.get(i).report(), startUs + heard.get(i).trueUs(), relayUs[0]);
            }
            sender.flush(relayUs[0]);
            ends.settle();
        }
        return records;
    }
}
