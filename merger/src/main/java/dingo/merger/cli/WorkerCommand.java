package dingo.merger.cli;

import dingo.merger.hub.Hub;
import dingo.merger.shell.kafka.Cluster;
import dingo.merger.shell.kafka.WorkerDaemon;
import dingo.proto.cli.Configured;
import dingo.proto.cli.HttpOptions;
import dingo.proto.cli.Shutdown;
import dingo.proto.http.Token;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "worker",
        description = "Merges its share of the zones that relays write to Kafka. Start as many as the site needs.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  merger worker --brokers 127.0.0.1:9092",
            "  merger worker --kafka-properties client.properties --http 127.0.0.1:7482"
        })
final class WorkerCommand implements Runnable, Configured.Daemon {
    /** Relays keep a zone's time running for a minute after its last sniffer. */
    private static final Duration LONGEST_HOLD = Duration.ofSeconds(30);

    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(names = "--hold", paramLabel = "TIME", description = "How long a frame waits for its copies (default: 1s).")
    private Duration hold = Hub.Settings.DEFAULT.hold();

    @Mixin
    private HttpOptions http = new HttpOptions();

    @Option(names = "--insecure", description = "Allow brokers other than loopback with no TLS.")
    private boolean insecure;

    @Override
    public void run() {
        Token token = http.token(spec);
        Cluster cluster = kafka.cluster(spec, insecure);
        if (hold.compareTo(ServeCommand.SHORTEST_HOLD) < 0 || hold.compareTo(LONGEST_HOLD) > 0) {
            throw new ParameterException(spec.commandLine(), "--hold must be from 100ms to 30s");
        }
        CompletableFuture<Boolean> stop = Shutdown.requested();
        try (var daemon = new WorkerDaemon(cluster, hold)) {
            ServeCommand.serveWhile(http, token, daemon.routes(), () -> daemon.awaitStop(stop));
        }
    }
}
