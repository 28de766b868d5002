package dingo.merger.shell;

import dingo.merger.hub.Hub;
import dingo.proto.frame.MergedFrame;
import dingo.proto.link.KeyRing;
import dingo.proto.run.Failure;
import dingo.proto.run.Micros;
import dingo.proto.shell.Addresses;
import dingo.proto.shell.EventLoop;
import dingo.proto.shell.UdpSocket;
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

/** Runs a {@link Hub} on a socket and a thread of its own. */
public final class MergerDaemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MergerDaemon.class);
    private static final Duration DRAIN_TIME = Duration.ofSeconds(3);

    private final EventLoop loop = new EventLoop("merger");
    private final UdpSocket socket;
    private final List<UdpSocket> forwardSockets = new ArrayList<>();
    private final Hub hub;
    private final @Nullable Recorder recorder;

    /** The recorder is opened only once the port is ours, so that a second merger touches no file. */
    public MergerDaemon(
            InetSocketAddress listen,
            KeyRing keys,
            Hub.Settings settings,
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
            tap = tap.andThen(new Forwarder(forwardSockets.get(i), forwardTo.get(i)));
        }
        Hub core = new Hub(settings, keys, new SecureRandom(), socket, tap);
        hub = core;

        var timed = new TimedHub(core);
        loop.start(nowUs -> Math.min(timed.tick(nowUs), opened == null ? Micros.NEVER : opened.tick(nowUs)));
        socket.deliverTo(timed);
        LOG.info("Listening on {}", Addresses.format(socket.address()));
    }

    public MergerDaemon(InetSocketAddress listen, KeyRing keys) {
        this(listen, keys, Hub.Settings.DEFAULT, Optional::empty, List.of());
    }

    public InetSocketAddress address() {
        return socket.address();
    }

    Optional<Recorder> recorder() {
        return Optional.ofNullable(recorder);
    }

    /** Asks the core something, on its own thread. */
    public <T> T ask(Function<Hub, T> question) {
        return loop.call(nowUs -> question.apply(hub));
    }

    /** Emits what is held, and gives the subscribers a moment to take it. */
    @Override
    public void close() {
        loop.execute(hub::stop);
        loop.await(hub::isDrained, DRAIN_TIME);
        loop.close();
        var counts = new LinkedHashMap<>(hub.mergeCounters().snapshot());
        counts.putAll(hub.counters().snapshot());
        if (recorder != null) {
            recorder.close();
            counts.putAll(recorder.counters().snapshot());
        }
        counts.putAll(hub.linkCounters().snapshot());
        long unforwarded = forwardSockets.stream().mapToLong(UdpSocket::unsent).sum();
        if (unforwarded > 0) counts.put("dropped_forward_socket_full", unforwarded);
        if (socket.unsent() > 0) counts.put("datagrams_unsent", socket.unsent());
        Monitoring.logStop(counts);
    }
}
