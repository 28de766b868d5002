package dingo.merger.kafka.shell;

import dingo.merger.kafka.worker.WorkerCounter;
import dingo.merger.shell.MergerMonitoring;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.http.PrometheusExposition;
import dingo.runtime.http.Router;
import dingo.runtime.shell.SystemTime;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one {@link ConsumerLoop} after another, on a thread of its own. */
public final class WorkerDaemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerDaemon.class);
    private static final long PRODUCER_BYTES = 32 << 20;
    private static final Duration LEAVE_TIME = Duration.ofSeconds(5);
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final KafkaCluster cluster;
    private final Duration hold;
    private final TopicMonitor topicMonitor;
    private final KafkaThreads threads = new KafkaThreads();
    private final Counters<WorkerCounter> counters = new Counters<>(WorkerCounter.class);
    private final Thread worker;
    private volatile ConsumerLoop.Load load = ConsumerLoop.Load.NONE;
    private volatile long troubledUntilUs = Micros.LONG_AGO;
    private volatile boolean stopping;

    public WorkerDaemon(KafkaCluster cluster, Duration hold) {
        this.cluster = cluster;
        this.hold = hold;
        topicMonitor = new TopicMonitor(cluster);
        threads.start("kafka-watch", topicMonitor);
        worker = threads.start("worker", this::work);
    }

    public Router routes() {
        return topicMonitor.routes(
                () -> new PrometheusExposition("worker")
                        .counters("", counters)
                        .gauge("partitions", "Partitions that this worker merges.", load.partitions())
                        .gauge("zones", "Zones in those partitions.", load.zones())
                        .gauge("held_copies", "Copies that wait to be merged.", (double) load.copies()),
                () -> SystemTime.nowUs() < troubledUntilUs
                        ? List.of("Kafka does not let it merge; see the log")
                        : List.of());
    }

    public void awaitStop(CompletableFuture<Boolean> stop) {
        threads.awaitStop(stop);
    }

    /** Commits and leaves the group. What is held stays in the topic, where the next worker finds it with its copies. */
    @Override
    public void close() {
        stopping = true;
        if (topicMonitor.isUp()) KafkaThreads.await(worker, LEAVE_TIME.toMillis());
        threads.stopAll();
        MergerMonitoring.logStop(counters.snapshot());
    }

    private void work() throws InterruptedException {
        while (!stopping) {
            Producer<String, byte[]> producer = cluster.newProducer(PRODUCER_BYTES);
            try {
                workWith(cluster.newGroupMember(), producer);
            } finally {
                producer.close(Duration.ZERO);
            }
            if (!stopping) TimeUnit.MILLISECONDS.sleep(PAUSE.toMillis());
        }
    }

    private void workWith(Consumer<String, byte[]> consumer, Producer<String, byte[]> producer)
            throws InterruptedException {
        var consumerLoop = new ConsumerLoop(consumer, producer, cluster, hold, counters);
        try {
            topicMonitor.awaitTopics();
            consumer.subscribe(List.of(cluster.reportsTopic()), consumerLoop);
            while (!stopping) {
                consumerLoop.poll(SystemTime.nowUs());
                load = consumerLoop.load();
            }
            consumer.unsubscribe();
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            // Longer than the pause, so that a fault which comes back each time never looks mended.
            troubledUntilUs = SystemTime.nowUs() + 3 * Micros.of(PAUSE);
            LOG.warn("Trouble with Kafka: {}. Starting again from the last commit", KafkaErrors.reason(e));
        } finally {
            consumerLoop.abandon();
            load = ConsumerLoop.Load.NONE;
            consumer.close(CloseOptions.timeout(LEAVE_TIME));
        }
    }
}
