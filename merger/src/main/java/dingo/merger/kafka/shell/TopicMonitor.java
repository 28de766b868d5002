package dingo.merger.kafka.shell;

import dingo.error.Failure;
import dingo.runtime.core.Throttle;
import dingo.runtime.http.PrometheusExposition;
import dingo.runtime.http.Router;
import dingo.runtime.shell.SystemTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the topics if they are missing, and says when Kafka stops answering, which its clients pass over in silence. */
final class TopicMonitor implements KafkaThreads.Job {
    private static final Logger LOG = LoggerFactory.getLogger(TopicMonitor.class);
    private static final int TIMEOUT_MS = 5000;
    private static final long PAUSE_MS = 2000;
    private static final long FIRST_PAUSE_MS = 200;
    private static final int REPLICAS = 3;

    private final KafkaCluster cluster;
    private final CountDownLatch ready = new CountDownLatch(1);
    private final Map<String, Uuid> topicIds = new HashMap<>();
    private volatile int framePartitions;
    private volatile boolean up;
    private Throttle complaints = newThrottle();

    TopicMonitor(KafkaCluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public void run() throws InterruptedException {
        Admin admin = cluster.newAdmin();
        try {
            while (true) {
                check(admin);
                TimeUnit.MILLISECONDS.sleep(ready.getCount() > 0 ? FIRST_PAUSE_MS : PAUSE_MS);
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** A client that came sooner could have the broker make a topic, with one partition. */
    void awaitTopics() throws InterruptedException {
        ready.await();
    }

    int framePartitions() {
        return framePartitions;
    }

    boolean isUp() {
        return up;
    }

    /** The {@code problems} are those that the daemon has while Kafka answers. */
    Router routes(Supplier<PrometheusExposition> metrics, Supplier<List<String>> problems) {
        return new Router()
                .on(
                        "GET",
                        "/metrics",
                        request -> metrics.get()
                                .gauge("kafka_up", "1 while Kafka answers.", up ? 1 : 0)
                                .response())
                .on(
                        "GET",
                        "/healthz",
                        request -> PrometheusExposition.health(up ? problems.get() : List.of("Kafka does not answer")));
    }

    private void check(Admin admin) throws InterruptedException {
        try {
            int reportPartitions = partitionsOf(cluster.reportsTopic(), admin);
            framePartitions = partitionsOf(cluster.framesTopic(), admin);
            if (reportPartitions == 0 || framePartitions == 0) return;
            if (!up) {
                LOG.info(
                        "In touch with Kafka at {}; {} has {} partitions",
                        cluster.brokers(),
                        cluster.reportsTopic(),
                        reportPartitions);
            }
            up = true;
            complaints = newThrottle();
            ready.countDown();
        } catch (ExecutionException e) {
            up = false;
            boolean passing = e.getCause() instanceof RetriableException;
            if (!passing && ready.getCount() > 0) {
                throw new Failure("Kafka at " + cluster.brokers() + " refused: " + KafkaErrors.reason(e));
            }
            if (!complaints.allows(SystemTime.nowUs())) return;
            if (passing) {
                LOG.warn(
                        "No answer from Kafka at {}; is it running, and with the same security.protocol? Still trying",
                        cluster.brokers());
            } else {
                LOG.warn("Kafka at {} refused: {}. Still trying", cluster.brokers(), KafkaErrors.reason(e));
            }
        }
    }

    /** 0 for a topic that is only now being made. */
    private int partitionsOf(String topic, Admin admin) throws ExecutionException, InterruptedException {
        try {
            var options = new DescribeTopicsOptions().timeoutMs(TIMEOUT_MS);
            TopicDescription found = admin.describeTopics(List.of(topic), options)
                    .topicNameValues()
                    .values()
                    .iterator()
                    .next()
                    .get();
            // Clients that knew the old topic would wait for ever on partitions that are gone, or skip the new records.
            if (!topicIds.computeIfAbsent(topic, name -> found.topicId()).equals(found.topicId())) {
                throw new Failure(
                        "the topic " + topic + " was deleted while in use; start again to use the new one (partitions: "
                                + found.partitions().size() + ")");
            }
            return found.partitions().size();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) throw e;
            create(topic, admin);
            return 0;
        }
    }

    private void create(String topic, Admin admin) throws ExecutionException, InterruptedException {
        int brokers = admin.describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MS))
                .nodes()
                .get()
                .size();
        short replicas = (short) Math.min(REPLICAS, brokers);
        try {
            admin.createTopics(List.of(new NewTopic(topic, cluster.partitions(), replicas)))
                    .all()
                    .get();
            LOG.info("Made the topic {}: partitions {}, replicas {}", topic, cluster.partitions(), replicas);
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) throw e;
        }
    }

    private static Throttle newThrottle() {
        return new Throttle(Duration.ofMinutes(1));
    }
}
