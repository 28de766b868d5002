package dingo.merger.cli;

import dingo.merger.config.MergerSettings;
import dingo.merger.publish.RecordingWriter;
import dingo.merger.publish.shell.Recorder;
import dingo.merger.shell.MergerDaemon;
import dingo.merger.shell.MergerMonitoring;
import dingo.proto.cli.KeyOptions;
import dingo.proto.link.KeyRing;
import dingo.runtime.cli.CompletionCommand;
import dingo.runtime.cli.HttpOptions;
import dingo.runtime.cli.Shutdown;
import dingo.runtime.http.Router;
import dingo.runtime.http.Token;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.HttpServer;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The daemon, and the parent of the other commands. */
@Command(
        name = "merger",
        description = "Turns the sniffers' reports into one ordered stream with each transmission once.",
        subcommands = {
            SubscribeCommand.class,
            MergeCommand.class,
            RankCommand.class,
            KeygenCommand.class,
            ExtcapCommand.class,
            RelayCommand.class,
            WorkerCommand.class,
            CompletionCommand.class
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  merger --write air.pcapng",
            "  merger --listen 0.0.0.0:7400 --key-file site.key --write air.pcapng --rotate-size 500MB"
        })
public final class ServeCommand implements Callable<Integer> {
    static final String LISTEN = "127.0.0.1:7400";
    static final Duration SHORTEST_HOLD = Duration.ofMillis(100);

    /** A waiting copy takes 92 bytes, in queues that may be half empty; as much again is left for the rest. */
    private static final long HEAP_BYTES_PER_COPY = 320;

    private static final Duration LONGEST_HOLD = Duration.ofMinutes(10);

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "For sniffers and subscribers (default: " + LISTEN + ").")
    private InetSocketAddress listen = Addresses.parse(LISTEN);

    @Option(names = "--hold", paramLabel = "TIME", description = "How long a frame waits for its copies (default: 1s).")
    private Duration hold = MergerSettings.DEFAULT.hold();

    @Option(
            names = "--write",
            paramLabel = "FILE",
            description = "Record as pcapng. An existing recording is added to.")
    private @Nullable Path write;

    @Option(
            names = "--rotate-size",
            paramLabel = "SIZE",
            converter = Sizes.class,
            description = "Begin a new, numbered file at this size, such as 500MB.")
    private long rotateSize;

    @Option(
            names = "--rotate-time",
            paramLabel = "TIME",
            description = "Begin a new, numbered file after this time, such as 1h.")
    private Duration rotateTime = Duration.ZERO;

    @Option(
            names = "--forward",
            paramLabel = "HOST:PORT",
            description = "Also send each frame as a plain JSON datagram. May be repeated.")
    private List<InetSocketAddress> forward = new ArrayList<>();

    @Mixin
    private HttpOptions http = new HttpOptions();

    @Mixin
    private KeyOptions keyOptions = new KeyOptions();

    @Override
    public Integer call() {
        KeyRing keys = keyOptions.keysFor(spec, List.of(listen));
        Token token = http.token(spec);
        forward.forEach(target -> keyOptions.allowPlainText(spec, "--forward", target));
        if (hold.compareTo(SHORTEST_HOLD) < 0 || hold.compareTo(LONGEST_HOLD) > 0) {
            throw new ParameterException(spec.commandLine(), "--hold must be from 100ms to 10m");
        }
        var rotation = new RecordingWriter.Rotation(rotateSize, rotateTime);
        if (write == null && !rotation.equals(RecordingWriter.Rotation.NONE)) {
            throw new ParameterException(spec.commandLine(), "--rotate-size and --rotate-time need --write");
        }
        var settings = new MergerSettings(hold, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_COPY);
        CompletableFuture<Boolean> stop = Shutdown.requested();
        Supplier<Optional<Recorder>> recorder =
                () -> Optional.ofNullable(write).map(file -> new Recorder(file, rotation));
        try (var daemon = new MergerDaemon(listen, keys, settings, recorder, forward)) {
            serveWhile(http, token, MergerMonitoring.routes(daemon), stop::join);
        }
        return 0;
    }

    static void serveWhile(HttpOptions http, @Nullable Token token, Router routes, Runnable work) {
        HttpServer server = http.serve(Addresses.parse("127.0.0.1:7481"), token, routes);
        try {
            work.run();
        } finally {
            if (server != null) server.close();
        }
    }
}
