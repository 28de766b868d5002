package dingo.merger.kafka.shell;

import dingo.merger.kafka.worker.Checkpoint;
import dingo.merger.kafka.worker.PartitionMerge;
import dingo.merger.kafka.worker.WorkerCounter;
import dingo.proto.stream.MergedCodec;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A worker's work between two faults: it merges the partitions that Kafka gives it, and commits what is stored. All
 * that it holds can be read again, so after a fault it is simply thrown away. Owned by one thread.
 */
final class ConsumerLoop implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(ConsumerLoop.class);
    private static final Duration POLL = Duration.ofMillis(100);

    // Both bound what a successor emits again.
    static final long COMMIT_EVERY_US = 500 * Micros.MILLISECOND;
    private static final int COMMIT_EVERY_FRAMES = 32_768;

    /** What a worker holds. */
    record Load(int partitions, int zones, long copies) {
        static final Load NONE = new Load(0, 0, 0);
    }

    private final Consumer<String, byte[]> consumer;
    private final Producer<String, byte[]> producer;
    private final String framesTopic;
    private final Duration hold;
    private final Counters<WorkerCounter> counters;
    private final MergedCodec codec = new MergedCodec();
    private final Map<TopicPartition, PartitionMerge> partitions = new HashMap<>();
    private final Map<TopicPartition, Checkpoint> committed = new HashMap<>();
    private final Callback onSent = this::sent;
    private volatile @Nullable Exception refusal;
    private long commitAtUs = Micros.LONG_AGO;
    private int uncommittedFrames;

    ConsumerLoop(
            Consumer<String, byte[]> consumer,
            Producer<String, byte[]> producer,
            KafkaCluster cluster,
            Duration hold,
            Counters<WorkerCounter> counters) {
        this.consumer = consumer;
        this.producer = producer;
        framesTopic = cluster.framesTopic();
        this.hold = hold;
        this.counters = counters;
    }

    /** Takes one poll's records. The time decides only when to commit. */
    void poll(long nowUs) {
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        for (TopicPartition source : records.partitions()) {
            // Left out while it works, so that a fault in the middle of a record cannot be committed.
            PartitionMerge partition = Objects.requireNonNull(partitions.remove(source));
            for (ConsumerRecord<String, byte[]> record : records.records(source)) {
                if (record.offset() < partition.nextOffset()) {
                    LOG.warn("{} has begun anew, and so does its merge", source);
                    partition.flush();
                    partition = newPartition(Checkpoint.START);
                }
                partition.take(record.offset(), record.key(), record.value());
            }
            partitions.put(source, partition);
        }
        if (nowUs >= commitAtUs || uncommittedFrames >= COMMIT_EVERY_FRAMES) {
            commit();
            commitAtUs = nowUs + COMMIT_EVERY_US;
        }
    }

    Load load() {
        return new Load(
                partitions.size(),
                partitions.values().stream().mapToInt(PartitionMerge::zones).sum(),
                partitions.values().stream().mapToLong(PartitionMerge::held).sum());
    }

    /** Lets go of everything, with no commit. */
    void abandon() {
        partitions.clear();
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> assigned) {
        if (assigned.isEmpty()) return;
        Map<TopicPartition, OffsetAndMetadata> found = consumer.committed(Set.copyOf(assigned));
        Map<TopicPartition, Long> ends = consumer.endOffsets(assigned);
        for (TopicPartition source : assigned) {
            OffsetAndMetadata place = found.get(source);
            Checkpoint start = place == null ? Checkpoint.START : Checkpoint.of(place.offset(), place.metadata());
            long end = Objects.requireNonNull(ends.get(source));
            if (end < start.doneBefore()) {
                // New records will take offsets that have been committed, and must not pass for done.
                LOG.warn("{} has lost records that were merged, so its last seconds are merged again", source);
                long from = Math.min(end, start.replayFrom());
                start = new Checkpoint(from, from);
            }
            if (place != null) consumer.seek(source, start.replayFrom());
            committed.put(source, start);
            partitions.put(source, newPartition(start));
        }
        logShare();
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
        commit();
        onPartitionsLost(revoked);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> lost) {
        if (partitions.keySet().removeAll(lost)) logShare();
    }

    private void commit() {
        var checkpoints = new HashMap<TopicPartition, Checkpoint>();
        partitions.forEach((source, partition) -> checkpoints.put(source, partition.checkpoint()));
        checkpoints.entrySet().removeAll(committed.entrySet());
        uncommittedFrames = 0;
        if (checkpoints.isEmpty()) return;
        producer.flush();
        if (refusal != null) throw new KafkaException(refusal);
        var offsets = new HashMap<TopicPartition, OffsetAndMetadata>();
        checkpoints.forEach(
                (source, place) -> offsets.put(source, new OffsetAndMetadata(place.doneBefore(), place.metadata())));
        try {
            consumer.commitSync(offsets);
            committed.putAll(checkpoints);
        } catch (RebalanceInProgressException | CommitFailedException | RetriableException e) {
            LOG.debug("Not committed; the next poll tells which partitions are still ours", e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private PartitionMerge newPartition(Checkpoint start) {
        return new PartitionMerge(hold, start, counters, (zone, frame) -> {
            uncommittedFrames++;
            producer.send(new ProducerRecord<>(framesTopic, zone, frame.toBytes(codec)), onSent);
        });
    }

    private void sent(RecordMetadata place, @Nullable Exception fault) {
        if (fault != null) refusal = fault;
    }

    private void logShare() {
        LOG.info(
                "Merging partitions {}",
                partitions.keySet().stream()
                        .map(TopicPartition::partition)
                        .sorted()
                        .toList());
    }
}
