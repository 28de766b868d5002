package dingo.proto.link;

import dingo.proto.run.Counters;
import dingo.proto.run.Inlet;
import dingo.proto.run.Outlet;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The end that opens a link. It simply sends: a server that does not know it answers with a challenge, whose token
 * goes into every later datagram. So either end may start first or restart, as long as the client keeps sending.
 */
public final class ClientLink extends Link implements Inlet {
    private final byte[] names;
    private final KeyRing keys;
    private final BootId boot;
    private final InetSocketAddress server;
    private final Outlet outlet;
    private final Listener listener;
    private final Refusals refusals;

    private @Nullable Key key;
    private Seal seal;
    private long sequence;
    private long token;
    private int formerKeyId = Header.NO_KEY;
    /** A challenge must answer a datagram sent since the last one was taken, so an old one cannot be played back. */
    private long challengeFloor;

    private @Nullable Seal serverSeal;
    private int serverSession;
    private int sessions;
    private ReplayWindow window;

    /** Outside simulations, {@code random} must be a {@code SecureRandom}. */
    public ClientLink(
            Identity identity,
            KeyRing keys,
            RandomGenerator random,
            InetSocketAddress server,
            Outlet outlet,
            Listener listener) {
        super(new Counters<>(LinkCounter.class));
        names = Body.names(identity);
        this.keys = keys;
        key = keys.first();
        boot = BootId.random(random);
        seal = new Seal(key, Seal.Direction.UP, boot);
        this.server = server;
        this.outlet = outlet;
        this.listener = listener;
        refusals = new Refusals(counters);
        window = new ReplayWindow(counters);
    }

    @Override
    public void send(int type, ByteBuffer payload) {
        Key first = keys.first();
        if (first != null && key != null && first.id() != key.id()) moveTo(first);
        outlet.send(counted(seal.close(0, sequence++, type, token, names, payload), counters), server);
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        LinkCounter refusal = Header.fault(datagram);
        if (refusal == null) refusal = accept(Header.read(datagram), datagram, nowUs);
        if (refusal != null) refusals.refuse(refusal, from, nowUs);
    }

    /** Goes up each time that the server starts afresh with this client, and so has forgotten all it knew. */
    public int sessions() {
        return sessions;
    }

    public Counters<LinkCounter> counters() {
        return counters;
    }

    /** The boot id, the token and the sequence all carry on, so the server keeps the session and its streams. */
    private void moveTo(Key next) {
        formerKeyId = key == null ? Header.NO_KEY : key.id();
        key = next;
        seal = new Seal(next, Seal.Direction.UP, boot);
        if (serverSeal != null) serverSeal = serverSeal.under(next, Seal.Direction.DOWN);
    }

    private @Nullable LinkCounter accept(Header header, byte[] datagram, long nowUs) {
        if (header.keyId() != (key == null ? Header.NO_KEY : key.id())) {
            boolean wasUnderWay = formerKeyId != Header.NO_KEY && header.keyId() == formerKeyId;
            return wasUnderWay ? LinkCounter.REFUSED_STALE : LinkCounter.REFUSED_WRONG_KEY;
        }
        Seal current = serverSeal != null && serverSeal.isFor(header) ? serverSeal : null;
        boolean newServer = current == null;
        Seal sender = current == null ? new Seal(key, Seal.Direction.DOWN, header.boot()) : current;
        ByteBuffer plain = sender.open(datagram);
        if (plain == null) return LinkCounter.REFUSED_FORGED;
        Body body = Body.read(plain);
        if (body == null) return LinkCounter.REFUSED_MALFORMED;
        if (body.token() != boot.high()) return LinkCounter.REFUSED_STALE;
        if (body.type() == CHALLENGE) return answer(body.payload(), sender, newServer, nowUs);
        if (newServer || header.session() < Math.max(1, serverSession)) return LinkCounter.REFUSED_STALE;

        if (header.session() > serverSession) {
            serverSession = header.session();
            window = new ReplayWindow(counters);
            sessions++;
        }
        if (!window.isFresh(header.sequence())) return LinkCounter.REFUSED_REPLAY;
        window.admit(header.sequence());
        return deliver(body, listener, nowUs) ? null : LinkCounter.REFUSED_MALFORMED;
    }

    private @Nullable LinkCounter answer(ByteBuffer challenge, Seal sender, boolean newServer, long nowUs) {
        if (challenge.remaining() < ServerLink.CHALLENGE_BYTES) return LinkCounter.REFUSED_MALFORMED;
        long offered = challenge.getLong();
        long answers = challenge.getLong();
        if (answers < challengeFloor || answers >= sequence) return LinkCounter.REFUSED_STALE;
        challengeFloor = sequence;
        token = offered;
        serverSeal = sender;
        if (newServer) serverSession = 0;
        listener.opened(nowUs);
        return null;
    }
}
