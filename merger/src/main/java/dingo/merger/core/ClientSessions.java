package dingo.merger.core;

import dingo.merger.counters.StreamCounter;
import dingo.merger.ingest.RecentLosses;
import dingo.merger.ingest.ReportReceiver;
import dingo.merger.ingest.ReportSink;
import dingo.merger.publish.SubscriberStreams;
import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.LinkCounter;
import dingo.proto.link.Peer;
import dingo.proto.link.ServerLink;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Counters;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.wifi.frame.MergedFrame;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What sniffers and subscribers talk to, in a merger and a relay alike. Owned by one thread. */
public final class ClientSessions implements DatagramReceiver, Ticker {
    /** Streams are looked at this often, and not after every datagram, since there may be thousands. */
    private static final long SWEEP_US = 5 * Micros.MILLISECOND;

    private final ServerLink link;
    private final Counters<StreamCounter> counters;
    private final ReportReceiver reportReceiver;
    private final SubscriberStreams subscribers;
    private final Map<Identity, ControlMessage.Status> heartbeats = new LinkedHashMap<>();
    private final RecentLosses shedLately;
    private final RecentLosses droppedLately;
    private long sweepUs = Micros.LONG_AGO;
    private boolean stirred;
    private long streamsDueUs = Micros.NEVER;

    /** @param shed counts the copies that the destinations have given up */
    public ClientSessions(
            KeyRing keys,
            RandomGenerator random,
            DatagramSender datagramSender,
            Counters<StreamCounter> counters,
            Function<Peer, ReportSink> destinations,
            LongSupplier shed) {
        shedLately = new RecentLosses(shed);
        droppedLately = new RecentLosses(() -> counters.get(StreamCounter.FRAMES_LOST_BEFORE_ARRIVAL));
        this.counters = counters;
        reportReceiver = new ReportReceiver(destinations, counters);
        subscribers = new SubscriberStreams(counters);
        link = new ServerLink(Identity.of("merger"), keys, random, datagramSender, Client::new);
        // The first use of the JSON codec is slow, and would make the first frames look delayed.
        ControlCodec.encode(new ControlMessage.Ping(0));
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        link.receive(datagram, from, nowUs);
        stirred = true;
    }

    /** Writes a frame to each subscriber that wants it. */
    public void publish(MergedFrame frame, String zone, long nowUs) {
        subscribers.publish(frame, zone, nowUs);
        stirred = true;
    }

    @Override
    public long tick(long nowUs) {
        long dueUs = Math.min(link.tick(nowUs), Math.min(shedLately.tick(nowUs), droppedLately.tick(nowUs)));
        if (nowUs >= streamsDueUs || (stirred && nowUs >= sweepUs)) {
            sweepUs = nowUs + SWEEP_US;
            streamsDueUs = Math.max(sweepUs, Math.min(reportReceiver.tick(nowUs), subscribers.tick(nowUs)));
            stirred = false;
        }
        return Math.min(dueUs, stirred ? sweepUs : streamsDueUs);
    }

    /** Takes no more reports. */
    public void stopReceiving() {
        reportReceiver.close();
        stirred = true;
    }

    /** Whether every subscriber has acknowledged all that it was sent. */
    public boolean isDrained() {
        return subscribers.isDrained();
    }

    /** Whether there are subscribers, and every one is behind. */
    public boolean isCongested() {
        return subscribers.isCongested();
    }

    public ControlMessage.Losses losses() {
        return new ControlMessage.Losses(shedLately.count(), droppedLately.count());
    }

    /** The zones that each subscriber has asked for. */
    public List<Zones> subscriptions() {
        return subscribers.zones();
    }

    /** The latest heartbeat of each sniffer that is in touch. */
    public Map<Identity, ControlMessage.Status> heartbeats() {
        return Collections.unmodifiableMap(heartbeats);
    }

    public Counters<StreamCounter> counters() {
        return counters;
    }

    public Counters<LinkCounter> linkCounters() {
        return link.counters();
    }

    /** A sniffer or a subscriber: what it sends decides. */
    private final class Client implements Link.Listener {
        private final Peer peer;
        /** A datagram that its own goodbye overtook must not begin a second stream. */
        private boolean left;

        private ControlMessage.@Nullable Status heartbeat;

        Client(Peer peer) {
            this.peer = peer;
        }

        @Override
        public void control(ControlMessage message, long nowUs) {
            if (left) return;
            if (message instanceof ControlMessage.Subscribe request) subscribers.subscribe(peer, request, losses());
            if (message instanceof ControlMessage.Status status) {
                peer.send(new ControlMessage.Ping(nowUs));
                heartbeat = status;
                if (!peer.isReadOnly()) heartbeats.put(peer.identity(), status);
            }
            if (message instanceof ControlMessage.Bye) closed(nowUs);
        }

        @Override
        public boolean data(int type, ByteBuffer payload, long nowUs) {
            if (left) return true;
            if (type == Link.REPORTS) return reportReceiver.receive(peer, payload, nowUs);
            return type != Link.ACK || subscribers.acknowledge(peer, payload, nowUs);
        }

        @Override
        public void closed(long nowUs) {
            left = true;
            // A sniffer that has restarted has put a newer one there.
            if (heartbeat != null && !peer.isReadOnly()) heartbeats.remove(peer.identity(), heartbeat);
            reportReceiver.remove(peer, nowUs);
            subscribers.remove(peer);
        }
    }
}
