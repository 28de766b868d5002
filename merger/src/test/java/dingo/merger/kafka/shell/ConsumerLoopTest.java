package dingo.merger.kafka.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.merger.Scene;
import dingo.merger.kafka.records.FrameRecord;
import dingo.merger.kafka.records.ReportRecord;
import dingo.merger.kafka.worker.FakePartition;
import dingo.merger.kafka.worker.WorkerCounter;
import dingo.proto.stream.MergedCodec;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Counters;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class ConsumerLoopTest {
    private static final TopicPartition SOURCE = new TopicPartition("dingo.reports", 0);

    private final Scene scene = new Scene(1, 20);
    private final FakePartition log = new FakePartition()
            .add("hall", 0, scene.radio().listen(), scene.radio().listen());
    private final MockConsumer<String, byte[]> consumer = new MockConsumer<>("earliest");
    private final MockProducer<String, byte[]> producer =
            new MockProducer<>(false, null, new StringSerializer(), new ByteArraySerializer()) {
                @Override
                public synchronized void flush() {
                    if (refusing) errorNext(new RecordTooLargeException("too large"));
                    super.flush();
                }
            };
    private final ConsumerLoop consumerLoop = new ConsumerLoop(
            consumer,
            producer,
            new KafkaCluster(Map.of(), "dingo", 1),
            FakePartition.HOLD,
            new Counters<>(WorkerCounter.class));
    private boolean refusing;
    private long nowUs;

    ConsumerLoopTest() {
        consumer.subscribe(List.of(SOURCE.topic()), consumerLoop);
        consumer.updateBeginningOffsets(Map.of(SOURCE, 0L));
        consumer.updateEndOffsets(Map.of(SOURCE, 0L));
        consumer.rebalance(List.of(SOURCE));
    }

    @Test
    void aCommitComesAfterItsFramesAreStoredAndStaysBehindTheWindow() {
        read(0, 1500);
        assertThat(producer.history())
                .isNotEmpty()
                .allMatch(record ->
                        record.topic().equals("dingo.frames") && record.key().equals("hall"));
        assertThat(producer.flushed()).isTrue();
        assertThat(committed().offset()).isBetween(1000L, 1450L);
        assertThat(committed().metadata()).startsWith("replay-from=");
    }

    @Test
    void aFrameThatKafkaRefusesIsNeverCommitted() {
        read(0, 500);
        OffsetAndMetadata before = committed();
        refusing = true;
        assertThatThrownBy(() -> read(500, 1000))
                .isInstanceOf(KafkaException.class)
                .hasRootCauseMessage("too large");
        refusing = false;
        assertThatThrownBy(() -> consumerLoop.onPartitionsRevoked(List.of(SOURCE)))
                .isInstanceOf(KafkaException.class);
        assertThat(committed()).isEqualTo(before);
    }

    @Test
    void aPartitionThatIsGivenAgainIsReadFromBeforeItsCommit() {
        read(0, 1800);
        OffsetAndMetadata place = committed();
        consumerLoop.onPartitionsLost(List.of(SOURCE));
        assertThat(consumerLoop.load()).isEqualTo(ConsumerLoop.Load.NONE);
        assertThat(successorOf(place, 1800).position(SOURCE)).isPositive().isLessThan(place.offset() - 500);
    }

    @Test
    void aPartitionThatWasCutBackBelowItsCommitIsReadFromItsNewEnd() {
        assertThat(successorOf(new OffsetAndMetadata(900, "replay-from=500"), 300)
                        .position(SOURCE))
                .isEqualTo(300);
    }

    @Test
    void whatWaitsIsEmittedWhenKafkaCutsThePartitionShort() {
        read(0, 500);
        long held = consumerLoop.load().copies();
        int emitted = producer.history().size();
        consumer.seek(SOURCE, 400);
        consumer.addRecord(new ConsumerRecord<>(SOURCE.topic(), 0, 400, "hall", new ReportRecord.Tick(0).toBytes()));
        consumerLoop.poll(nowUs + ConsumerLoop.COMMIT_EVERY_US);

        assertThat(producer.history().stream()
                        .skip(emitted)
                        .mapToLong(record -> FrameRecord.read(record.value(), new MergedCodec())
                                .frame()
                                .receivers()
                                .size())
                        .sum())
                .isPositive()
                .isEqualTo(held);
        assertThat(committed().offset()).isEqualTo(401);
    }

    @Test
    void aRelayReadsOnlyThePartitionsInWhichKafkaPutsItsSubscribersZones() {
        for (String zone : List.of("hall", "default", "büro 3")) {
            assertThat(FrameConsumer.partitionsOf(List.of(Zones.parse(zone)), 12))
                    .containsExactly(BuiltInPartitioner.partitionForKey(zone.getBytes(StandardCharsets.UTF_8), 12));
        }
        assertThat(FrameConsumer.partitionsOf(List.of(Zones.parse("hall"), Zones.ALL), 12))
                .hasSize(12);
        assertThat(FrameConsumer.partitionsOf(List.of(), 12)).isEmpty();
    }

    private MockConsumer<String, byte[]> successorOf(OffsetAndMetadata place, long endOffset) {
        var successor = new MockConsumer<String, byte[]>("earliest") {
            @Override
            public synchronized Map<TopicPartition, OffsetAndMetadata> committed(Set<TopicPartition> partitions) {
                return Map.of(SOURCE, place);
            }
        };
        successor.assign(List.of(SOURCE));
        successor.updateEndOffsets(Map.of(SOURCE, endOffset));
        new ConsumerLoop(
                        successor,
                        producer,
                        new KafkaCluster(Map.of(), "dingo", 1),
                        FakePartition.HOLD,
                        new Counters<>(WorkerCounter.class))
                .onPartitionsAssigned(List.of(SOURCE));
        return successor;
    }

    private void read(int from, int to) {
        for (int offset = from; offset < to; offset++) {
            FakePartition.Entry entry = log.entries.get(offset);
            consumer.addRecord(new ConsumerRecord<>(
                    SOURCE.topic(), 0, offset, entry.zone(), entry.record().toBytes()));
        }
        nowUs += ConsumerLoop.COMMIT_EVERY_US;
        consumerLoop.poll(nowUs);
    }

    private OffsetAndMetadata committed() {
        return consumer.committed(Set.of(SOURCE)).get(SOURCE);
    }
}
