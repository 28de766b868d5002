package dingo.merger.kafka.shell;

import dingo.merger.kafka.relay.PendingRecord;
import dingo.merger.kafka.relay.Relay;
import dingo.merger.kafka.relay.ReportTopic;
import dingo.runtime.core.Throttle;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands a relay's records to Kafka's producer, which may block, on a thread of its own. The relay bounds both queues. */
final class ReportProducer implements ReportTopic, KafkaThreads.Job {
    private static final Logger LOG = LoggerFactory.getLogger(ReportProducer.class);
    private static final long LEAST_PRODUCER_BYTES = 32 << 20;

    private record Outgoing(ProducerRecord<String, byte[]> record, PendingRecord pendingRecord) {}

    private record Answer(
            PendingRecord pendingRecord, @Nullable Exception refusal) {}

    private final KafkaCluster cluster;
    private final String topic;
    private final TopicMonitor topicMonitor;
    private final long bufferBytes;
    private final BlockingQueue<Outgoing> outgoing = new LinkedBlockingQueue<>();
    private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    private final Throttle refusalLog = new Throttle(Duration.ofSeconds(10));

    ReportProducer(KafkaCluster cluster, TopicMonitor topicMonitor, long bufferBytes) {
        this.cluster = cluster;
        topic = cluster.reportsTopic();
        this.topicMonitor = topicMonitor;
        this.bufferBytes = bufferBytes;
    }

    @Override
    public void append(String zone, byte[] value, PendingRecord pendingRecord) {
        outgoing.add(new Outgoing(new ProducerRecord<>(topic, zone, value), pendingRecord));
    }

    /** Call it on the relay's thread. */
    void settleWith(Relay relay, long nowUs) {
        for (Answer answer; (answer = answers.poll()) != null; ) {
            Exception refusal = answer.refusal();
            relay.settle(answer.pendingRecord(), refusal == null);
            if (refusal != null && refusalLog.allows(nowUs)) {
                LOG.warn("Kafka refuses reports, so they are dropped: {}", KafkaErrors.reason(refusal));
            }
        }
    }

    @Override
    public void run() throws InterruptedException {
        // With room for the whole buffer, a partition that is away holds up no other.
        Producer<String, byte[]> producer = cluster.newProducer(Math.max(LEAST_PRODUCER_BYTES, bufferBytes));
        try {
            topicMonitor.awaitTopics();
            while (true) send(producer, outgoing.take());
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private void send(Producer<String, byte[]> producer, Outgoing next) {
        PendingRecord pendingRecord = next.pendingRecord();
        producer.send(next.record(), (place, refusal) -> answers.add(new Answer(pendingRecord, refusal)));
    }
}
