package dingo.merger.kafka.shell;

import dingo.merger.kafka.relay.Relay;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Throttle;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the frames topic for a relay: only the partitions that its subscribers need, and no faster than the quickest. */
final class FrameConsumer implements KafkaThreads.Job {
    private static final Logger LOG = LoggerFactory.getLogger(FrameConsumer.class);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final long IDLE_MS = 20;

    private final KafkaCluster cluster;
    private final TopicMonitor topicMonitor;
    private final EventLoop loop;
    private final Relay relay;
    private final Throttle faultLog = new Throttle(Duration.ofSeconds(30));
    private List<Zones> followed = List.of();
    private int followedOf;

    FrameConsumer(KafkaCluster cluster, TopicMonitor topicMonitor, EventLoop loop, Relay relay) {
        this.cluster = cluster;
        this.topicMonitor = topicMonitor;
        this.loop = loop;
        this.relay = relay;
    }

    @Override
    public void run() throws InterruptedException {
        try (Consumer<String, byte[]> consumer = cluster.newFollower()) {
            topicMonitor.awaitTopics();
            while (true) {
                try {
                    if (!feed(consumer)) TimeUnit.MILLISECONDS.sleep(IDLE_MS);
                } catch (ApiException e) {
                    if (faultLog.allows(SystemTime.nowUs())) {
                        LOG.warn("Cannot read {}: {}. Still trying", cluster.framesTopic(), KafkaErrors.reason(e));
                    }
                    TimeUnit.SECONDS.sleep(1);
                }
            }
        }
    }

    /** The partitions in which a producer's default partitioner puts these zones. */
    static Set<Integer> partitionsOf(List<Zones> subscriptions, int count) {
        if (subscriptions.contains(Zones.ALL)) {
            return IntStream.range(0, count).boxed().collect(Collectors.toSet());
        }
        return subscriptions.stream()
                .flatMap(zones -> zones.names().stream())
                .map(zone -> Utils.toPositive(Utils.murmur2(zone.getBytes(StandardCharsets.UTF_8))) % count)
                .collect(Collectors.toSet());
    }

    /** Returns false if nobody has room for frames. */
    private boolean feed(Consumer<String, byte[]> consumer) {
        follow(consumer, loop.call(nowUs -> relay.sessions().subscriptions()));
        if (followed.isEmpty() || loop.call(nowUs -> relay.sessions().isCongested())) return false;
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        return loop.call(nowUs -> {
            records.forEach(record -> relay.merged(record.key(), record.value(), nowUs));
            return true;
        });
    }

    private void follow(Consumer<String, byte[]> consumer, List<Zones> subscriptions) {
        int count = topicMonitor.framePartitions();
        if (count == 0 || (subscriptions.equals(followed) && count == followedOf)) return;
        Set<TopicPartition> wanted = partitionsOf(subscriptions, count).stream()
                .map(partition -> new TopicPartition(cluster.framesTopic(), partition))
                .collect(Collectors.toSet());
        followed = subscriptions;
        followedOf = count;
        if (wanted.equals(consumer.assignment())) return;
        consumer.assign(wanted);
        wanted.forEach(consumer::position);
        LOG.info("Reading {} of the {} partitions of {}", wanted.size(), count, cluster.framesTopic());
    }
}
