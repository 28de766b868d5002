package dingo.merger.shell;

import dingo.error.Failure;
import dingo.merger.config.MergerSettings;
import dingo.merger.core.MergerCore;
import dingo.merger.publish.shell.JsonForwarder;
import dingo.merger.publish.shell.Recorder;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import dingo.wifi.frame.MergedFrame;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a {@link MergerCore} on a socket and a thread of its own. */
public final class MergerDaemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MergerDaemon.class);
    private static final Duration DRAIN_TIME = Duration.ofSeconds(3);

    private final EventLoop loop = new EventLoop("merger");
    private final UdpSocket socket;
    private final List<UdpSocket> forwardSockets = new ArrayList<>();
    private final MergerCore mergerCore;
    private final @Nullable Recorder recorder;

    /** The recorder is opened only once the port is ours, so that a second merger touches no file. */
    public MergerDaemon(
            InetSocketAddress listen,
            KeyRing keys,
            MergerSettings settings,
            Supplier<Optional<Recorder>> recording,
            List<InetSocketAddress> forwardTo) {
        try {
            socket = loop.bind(listen);
            for (InetSocketAddress target : forwardTo) forwardSockets.add(loop.socketFor(target));
            recorder = recording.get().orElse(null);
        } catch (Failure e) {
            loop.close();
            throw e;
        }
        Recorder opened = recorder;
        Consumer<MergedFrame> tap = opened == null ? frame -> {} : opened;
        for (int i = 0; i < forwardTo.size(); i++) {
            tap = tap.andThen(new JsonForwarder(forwardSockets.get(i), forwardTo.get(i)));
        }
        MergerCore core = new MergerCore(settings, keys, new SecureRandom(), socket, tap);
        mergerCore = core;

        loop.start(nowUs -> Math.min(core.tick(nowUs), opened == null ? Micros.NEVER : opened.tick(nowUs)));
        socket.deliverTo(core);
        LOG.info("Listening on {}", Addresses.format(socket.address()));
    }

    public MergerDaemon(InetSocketAddress listen, KeyRing keys) {
        this(listen, keys, MergerSettings.DEFAULT, Optional::empty, List.of());
    }

    public InetSocketAddress address() {
        return socket.address();
    }

    Optional<Recorder> recorder() {
        return Optional.ofNullable(recorder);
    }

    /** Asks the core something, on its own thread. */
    public <T> T ask(Function<MergerCore, T> question) {
        return loop.call(nowUs -> question.apply(mergerCore));
    }

    /** Emits what is held, and gives the subscribers a moment to take it. */
    @Override
    public void close() {
        loop.execute(mergerCore::stop);
        loop.await(mergerCore::isDrained, DRAIN_TIME);
        loop.close();
        var counts = new LinkedHashMap<>(mergerCore.mergeCounters().snapshot());
        counts.putAll(mergerCore.counters().snapshot());
        if (recorder != null) {
            recorder.close();
            counts.putAll(recorder.counters().snapshot());
        }
        counts.putAll(mergerCore.linkCounters().snapshot());
        long unforwarded = forwardSockets.stream().mapToLong(UdpSocket::unsent).sum();
        if (unforwarded > 0) counts.put("dropped_forward_socket_full", unforwarded);
        if (socket.unsent() > 0) counts.put("datagrams_unsent", socket.unsent());
        MergerMonitoring.logStop(counts);
    }
}
