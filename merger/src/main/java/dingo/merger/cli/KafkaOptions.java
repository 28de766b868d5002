package dingo.merger.cli;

import dingo.merger.kafka.shell.KafkaCluster;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options by which a relay and a worker find Kafka. */
final class KafkaOptions {
    private static final Pattern PREFIX = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,199}");
    private static final Pattern BROKER = Pattern.compile("(?:\\w+://)?(\\[[^\\]]+]|[^:\\s/]+):\\d{1,5}");
    private static final int MAX_PARTITIONS = 4096;

    @Option(
            names = "--brokers",
            paramLabel = "LIST",
            description = "Kafka's brokers, as HOST:PORT with commas between.")
    private @Nullable String brokers;

    @Option(
            names = "--kafka-properties",
            paramLabel = "FILE",
            description = "Kafka's own client properties, such as those for TLS and SASL.")
    private @Nullable Path properties;

    @Option(
            names = "--topic-prefix",
            paramLabel = "NAME",
            description = "Use the topics NAME.reports and NAME.frames (default: dingo).")
    private String prefix = "dingo";

    @Option(names = "--partitions", paramLabel = "N", description = "For a topic that has to be made (default: 12).")
    private int partitions = 12;

    KafkaCluster cluster(CommandSpec spec, boolean insecure) {
        require(
                spec,
                PREFIX.matcher(prefix).matches(),
                "--topic-prefix takes letters, digits, dots, dashes and underscores");
        require(
                spec,
                partitions >= 1 && partitions <= MAX_PARTITIONS,
                "--partitions must be from 1 to " + MAX_PARTITIONS);
        var settings = new HashMap<String, String>(properties == null ? Map.of() : KafkaCluster.read(properties));
        if (brokers != null) settings.put("bootstrap.servers", brokers);
        var cluster = new KafkaCluster(settings, prefix, partitions);
        require(
                spec,
                !cluster.brokers().isBlank(),
                "--brokers is required, or bootstrap.servers in --kafka-properties");
        for (String listed : cluster.brokers().split(",", -1)) {
            Matcher broker = BROKER.matcher(listed.strip());
            require(spec, broker.matches(), "--brokers takes HOST:PORT, such as 127.0.0.1:9092, not '" + listed + "'");
            require(
                    spec,
                    insecure || cluster.isEncrypted() || isLoopback(broker.group(1)),
                    "Kafka at " + broker.group()
                            + " is not on loopback, so it needs TLS in --kafka-properties (or --insecure)");
        }
        return cluster;
    }

    private static boolean isLoopback(String host) {
        var address = new InetSocketAddress(host, 0);
        return !address.isUnresolved() && address.getAddress().isLoopbackAddress();
    }

    private static void require(CommandSpec spec, boolean condition, String message) {
        if (!condition) throw new ParameterException(spec.commandLine(), message);
    }
}
