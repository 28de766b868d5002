package dingo.merger.ingest;

import dingo.merger.counters.StreamCounter;
import dingo.proto.link.Peer;
import dingo.proto.stream.StreamReceiver;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.runtime.core.Ticker;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives each sniffer's stream of reports, and hands the batches to its destination in order and once each. */
public final class ReportReceiver implements Ticker {
    private static final Logger LOG = LoggerFactory.getLogger(ReportReceiver.class);

    private final Function<Peer, ReportSink> destinations;
    private final Counters<StreamCounter> counters;
    private final Map<Peer, Sniffer> sniffers = new LinkedHashMap<>();
    private final Throttle lossLog = new Throttle(Duration.ofSeconds(10));
    private boolean closed;

    private record Sniffer(StreamReceiver stream, ReportSink destination) {}

    public ReportReceiver(Function<Peer, ReportSink> destinations, Counters<StreamCounter> counters) {
        this.destinations = destinations;
        this.counters = counters;
    }

    public boolean receive(Peer peer, ByteBuffer payload, long nowUs) {
        if (closed) return true;
        Sniffer sniffer = sniffers.computeIfAbsent(peer, this::join);
        long missedBefore = sniffer.stream().missed();
        boolean sound = sniffer.stream().receive(payload, nowUs);
        if (sniffer.stream().isDeferring()) counters.increment(StreamCounter.DATAGRAMS_DEFERRED);
        long lost = sniffer.stream().missed() - missedBefore;
        if (lost > 0) {
            counters.add(StreamCounter.FRAMES_LOST_BEFORE_ARRIVAL, lost);
            if (lossLog.allows(nowUs)) {
                LOG.warn(
                        "{} had to drop {} frames: the network or this merger is too slow",
                        peer.identity().name(),
                        lost);
            }
        }
        return sound;
    }

    @Override
    public long tick(long nowUs) {
        long dueUs = Micros.NEVER;
        for (Sniffer sniffer : sniffers.values()) {
            dueUs = Math.min(dueUs, sniffer.stream().tick(nowUs));
        }
        return dueUs;
    }

    public void remove(Peer peer, long nowUs) {
        Sniffer sniffer = sniffers.remove(peer);
        if (sniffer != null) sniffer.destination().left(nowUs);
    }

    /** Acknowledges what was taken, and nothing after, so that the sniffers keep the rest for the next merger. */
    public void close() {
        closed = true;
        for (Sniffer sniffer : sniffers.values()) sniffer.stream().acknowledge();
    }

    private Sniffer join(Peer peer) {
        LOG.info(
                "Radio {} joined, in zone {}",
                peer.identity().name(),
                peer.identity().zone());
        ReportSink destination = destinations.apply(peer);
        return new Sniffer(StreamReceiver.joining(peer, destination), destination);
    }
}
