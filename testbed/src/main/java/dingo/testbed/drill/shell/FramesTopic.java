package dingo.testbed.drill.shell;

import dingo.error.Failure;
import dingo.merger.kafka.records.FrameRecord;
import dingo.proto.stream.MergedCodec;
import dingo.testbed.drill.FrameHistogram;
import dingo.testbed.load.SyntheticTraffic;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.KafkaCluster;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** Reads the workers' output as any Kafka program would, and sets aside what has an identity that it has seen. */
public final class FramesTopic implements AutoCloseable {
    private record FrameId(long run, long number) {}

    private final FrameHistogram census = new FrameHistogram();
    private final Consumer<String, byte[]> consumer;
    private final MergedCodec codec = new MergedCodec();
    private final Set<FrameId> seen = new HashSet<>();
    private final Map<Integer, Long> newestSentUs = new HashMap<>();
    private long repeated;

    public FramesTopic(KafkaCluster kafka) {
        consumer = kafka.readFrames();
    }

    /** Reads until the condition holds. */
    public void follow(String what, BooleanSupplier condition) throws IOException, InterruptedException {
        Await.until(what, () -> {
            while (read()) {
                if (condition.getAsBoolean()) return true;
            }
            return condition.getAsBoolean();
        });
    }

    public FrameHistogram census() {
        return census;
    }

    /** Returns whether anything came. */
    private boolean read() {
        ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofMillis(50));
        for (ConsumerRecord<String, byte[]> raw : records) {
            FrameRecord record = FrameRecord.read(raw.value(), codec);
            if (record == null) throw new Failure("a worker wrote a malformed record");
            if (seen.add(new FrameId(record.run(), record.number()))) census.add(record.frame());
            else repeated++;
            newestSentUs.merge(
                    raw.partition(), SyntheticTraffic.sentUs(record.frame().header()), Math::max);
        }
        return !records.isEmpty();
    }

    long repeated() {
        return repeated;
    }

    /** The partitions that have frames. */
    Set<Integer> partitions() {
        return newestSentUs.keySet();
    }

    /** Whether every one of them has a frame that was on air after this time of the load. */
    public boolean isPast(long playedUs) {
        return !newestSentUs.isEmpty() && Collections.min(newestSentUs.values()) > playedUs;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
