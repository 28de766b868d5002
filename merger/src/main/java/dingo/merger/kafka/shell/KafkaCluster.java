package dingo.merger.kafka.shell;

import dingo.error.Failure;
import dingo.runtime.text.Text;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which Kafka and which topics, and the settings of each kind of client. */
public final class KafkaCluster {
    private static final int MAX_FILE_BYTES = 1 << 20;

    /** No frame may be lost or go to another partition than its zone's, so the user's file cannot change these. */
    private static final Map<String, String> PRODUCER_MUSTS =
            Map.of("acks", "all", "enable.idempotence", "true", "partitioner.ignore.keys", "false");

    private static final Map<String, String> CONSUMER_MUSTS =
            Map.of("enable.auto.commit", "false", "allow.auto.create.topics", "false");

    private static final Set<String> NOT_THE_USERS = Set.of(
            "partitioner.class",
            "transactional.id",
            "auto.offset.reset",
            "key.serializer",
            "value.serializer",
            "key.deserializer",
            "value.deserializer");

    private final Map<String, String> given;
    private final String prefix;
    private final int partitions;

    /** @param partitions for topics that have to be made */
    public KafkaCluster(Map<String, String> properties, String prefix, int partitions) {
        given = new HashMap<>(properties);
        given.keySet().removeAll(NOT_THE_USERS);
        this.prefix = prefix;
        this.partitions = partitions;
        KafkaErrors.muteClients();
    }

    /** Reads Kafka's client properties, and warns of those that will have no effect. */
    public static Map<String, String> read(Path file) {
        var parsed = new Properties();
        try {
            parsed.load(new StringReader(Text.read(file, MAX_FILE_BYTES)));
        } catch (IOException | IllegalArgumentException e) {
            throw new Failure(file + " is not a properties file (write each \\ as \\\\)", e);
        }
        Logger log = LoggerFactory.getLogger(KafkaCluster.class);
        var properties = new TreeMap<String, String>();
        parsed.stringPropertyNames()
                .forEach(key -> properties.put(key, parsed.getProperty(key).strip()));
        properties.forEach((key, value) -> {
            String must = PRODUCER_MUSTS.getOrDefault(key, CONSUMER_MUSTS.getOrDefault(key, value));
            if (NOT_THE_USERS.contains(key) || !must.equals(value)) {
                log.warn("{}: {} is ignored, since dingo sets it", file, key);
            } else if (!isKafkas(key)) {
                // Anything else may be the stray end of a password.
                if (looksLikeKafkas(key)) log.warn("{}: Kafka's clients have no setting {}", file, key);
                else log.warn("{}: a line is no setting of Kafka's; one that goes on must end with \\", file);
            } else if (looksPasted(value)) {
                log.warn(
                        "{}: {} is in quotes or has a no-break space, which Kafka takes as part of the value",
                        file,
                        key);
            }
        });
        return properties;
    }

    public String brokers() {
        return given.getOrDefault("bootstrap.servers", "");
    }

    public boolean isEncrypted() {
        return given.getOrDefault("security.protocol", "")
                .toUpperCase(Locale.ROOT)
                .endsWith("SSL");
    }

    String reportsTopic() {
        return prefix + ".reports";
    }

    String framesTopic() {
        return prefix + ".frames";
    }

    int partitions() {
        return partitions;
    }

    Admin newAdmin() {
        return Admin.create(settings(Map.of(), Map.of()));
    }

    /** It keeps trying for as long as Kafka is away; the caller bounds what waits. */
    Producer<String, byte[]> newProducer(long bufferBytes) {
        Map<String, Object> defaults = Map.of(
                "linger.ms",
                10,
                "batch.size",
                128 << 10,
                "buffer.memory",
                bufferBytes,
                "max.block.ms",
                Long.MAX_VALUE / 2_000_000,
                "delivery.timeout.ms",
                Integer.MAX_VALUE);
        return new KafkaProducer<>(
                settings(defaults, PRODUCER_MUSTS), new StringSerializer(), new ByteArraySerializer());
    }

    /** A member of the workers' group. */
    Consumer<String, byte[]> newGroupMember() {
        var defaults =
                new HashMap<String, Object>(Map.of("group.id", prefix + ".workers", "auto.offset.reset", "earliest"));
        // Under the newer protocol the broker sets these, and waits 45 s for a dead member unless told otherwise.
        if (!given.getOrDefault("group.protocol", "").equalsIgnoreCase("consumer")) {
            defaults.put("group.protocol", "classic");
            defaults.put("session.timeout.ms", 6000);
            defaults.put("heartbeat.interval.ms", 1000);
            defaults.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        }
        return newConsumer(settings(defaults, CONSUMER_MUSTS));
    }

    /** A consumer in no group, which begins at the end. */
    Consumer<String, byte[]> newFollower() {
        // A new subscriber's partitions wait for the fetch that is under way.
        Map<String, Object> settings = settings(
                Map.of("auto.offset.reset", "latest", "max.poll.records", 2000, "fetch.max.wait.ms", 100),
                CONSUMER_MUSTS);
        settings.keySet().removeIf(key -> key.startsWith("group."));
        return newConsumer(settings);
    }

    private static Consumer<String, byte[]> newConsumer(Map<String, Object> settings) {
        return new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    }

    private Map<String, Object> settings(Map<String, Object> defaults, Map<String, String> musts) {
        // Registering Kafka's metrics with JMX is slow, and nothing reads them there unless the user asks.
        var settings = new HashMap<String, Object>(Map.of("metric.reporters", "", "enable.metrics.push", false));
        settings.putAll(defaults);
        settings.putAll(given);
        settings.putAll(musts);
        return settings;
    }

    private static boolean isKafkas(String key) {
        return key.startsWith("config.providers") || kafkasKeys().anyMatch(key::equals);
    }

    static boolean looksLikeKafkas(String key) {
        return key.matches("[a-z0-9]+(\\.[a-z0-9]+)+")
                && kafkasKeys().anyMatch(known -> known.startsWith(key.substring(0, key.indexOf('.') + 1)));
    }

    static boolean looksPasted(String value) {
        return value.matches("\".*\"|'.*'|.*\\u00a0.*");
    }

    private static Stream<String> kafkasKeys() {
        return Stream.of(ProducerConfig.configNames(), ConsumerConfig.configNames(), AdminClientConfig.configNames())
                .flatMap(Set::stream);
    }
}
