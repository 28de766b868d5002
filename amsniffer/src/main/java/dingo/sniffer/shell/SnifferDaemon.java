package dingo.sniffer.shell;

import dingo.error.Failure;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.core.Sniffer;
import dingo.sniffer.device.DaemonThreads;
import dingo.sniffer.device.FrameSource;
import dingo.sniffer.hop.Tuner;
import dingo.sniffer.report.ServerRoute;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens a source and the sockets, and builds the core between them. */
public final class SnifferDaemon {
    private final SnifferConfig config;
    private final InetSocketAddress merger;
    private final @Nullable InetSocketAddress controller;

    public SnifferDaemon(SnifferConfig config, InetSocketAddress merger, @Nullable InetSocketAddress controller) {
        this.config = config;
        this.merger = merger;
        this.controller = controller;
    }

    /** Runs until the source ends or {@code stop} completes. Returns a summary, if the source was ever opened. */
    public Optional<String> run(Supplier<FrameSource> opener, CompletableFuture<?> stop) {
        // Opening a pipe waits for its writer, which must not hold up a stop.
        var opening = CompletableFuture.supplyAsync(opener, task -> DaemonThreads.start("open", task));
        try {
            CompletableFuture.anyOf(opening, stop).join();
            return opening.isDone() ? Optional.of(run(opening.join(), stop)) : Optional.empty();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Failure failure ? failure : e;
        }
    }

    private String run(FrameSource source, CompletableFuture<?> stop) {
        try (var loop = new EventLoop("sniffer")) {
            UdpSocket mergerSocket = loop.socketFor(merger);
            var toMerger = new ServerRoute(merger, mergerSocket);
            UdpSocket controllerSocket = null;
            ServerRoute toController = null;
            if (controller != null) {
                controllerSocket = loop.socketFor(controller);
                toController = new ServerRoute(controller, controllerSocket);
            }
            Tuner tuner = source.tuner(loop);
            Sniffer sniffer = tuner == null
                    ? Sniffer.replaying(config, new SecureRandom(), toMerger, toController)
                    : Sniffer.live(config, new SecureRandom(), toMerger, toController, tuner);
            source.attach(sniffer, loop);
            var capture = new CaptureRun(source, sniffer, loop, tuner == null, Addresses.format(merger));
            mergerSocket.deliverTo(sniffer::fromMerger);
            if (controllerSocket != null) controllerSocket.deliverTo(sniffer::fromController);
            return capture.run(stop);
        }
    }
}
