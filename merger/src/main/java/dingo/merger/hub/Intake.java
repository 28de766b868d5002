package dingo.merger.hub;

import dingo.proto.link.Peer;
import dingo.proto.run.Counters;
import dingo.proto.run.Micros;
import dingo.proto.run.Throttle;
import dingo.proto.run.Ticker;
import dingo.proto.stream.StreamReceiver;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives each sniffer's stream of reports, and hands the batches to its destination in order and once each. */
final class Intake implements Ticker {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final Function<Peer, Destination> destinations;
    private final Counters<HubCounter> counters;
    private final Map<Peer, Sniffer> sniffers = new LinkedHashMap<>();
    private final Throttle lossLog = new Throttle(Duration.ofSeconds(10));
    private boolean closed;

    private record Sniffer(StreamReceiver stream, Destination destination) {}

    Intake(Function<Peer, Destination> destinations, Counters<HubCounter> counters) {
        this.destinations = destinations;
        this.counters = counters;
    }

    boolean receive(Peer peer, ByteBuffer payload, long nowUs) {
        if (closed) return true;
        Sniffer sniffer = sniffers.computeIfAbsent(peer, this::join);
        if (sniffer.destination().defers(nowUs)) {
            counters.increment(HubCounter.DATAGRAMS_DEFERRED);
            return true;
        }
        long missedBefore = sniffer.stream().missed();
        boolean sound = sniffer.stream().receive(payload, nowUs);
        long lost = sniffer.stream().missed() - missedBefore;
        if (lost > 0) {
            counters.add(HubCounter.FRAMES_LOST_BEFORE_ARRIVAL, lost);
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

    void remove(Peer peer, long nowUs) {
        Sniffer sniffer = sniffers.remove(peer);
        if (sniffer != null) sniffer.destination().left(nowUs);
    }

    /** Acknowledges what was taken, and nothing after, so that the sniffers keep the rest for the next merger. */
    void close() {
        closed = true;
        for (Sniffer sniffer : sniffers.values()) sniffer.stream().acknowledge();
    }

    private Sniffer join(Peer peer) {
        LOG.info(
                "Radio {} joined, in zone {}",
                peer.identity().name(),
                peer.identity().zone());
        Destination destination = destinations.apply(peer);
        return new Sniffer(StreamReceiver.joining(peer, destination), destination);
    }
}
