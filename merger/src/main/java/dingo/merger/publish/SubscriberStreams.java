package dingo.merger.publish;

import dingo.error.Failure;
import dingo.merger.counters.StreamCounter;
import dingo.proto.control.ControlMessage;
import dingo.proto.filter.Filter;
import dingo.proto.link.Link;
import dingo.proto.link.Peer;
import dingo.proto.link.ServerLink;
import dingo.proto.stream.MergedCodec;
import dingo.proto.stream.StreamSender;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.wifi.frame.MergedFrame;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each subscriber its own filtered stream with its own bounded buffer, so that a slow one slows nobody. */
public final class SubscriberStreams implements Ticker {
    static final int MAX_SUBSCRIBERS = 1024;

    private static final Logger LOG = LoggerFactory.getLogger(SubscriberStreams.class);
    /** About 40 MB, shared equally. */
    private static final int BATCHES_IN_ALL = 32_768;

    private static final int MOST_BATCHES_EACH = 16_384;

    /** A reason quotes the filter, which may be as long as a whole message. */
    private static final int MAX_REASON_LENGTH = 500;

    private final Counters<StreamCounter> counters;
    private final Map<Peer, Subscriber> leases = new LinkedHashMap<>();
    private final MergedCodec codec = new MergedCodec();
    private List<Subscriber> all = List.of();

    private static final class Subscriber {
        final StreamSender stream;
        Filter filter = Filter.ALL;
        Zones zones = Zones.ALL;
        ControlMessage.@Nullable Subscribe granted;
        long droppedCounted;

        Subscriber(Peer peer) {
            stream = new StreamSender(peer, Link.MERGED, MOST_BATCHES_EACH, false);
        }
    }

    public SubscriberStreams(Counters<StreamCounter> counters) {
        this.counters = counters;
    }

    public void subscribe(Peer peer, ControlMessage.Subscribe request, ControlMessage.Losses losses) {
        Subscriber subscriber = leases.get(peer);
        try {
            if (subscriber == null || !request.equals(subscriber.granted)) {
                Filter filter = Filter.parse(request.filter());
                var zones = new Zones(Set.copyOf(request.zones()));
                if (subscriber == null) subscriber = admit(peer);
                subscriber.filter = filter;
                subscriber.zones = zones;
                subscriber.granted = request;
            }
            peer.send(new ControlMessage.Subscribed(
                    (int) (ServerLink.FORGET_US / Micros.MILLISECOND),
                    losses.equals(ControlMessage.Losses.NONE) ? null : losses));
        } catch (IllegalArgumentException e) {
            counters.increment(StreamCounter.REFUSED_SUBSCRIPTIONS);
            String reason = Failure.reason(e);
            peer.send(new ControlMessage.Refused(reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH))));
        }
    }

    public void publish(MergedFrame frame, String zone, long nowUs) {
        for (int i = 0; i < all.size(); i++) {
            Subscriber subscriber = all.get(i);
            if (subscriber.zones.contains(zone) && subscriber.filter.test(frame)) {
                codec.write(frame, subscriber.stream, nowUs);
            }
        }
    }

    public boolean acknowledge(Peer peer, ByteBuffer ack, long nowUs) {
        Subscriber subscriber = leases.get(peer);
        return subscriber == null || subscriber.stream.acknowledge(ack, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        long dueUs = Micros.NEVER;
        for (Subscriber subscriber : all) {
            dueUs = Math.min(dueUs, subscriber.stream.tick(nowUs));
            counters.add(
                    StreamCounter.DROPPED_SLOW_SUBSCRIBER, subscriber.stream.dropped() - subscriber.droppedCounted);
            subscriber.droppedCounted = subscriber.stream.dropped();
        }
        return dueUs;
    }

    public void remove(Peer peer) {
        Subscriber subscriber = leases.remove(peer);
        if (subscriber == null) return;
        LOG.info("Subscriber {} left", peer.identity().name());
        long uncounted = subscriber.stream.dropped() - subscriber.droppedCounted;
        counters.add(StreamCounter.DROPPED_SLOW_SUBSCRIBER, uncounted + subscriber.stream.pending());
        shareRoom();
    }

    public boolean isDrained() {
        return all.stream().allMatch(subscriber -> subscriber.stream.pending() == 0);
    }

    public boolean isCongested() {
        return !all.isEmpty() && all.stream().allMatch(subscriber -> subscriber.stream.isCongested());
    }

    public List<Zones> zones() {
        return all.stream().map(subscriber -> subscriber.zones).toList();
    }

    private Subscriber admit(Peer peer) {
        if (leases.size() >= MAX_SUBSCRIBERS) {
            throw new IllegalArgumentException("the merger has " + MAX_SUBSCRIBERS + " subscribers already");
        }
        LOG.info("Subscriber {} joined", peer.identity().name());
        var subscriber = new Subscriber(peer);
        leases.put(peer, subscriber);
        shareRoom();
        return subscriber;
    }

    private void shareRoom() {
        all = List.copyOf(leases.values());
        for (Subscriber subscriber : all) {
            subscriber.stream.limitTo(Math.min(MOST_BATCHES_EACH, BATCHES_IN_ALL / all.size()));
        }
    }
}
