package dingo.merger.shell.kafka;

import dingo.merger.relay.Relay;
import dingo.merger.shell.Monitoring;
import dingo.proto.http.Exposition;
import dingo.proto.http.Router;
import dingo.proto.link.KeyRing;
import dingo.proto.run.Failure;
import dingo.proto.shell.Addresses;
import dingo.proto.shell.EventLoop;
import dingo.proto.shell.UdpSocket;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a {@link Relay} on a socket and a thread of its own, with a thread for each way to Kafka. */
public final class RelayDaemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RelayDaemon.class);
    private static final Duration DRAIN_TIME = Duration.ofSeconds(5);

    private final EventLoop loop = new EventLoop("relay");
    private final Crew crew = new Crew();
    private final Relay relay;
    private final TopicWatch watch;
    private final Thread feed;

    public RelayDaemon(InetSocketAddress listen, KeyRing keys, Cluster cluster, long bufferBytes) {
        UdpSocket socket;
        try {
            socket = loop.bind(listen);
        } catch (Failure e) {
            loop.close();
            throw e;
        }
        watch = new TopicWatch(cluster);
        var writer = new ReportWriter(cluster, watch, bufferBytes);
        var core = new Relay(bufferBytes, keys, new SecureRandom(), socket, writer);
        relay = core;

        loop.start(nowUs -> {
            writer.settleWith(core, nowUs);
            return core.tick(nowUs);
        });
        socket.deliverTo(core);
        crew.start("kafka-watch", watch);
        crew.start("kafka-writer", writer);
        feed = crew.start("kafka-feed", new FrameFeed(cluster, watch, loop, core));
        LOG.info("Listening on {}", Addresses.format(socket.address()));
    }

    public Router routes() {
        return watch.routes(
                () -> loop.call(nowUs -> Monitoring.addTo(new Exposition("relay"), relay.switchboard())
                        .counters("", relay.counters())
                        .gauge("buffered_bytes", "What waits for Kafka.", (double) relay.bufferedBytes())),
                List::of);
    }

    public void awaitStop(CompletableFuture<Boolean> stop) {
        crew.awaitStop(stop);
    }

    /** Gives Kafka and the subscribers a moment to take what waits. */
    @Override
    public void close() {
        feed.interrupt();
        loop.execute(nowUs -> relay.switchboard().closeIntake());
        loop.await(relay::isDrained, DRAIN_TIME);
        Map<String, Long> counts = loop.call(nowUs -> {
            relay.abandon();
            var all = new LinkedHashMap<>(relay.counters().snapshot());
            all.putAll(relay.switchboard().counters().snapshot());
            all.putAll(relay.switchboard().linkCounters().snapshot());
            return all;
        });
        loop.close();
        crew.dismiss();
        Monitoring.logStop(counts);
    }
}
