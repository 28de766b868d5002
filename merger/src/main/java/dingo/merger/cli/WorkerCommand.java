package dingo.merger.cli;

import dingo.merger.config.MergerSettings;
import dingo.merger.kafka.shell.KafkaCluster;
import dingo.merger.kafka.shell.WorkerDaemon;
import dingo.runtime.cli.ConfiguredCommand;
import dingo.runtime.cli.HttpOptions;
import dingo.runtime.cli.Shutdown;
import dingo.runtime.http.Token;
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
final class WorkerCommand implements Runnable, ConfiguredCommand.Daemon {
    /** Relays keep a zone's time running for a minute after its last sniffer. */
    private static final Duration LONGEST_HOLD = Duration.ofSeconds(30);

    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(names = "--hold", paramLabel = "TIME", description = "How long a frame waits for its copies (default: 1s).")
    private Duration hold = MergerSettings.DEFAULT.hold();

    @Mixin
    private HttpOptions http = new HttpOptions();

    @Option(names = "--insecure", description = "Allow brokers other than loopback with no TLS.")
    private boolean insecure;

    @Override
    public void run() {
        Token token = http.token(spec);
        KafkaCluster cluster = kafka.cluster(spec, insecure);
        if (hold.compareTo(ServeCommand.SHORTEST_HOLD) < 0 || hold.compareTo(LONGEST_HOLD) > 0) {
            throw new ParameterException(spec.commandLine(), "--hold must be from 100ms to 30s");
        }
        CompletableFuture<Boolean> stop = Shutdown.requested();
        try (var daemon = new WorkerDaemon(cluster, hold)) {
            ServeCommand.serveWhile(http, token, daemon.routes(), () -> daemon.awaitStop(stop));
        }
    }
}
