package dingo.testbed.shell;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

/** A real broker on loopback, and the daemons around it. Closing it ends them all and removes its folder. */
public final class KafkaSite implements Closeable {
    public static final String FRAMES_TOPIC = "dingo.frames";

    private static final String ANY_PORT = "127.0.0.1:0";

    private final TempFolder folder = TempFolder.create("dingo-kafka");
    private final List<ChildProcess> started = new ArrayList<>();
    private final int port;
    private final int controllerPort;

    public KafkaSite() throws IOException {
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

    public Path folder() {
        return folder.path();
    }

    /** A second start finds the first one's topics. */
    public ChildProcess startBroker(String... settings) throws IOException, InterruptedException {
        ChildProcess broker =
                start("kafka-broker", List.of(folder().resolve("broker"), port, controllerPort), (Object[]) settings);
        broker.awaitLog("Kafka Server started");
        return broker;
    }

    public ChildProcess startRelay(Object... flags) throws IOException {
        List<String> fixed = List.of("relay", "--brokers", brokers(), "--http", ANY_PORT);
        return start("merger", List.of(flags).contains("--listen") ? fixed : with(fixed, "--listen", ANY_PORT), flags);
    }

    public ChildProcess startWorker(Object... flags) throws IOException {
        return start("merger", List.of("worker", "--brokers", brokers(), "--http", ANY_PORT), flags);
    }

    public ChildProcess startMerger(Object... flags) throws IOException {
        return start("merger", List.of("--listen", ANY_PORT, "--http", ANY_PORT), flags);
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
        try (Stream<Path> files = Files.walk(folder())) {
            return files.filter(file -> file.toString().endsWith(".log")
                            && String.valueOf(file.getParent()).contains(topic))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    @Override
    public void close() {
        started.forEach(ChildProcess::close);
        folder.close();
    }

    private ChildProcess start(String script, List<?> fixed, Object... flags) throws IOException {
        ChildProcess child = ChildProcess.start(CommandLines.script(script, with(fixed, flags)));
        started.add(child);
        return child;
    }

    private static List<?> with(List<?> first, Object... more) {
        return Stream.concat(first.stream(), Stream.of(more)).toList();
    }
}
