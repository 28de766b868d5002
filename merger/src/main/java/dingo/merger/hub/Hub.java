package dingo.merger.hub;

import dingo.merger.fold.MergeCore;
import dingo.merger.fold.MergeCounter;
import dingo.merger.fold.Radio;
import dingo.proto.control.ControlMessage;
import dingo.proto.frame.MergedFrame;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.LinkCounter;
import dingo.proto.link.Peer;
import dingo.proto.link.ServerLink;
import dingo.proto.run.Counters;
import dingo.proto.run.Inlet;
import dingo.proto.run.Micros;
import dingo.proto.run.Outlet;
import dingo.proto.run.Ticker;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Joins the sniffers' links, the merge core and the subscribers. Owned by one thread. */
public final class Hub implements Inlet, Ticker {
    /** Streams are looked at this often, and not after every datagram, since there may be thousands. */
    private static final long SWEEP_US = 5 * Micros.MILLISECOND;

    private final ServerLink link;
    private final MergeCore core;
    private final Counters<HubCounter> counters = new Counters<>(HubCounter.class);
    private final Strain strain = new Strain();
    private final Intake intake;
    private final Map<Identity, ControlMessage.Status> heartbeats = new LinkedHashMap<>();
    private final Subscribers subscribers = new Subscribers(counters);
    private long nowUs;
    private long sweepUs = Micros.LONG_AGO;
    private boolean stirred;
    private long streamsDueUs = Micros.NEVER;

    /** {@code maxHeld} is the most copies that may wait, over all radios. */
    public record Settings(Duration hold, long maxHeld) {
        public static final Settings DEFAULT = new Settings(Duration.ofSeconds(1), 1_500_000);
    }

    /** The tap sees every merged frame, as the subscribers do */
    public Hub(Settings settings, KeyRing keys, RandomGenerator random, Outlet outlet, Consumer<MergedFrame> tap) {
        core = new MergeCore(settings.hold(), (frame, body) -> {
            subscribers.publish(frame, nowUs);
            tap.accept(frame);
        });
        intake = new Intake(core, settings, strain, counters);
        link = new ServerLink(Identity.of("merger"), keys, random, outlet, Client::new);
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long timeUs) {
        nowUs = timeUs;
        link.receive(datagram, from, timeUs);
        stirred = true;
    }

    @Override
    public long tick(long timeUs) {
        nowUs = timeUs;
        long emitted = core.counters().get(MergeCounter.FRAMES);
        long dueUs = Math.min(link.tick(nowUs), core.tick(nowUs));
        stirred |= core.counters().get(MergeCounter.FRAMES) != emitted;
        if (nowUs >= streamsDueUs || (stirred && nowUs >= sweepUs)) {
            sweepUs = nowUs + SWEEP_US;
            streamsDueUs = Math.max(sweepUs, Math.min(intake.tick(nowUs), subscribers.tick(nowUs)));
            stirred = false;
        }
        return Math.min(dueUs, stirred ? sweepUs : streamsDueUs);
    }

    /** Takes a span in which the hub's thread was busy. With no time to spare, the hub sheds reports. */
    public void worked(long fromUs, long untilUs) {
        strain.worked(fromUs, untilUs);
    }

    /** Takes no more reports and emits all that waits. Ticks must go on until {@link #isDrained}. */
    public void stop(long timeUs) {
        nowUs = timeUs;
        intake.close();
        core.flush();
        stirred = true;
    }

    /** Whether every subscriber has acknowledged all that it was sent. */
    public boolean isDrained() {
        return subscribers.isDrained();
    }

    public Counters<MergeCounter> mergeCounters() {
        return core.counters();
    }

    public Counters<HubCounter> counters() {
        return counters;
    }

    public Counters<LinkCounter> linkCounters() {
        return link.counters();
    }

    /** Copies that wait. */
    public long held() {
        return core.held();
    }

    public int subscriberCount() {
        return subscribers.count();
    }

    /** The latest heartbeat of each sniffer that is in touch. */
    public Map<Identity, ControlMessage.Status> heartbeats() {
        return Collections.unmodifiableMap(heartbeats);
    }

    public List<Radio.Status> radios() {
        return intake.radios();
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
        public void control(ControlMessage message, long timeUs) {
            if (left) return;
            if (message instanceof ControlMessage.Subscribe request) subscribers.subscribe(peer, request.filter());
            if (message instanceof ControlMessage.Status status) {
                peer.send(new ControlMessage.Ping(timeUs));
                heartbeat = status;
                if (!peer.isReadOnly()) heartbeats.put(peer.identity(), status);
            }
            if (message instanceof ControlMessage.Bye) closed(timeUs);
        }

        @Override
        public boolean data(int type, ByteBuffer payload, long timeUs) {
            if (left) return true;
            if (type == Link.REPORTS) return intake.receive(peer, payload, timeUs);
            return type != Link.ACK || subscribers.acknowledge(peer, payload, timeUs);
        }

        @Override
        public void closed(long timeUs) {
            left = true;
            // A sniffer that has restarted has put a newer one there.
            if (heartbeat != null && !peer.isReadOnly()) heartbeats.remove(peer.identity(), heartbeat);
            intake.remove(peer);
            subscribers.remove(peer);
        }
    }
}
