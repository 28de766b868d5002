package dingo.merger.kafka.shell;

import dingo.error.Failure;
import dingo.merger.kafka.relay.Relay;
import dingo.merger.shell.MergerMonitoring;
import dingo.proto.link.KeyRing;
import dingo.runtime.http.PrometheusExposition;
import dingo.runtime.http.Router;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a {@link Relay} on a socket and a thread of its own, with a thread for each way to Kafka. */
public final class RelayDaemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RelayDaemon.class);
    private static final Duration DRAIN_TIME = Duration.ofSeconds(5);

    private final EventLoop loop = new EventLoop("relay");
    private final KafkaThreads threads = new KafkaThreads();
    private final Relay relay;
    private final TopicMonitor topicMonitor;
    private final Thread frameConsumer;

    public RelayDaemon(InetSocketAddress listen, KeyRing keys, KafkaCluster cluster, long bufferBytes) {
        UdpSocket socket;
        try {
            socket = loop.bind(listen);
        } catch (Failure e) {
            loop.close();
            throw e;
        }
        topicMonitor = new TopicMonitor(cluster);
        var producer = new ReportProducer(cluster, topicMonitor, bufferBytes);
        var core = new Relay(bufferBytes, keys, new SecureRandom(), socket, producer);
        relay = core;

        loop.start(nowUs -> {
            producer.settleWith(core, nowUs);
            return core.tick(nowUs);
        });
        socket.deliverTo(core);
        threads.start("kafka-watch", topicMonitor);
        threads.start("kafka-writer", producer);
        frameConsumer = threads.start("kafka-feed", new FrameConsumer(cluster, topicMonitor, loop, core));
        LOG.info("Listening on {}", Addresses.format(socket.address()));
    }

    public Router routes() {
        return topicMonitor.routes(
                () -> loop.call(nowUs -> MergerMonitoring.addTo(new PrometheusExposition("relay"), relay.sessions())
                        .counters("", relay.counters())
                        .gauge("buffered_bytes", "What waits for Kafka.", (double) relay.bufferedBytes())),
                () -> loop.call(nowUs -> relay.sessions().losses().problems()));
    }

    public void awaitStop(CompletableFuture<Boolean> stop) {
        threads.awaitStop(stop);
    }

    /** Gives Kafka and the subscribers a moment to take what waits. */
    @Override
    public void close() {
        frameConsumer.interrupt();
        loop.execute(nowUs -> relay.sessions().stopReceiving());
        loop.await(relay::isDrained, DRAIN_TIME);
        Map<String, Long> counts = loop.call(nowUs -> {
            relay.abandon();
            var all = new LinkedHashMap<>(relay.counters().snapshot());
            all.putAll(relay.sessions().counters().snapshot());
            all.putAll(relay.sessions().linkCounters().snapshot());
            return all;
        });
        loop.close();
        threads.stopAll();
        MergerMonitoring.logStop(counts);
    }
}
