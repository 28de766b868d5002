package dingo.merger.cli;

import dingo.merger.kafka.shell.KafkaCluster;
import dingo.merger.kafka.shell.RelayDaemon;
import dingo.proto.cli.KeyOptions;
import dingo.proto.link.KeyRing;
import dingo.runtime.cli.ConfiguredCommand;
import dingo.runtime.cli.HttpOptions;
import dingo.runtime.cli.Shutdown;
import dingo.runtime.http.Token;
import dingo.runtime.shell.Addresses;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "relay",
        description =
                "Stands in for a merger on a site that merges on Kafka: reports go to the workers, and their frames to subscribers.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  merger relay --brokers 127.0.0.1:9092",
            "  merger relay --listen 0.0.0.0:7400 --key-file site.key --kafka-properties client.properties"
        })
final class RelayCommand implements Runnable, ConfiguredCommand.Daemon {
    private static final long SMALLEST_BUFFER = 10_000;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "For sniffers and subscribers (default: " + ServeCommand.LISTEN + ").")
    private InetSocketAddress listen = Addresses.parse(ServeCommand.LISTEN);

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--buffer",
            paramLabel = "SIZE",
            converter = Sizes.class,
            description = "How much may wait while Kafka is away (default: 64MB).")
    private long bufferBytes = 64_000_000;

    @Mixin
    private HttpOptions http = new HttpOptions();

    @Mixin
    private KeyOptions keyOptions = new KeyOptions();

    @Override
    public void run() {
        KeyRing keys = keyOptions.keysFor(spec, List.of(listen));
        Token token = http.token(spec);
        KafkaCluster cluster = kafka.cluster(spec, keyOptions.isInsecure());
        // It may be in Kafka's producer and in the queue before it.
        if (bufferBytes < SMALLEST_BUFFER || bufferBytes > Runtime.getRuntime().maxMemory() / 3) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--buffer must be from 10kB to a third of the heap, which DINGO_JAVA_OPTS=-Xmx2g sets");
        }
        CompletableFuture<Boolean> stop = Shutdown.requested();
        try (var daemon = new RelayDaemon(listen, keys, cluster, bufferBytes)) {
            ServeCommand.serveWhile(http, token, daemon.routes(), () -> daemon.awaitStop(stop));
        }
    }
}
