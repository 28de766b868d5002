package dingo.testbed.shell;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A real broker, with its relays and workers, as part of a {@link LoopbackSite}. */
public final class KafkaCluster {
    public static final String FRAMES_TOPIC = "dingo.frames";

    /** The first start downloads Kafka. */
    private static final Duration LONGEST_START = Duration.ofMinutes(10);

    private static final String STARTED = "Kafka Server started";

    private final LoopbackSite site;
    private final int port;
    private final int controllerPort;

    /** Chooses the broker's ports, and starts nothing. */
    public KafkaCluster(LoopbackSite site) throws IOException {
        this.site = site;
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (var first = new ServerSocket(0, 1, loopback);
                var second = new ServerSocket(0, 1, loopback)) {
            port = first.getLocalPort();
            controllerPort = second.getLocalPort();
        }
    }

    /** The partitions that a worker has, as its log last gave them. */
    public static Set<Integer> partitionsOf(ChildProcess worker) {
        String list = worker.logged("Merging partitions \\[(.*)]")
                .map(found -> found.group(1))
                .orElse("");
        return Pattern.compile("\\d+")
                .matcher(list)
                .results()
                .map(number -> Integer.valueOf(number.group()))
                .collect(Collectors.toSet());
    }

    public String brokers() {
        return "127.0.0.1:" + port;
    }

    /** A second start finds the first one's topics. */
    public ChildProcess startBroker(String... settings) throws IOException, InterruptedException {
        ChildProcess broker =
                site.start("kafka-broker", site.folder().resolve("broker"), port, controllerPort, settings);
        if (!broker.runsUntil(() -> broker.logged(STARTED).isPresent(), LONGEST_START)) {
            throw broker.failure("did not start");
        }
        return broker;
    }

    public ChildProcess startRelay(Object... flags) throws IOException {
        return startRelayOn(LoopbackSite.ANY_PORT, flags);
    }

    public ChildProcess startRelayOn(InetSocketAddress address, Object... flags) throws IOException {
        return start("relay", "--listen", address, flags);
    }

    public ChildProcess startWorker(Object... flags) throws IOException {
        return start("worker", flags);
    }

    /** A plain Kafka consumer of the frames topic, from its start. A relay or a worker must have made the topic. */
    public Consumer<String, byte[]> readFrames() {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", brokers(), "auto.offset.reset", "earliest", "allow.auto.create.topics", false);
        var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(consumer.partitionsFor(FRAMES_TOPIC).stream()
                .map(found -> new TopicPartition(FRAMES_TOPIC, found.partition()))
                .toList());
        return consumer;
    }

    /** What the broker has on disk of a topic. */
    public long bytesOf(String topic) throws IOException {
        try (Stream<Path> files = Files.walk(site.folder())) {
            return files.filter(file -> file.toString().endsWith(".log")
                            && String.valueOf(file.getParent()).contains(topic))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    private ChildProcess start(String role, Object... flags) throws IOException {
        return site.start("merger", role, "--brokers", brokers(), "--http", LoopbackSite.ANY_PORT, flags);
    }
}
