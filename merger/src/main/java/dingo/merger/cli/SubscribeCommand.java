package dingo.merger.cli;

import dingo.error.Failure;
import dingo.merger.dedup.FrameSink;
import dingo.merger.publish.FrameWriter;
import dingo.proto.cli.Converters;
import dingo.proto.cli.KeyOptions;
import dingo.proto.filter.Filter;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.stream.Subscription;
import dingo.proto.stream.Zones;
import dingo.runtime.cli.Shutdown;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import dingo.wifi.frame.MergedFrame;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "subscribe",
        description = "Prints or records a merger's stream, until stopped.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  merger subscribe 127.0.0.1:7400 --json --filter 'type=deauth,disassoc channel=6'",
            "  merger subscribe 127.0.0.1:7400 -o - | wireshark -k -i -"
        })
final class SubscribeCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "HOST:PORT", description = "The merger, or a relay.")
    private InetSocketAddress merger;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--filter",
            converter = Converters.ToFilter.class,
            paramLabel = "FILTER",
            description = "Only these frames, by type, addr, ra, ta, bssid, channel or radio.")
    private Filter filter = Filter.ALL;

    @Option(
            names = "--zones",
            converter = Converters.ToZones.class,
            paramLabel = "LIST",
            description = "Only the frames of these zones, such as hall,lab.")
    private Zones zones = Zones.ALL;

    @Option(names = "--count", paramLabel = "N", description = "Stop after this many frames.")
    private long count = Long.MAX_VALUE;

    @Mixin
    private KeyOptions keyOptions = new KeyOptions();

    @Override
    public Integer call() {
        KeyRing keys = keyOptions.keysFor(spec, List.of(merger));
        if (count < 1) throw new ParameterException(spec.commandLine(), "--count must be at least 1");
        CompletableFuture<Boolean> stop = Shutdown.requested();
        var printer = new Printer(output.append(), stop);
        try (var loop = new EventLoop("subscriber")) {
            UdpSocket socket = loop.socketFor(merger);
            var identity = Identity.of("subscribe-" + ProcessHandle.current().pid());
            var subscription = new Subscription(
                            identity, keys, new SecureRandom(), merger, socket, filter.toString(), printer)
                    .limitTo(zones);
            loop.start(nowUs -> {
                printer.flush();
                return subscription.tick(nowUs);
            });
            socket.deliverTo(subscription);
            stop.join();
            long missed = loop.call(nowUs -> {
                subscription.stop();
                printer.flush();
                printer.done = true;
                return subscription.missed();
            });
            // Not a static logger: that would start the logging for every command, merges too.
            LoggerFactory.getLogger(SubscribeCommand.class)
                    .info("Received {} frames, missed {}", printer.frames, missed);
        }
        if (printer.failure != null) throw printer.failure;
        return 0;
    }

    /** Runs on the loop's thread. If the reader is slow, so is the loop, and the merger buffers. */
    private final class Printer implements Subscription.Handler {
        private final FrameWriter writer;
        private final CompletableFuture<Boolean> stop;
        private long frames;
        private boolean done;
        private @Nullable Failure failure;

        Printer(FrameWriter writer, CompletableFuture<Boolean> stop) {
            this.writer = writer;
            this.stop = stop;
        }

        @Override
        public void frame(MergedFrame frame, long nowUs) {
            if (done || frames >= count) return;
            try {
                writer.write(frame, FrameSink.NO_BODY);
                if (++frames >= count) stop.complete(true);
            } catch (IOException e) {
                end(output.readerLeft(e) ? null : output.failure(e));
            }
        }

        @Override
        public void refused(String reason) {
            end(new Failure("the merger refused: " + reason));
        }

        void flush() {
            try {
                if (!done) writer.flush();
            } catch (IOException e) {
                end(output.readerLeft(e) ? null : output.failure(e));
            }
        }

        private void end(@Nullable Failure cause) {
            failure = cause;
            done = true;
            stop.complete(true);
        }
    }
}
