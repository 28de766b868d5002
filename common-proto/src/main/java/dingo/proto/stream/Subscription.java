package dingo.proto.stream;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.LinkCounter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.runtime.core.Ticker;
import dingo.wifi.frame.MergedFrame;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A subscriber's core: it keeps a lease on the merged stream, through restarts of the merger. Owned by one thread. */
public final class Subscription implements DatagramReceiver, Ticker {
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
    private static final long RENEW_US = 250 * Micros.MILLISECOND;
    private static final long SILENCE_US = 3 * Micros.SECOND;

    /** Takes what the merger sends. */
    @FunctionalInterface
    public interface Handler {
        void frame(MergedFrame frame, long nowUs);

        /** The merger turned the subscription down. The request is still repeated. */
        default void refused(String reason) {}
    }

    private final ClientLink link;
    private final String merger;
    private ControlMessage.Subscribe request;
    private final Handler handler;
    private final MergedCodec codec = new MergedCodec();
    private final Throttle missedLog = new Throttle(Duration.ofSeconds(5));

    private StreamReceiver stream;
    private int session;
    private long missedEarlier;
    private long missedLogged;
    private long renewAtUs = Micros.LONG_AGO;
    private long complainAtUs = Micros.LONG_AGO;
    private boolean leased;
    private ControlMessage.Losses losses = ControlMessage.Losses.NONE;

    /** @param filter which frames are wanted; empty for all */
    public Subscription(
            Identity identity,
            KeyRing keys,
            RandomGenerator random,
            InetSocketAddress merger,
            DatagramSender datagramSender,
            String filter,
            Handler handler) {
        link = new ClientLink(identity, keys, random, merger, datagramSender, new Messages());
        this.merger = merger.getHostString() + ":" + merger.getPort();
        request = new ControlMessage.Subscribe(filter);
        this.handler = handler;
        stream = newStream();
    }

    /** Asks for the frames of these zones alone. Call it before the first tick. */
    public Subscription limitTo(Zones zones) {
        request = new ControlMessage.Subscribe(request.filter(), List.copyOf(zones.names()));
        return this;
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        link.receive(datagram, from, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        if (nowUs >= renewAtUs) {
            link.send(request);
            renewAtUs = nowUs + RENEW_US;
            logTrouble(nowUs);
        }
        return Math.min(renewAtUs, stream.tick(nowUs));
    }

    /** Gives the lease back. */
    public void stop() {
        stream.acknowledge();
        link.send(new ControlMessage.Bye());
    }

    public boolean isLeased() {
        return leased;
    }

    /** What the merger last said that it has lost lately, for all its subscribers alike. */
    public ControlMessage.Losses losses() {
        return leased ? losses : ControlMessage.Losses.NONE;
    }

    /** Frames that the merger dropped because this subscriber was too slow or could not be reached. */
    public long missed() {
        return missedEarlier + stream.missed();
    }

    public Counters<LinkCounter> counters() {
        return link.counters();
    }

    private StreamReceiver newStream() {
        return StreamReceiver.fromStart(
                link, (batch, nowUs) -> codec.read(batch, frame -> handler.frame(frame, nowUs)));
    }

    private void logTrouble(long nowUs) {
        if (complainAtUs == Micros.LONG_AGO) complainAtUs = nowUs + SILENCE_US;
        if (nowUs >= complainAtUs) {
            LOG.warn("No answer from the merger at {}; is it running, and with the same key? Still trying", merger);
            complainAtUs = Micros.NEVER;
            leased = false;
        }
        if (missed() > missedLogged && missedLog.allows(nowUs)) {
            LOG.warn("Missed {} frames that this subscriber did not take in time", missed() - missedLogged);
            missedLogged = missed();
        }
    }

    private void followSession() {
        if (session == link.sessions()) return;
        if (session != 0) LOG.warn("The merger at {} began the stream anew; frames in between are missing", merger);
        session = link.sessions();
        missedEarlier += stream.missed();
        stream = newStream();
    }

    private final class Messages implements Link.Listener {
        @Override
        public void opened(long nowUs) {
            link.send(request);
        }

        @Override
        public void control(ControlMessage message, long nowUs) {
            followSession();
            complainAtUs = nowUs + SILENCE_US;
            if (message instanceof ControlMessage.Subscribed granted) {
                if (!leased) LOG.info("Subscribed to the merger at {}", merger);
                losses = Objects.requireNonNullElse(granted.losses(), ControlMessage.Losses.NONE);
                leased = true;
            } else if (message instanceof ControlMessage.Refused refused) {
                leased = false;
                handler.refused(refused.reason());
            }
        }

        @Override
        public boolean data(int type, ByteBuffer payload, long nowUs) {
            followSession();
            return type != Link.MERGED || stream.receive(payload, nowUs);
        }
    }
}
