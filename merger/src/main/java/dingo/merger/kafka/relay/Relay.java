package dingo.merger.kafka.relay;

import dingo.merger.core.ClientSessions;
import dingo.merger.counters.StreamCounter;
import dingo.merger.kafka.records.FrameRecord;
import dingo.proto.link.KeyRing;
import dingo.proto.stream.MergedCodec;
import dingo.runtime.core.Counters;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Ticker;
import java.net.InetSocketAddress;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Puts Kafka behind the merger's protocol: to its clients it is a merger. Owned by one thread. */
public final class Relay implements DatagramReceiver, Ticker {
    private final Counters<RelayCounter> counters = new Counters<>(RelayCounter.class);
    private final MergedCodec codec = new MergedCodec();
    private final RepeatFilter repeats = new RepeatFilter();
    private final ReportBuffer reportBuffer;
    private final ClientSessions sessions;

    public Relay(
            long bufferBytes, KeyRing keys, RandomGenerator random, DatagramSender datagramSender, ReportTopic topic) {
        reportBuffer = new ReportBuffer(bufferBytes, topic, counters);
        sessions = new ClientSessions(
                keys,
                random,
                datagramSender,
                new Counters<>(StreamCounter.class),
                reportBuffer::join,
                () -> counters.get(RelayCounter.DROPPED_BUFFER_FULL));
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        sessions.receive(datagram, from, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        return Math.min(reportBuffer.tick(nowUs), sessions.tick(nowUs));
    }

    /** Takes Kafka's answer to a record. */
    public void settle(PendingRecord pendingRecord, boolean stored) {
        reportBuffer.settle(pendingRecord, stored);
    }

    /** Takes a record of the frames topic. */
    public void merged(@Nullable String zone, byte @Nullable [] value, long nowUs) {
        FrameRecord record = FrameRecord.read(value, codec);
        if (record == null || zone == null) {
            counters.increment(RelayCounter.DROPPED_MALFORMED_FRAMES);
        } else if (repeats.isNew(record.run(), record.number())) {
            counters.increment(RelayCounter.FRAMES);
            sessions.publish(record.frame(), zone, nowUs);
        } else {
            counters.increment(RelayCounter.SKIPPED_REPEATED);
        }
    }

    /** Whether Kafka has answered every batch, and every subscriber has acknowledged all that it was sent. */
    public boolean isDrained() {
        return reportBuffer.bufferedCopies() == 0 && sessions.isDrained();
    }

    /** Says the last to the sniffers, and gives up what Kafka has not taken. */
    public void abandon() {
        sessions.stopReceiving();
        reportBuffer.abandon();
    }

    public long bufferedBytes() {
        return reportBuffer.bufferedBytes();
    }

    public ClientSessions sessions() {
        return sessions;
    }

    public Counters<RelayCounter> counters() {
        return counters;
    }
}
