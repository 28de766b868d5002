package dingo.proto.link;

import dingo.runtime.core.Counters;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The end that clients send to. It keeps nothing about a client, and sends it nothing larger than what it sent, until
 * the client echoes a token. That proves that the source address is real and that the datagram was made for this run
 * of the server, with no trust in any clock. Owned by one thread.
 */
public final class ServerLink implements DatagramReceiver, Ticker {
    public static final int MAX_PEERS = 8192;

    /** Of those, so many may hold a read-only key, which therefore cannot crowd the sniffers out. */
    static final int MAX_READERS = 2048;

    static final int CHALLENGE_BYTES = 16;
    /** A token opens a session during the period in which it was given, and the next. */
    private static final long TOKEN_PERIOD_US = 10 * Micros.SECOND;
    /** Longer than a token lasts, so a forgotten client's datagrams can never be played back. */
    public static final long FORGET_US = 3 * TOKEN_PERIOD_US;

    private static final byte[] NO_NAMES = new byte[2];

    private record Session(Peer peer, Link.Listener listener) {}

    private final byte[] names;
    private final KeyRing keys;
    private final BootId boot;
    private final Key tokenSecret;
    private final DatagramSender datagramSender;
    private final Function<Peer, Link.Listener> acceptor;
    private final Counters<LinkCounter> counters = new Counters<>(LinkCounter.class);
    private final RefusalLog refusals = new RefusalLog(counters);
    private final Map<BootId, Session> sessions = new LinkedHashMap<>();
    private final Map<Integer, DatagramCipher> outgoing = new HashMap<>();

    private int sessionsOpened;
    private int readers;
    private long challenges;
    private long nextSweepUs = Micros.LONG_AGO;

    /**
     * @param random outside simulations, a {@code SecureRandom}
     * @param acceptor gives each new client its listener
     */
    public ServerLink(
            Identity identity,
            KeyRing keys,
            RandomGenerator random,
            DatagramSender datagramSender,
            Function<Peer, Link.Listener> acceptor) {
        names = DatagramBody.names(identity);
        this.keys = keys;
        boot = BootId.random(random);
        tokenSecret = Key.generate(Key.Role.FULL, random);
        this.datagramSender = datagramSender;
        this.acceptor = acceptor;
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        LinkCounter refusal = DatagramHeader.fault(datagram);
        // A notice is too short to be answered, so two servers cannot keep each other going.
        if (refusal == LinkCounter.REFUSED_VERSION && datagram.length >= DatagramHeader.BYTES) {
            transmit(DatagramHeader.notice(), from);
        }
        if (refusal == null) refusal = accept(DatagramHeader.read(datagram), datagram, from, nowUs);
        if (refusal != null) refusals.refuse(refusal, from, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        if (nowUs < nextSweepUs) return nextSweepUs;
        for (Session session : List.copyOf(sessions.values())) {
            if (nowUs - session.peer().lastHeardUs() < FORGET_US) continue;
            sessions.remove(session.peer().boot());
            if (session.peer().isReadOnly()) readers--;
            session.listener().closed(nowUs);
        }
        nextSweepUs = nowUs + Micros.SECOND;
        return nextSweepUs;
    }

    public Counters<LinkCounter> counters() {
        return counters;
    }

    byte[] seal(@Nullable Key key, int session, long sequence, int type, BootId client, ByteBuffer payload) {
        DatagramCipher cipher = outgoing.computeIfAbsent(
                key == null ? DatagramHeader.NO_KEY : key.id(),
                id -> new DatagramCipher(key, DatagramCipher.Direction.DOWN, boot));
        return cipher.seal(session, sequence, type, client.high(), type == Link.CHALLENGE ? NO_NAMES : names, payload);
    }

    boolean accepts(Key key) {
        return keys.find(key.id()) != null;
    }

    void transmit(byte[] datagram, InetSocketAddress to) {
        datagramSender.send(Link.counted(datagram, counters), to);
    }

    private @Nullable LinkCounter accept(DatagramHeader header, byte[] datagram, InetSocketAddress from, long nowUs) {
        Key key = keys.find(header.keyId());
        if (key == null && !(keys.isEmpty() && header.keyId() == DatagramHeader.NO_KEY)) {
            return LinkCounter.REFUSED_WRONG_KEY;
        }
        Session session = sessions.get(header.boot());
        DatagramCipher cipher = session != null && session.peer().incoming.isFor(header)
                ? session.peer().incoming
                : new DatagramCipher(key, DatagramCipher.Direction.UP, header.boot());
        ByteBuffer plain = cipher.open(datagram);
        if (plain == null) return LinkCounter.REFUSED_FORGED;
        DatagramBody body = DatagramBody.read(plain);
        if (body == null || header.session() != 0 || header.sequence() < 0) return LinkCounter.REFUSED_MALFORMED;
        // Answering a challenge could start an endless exchange between two servers.
        if (body.type() == Link.CHALLENGE) return LinkCounter.REFUSED_MALFORMED;
        if (session != null && !session.peer().window.isFresh(header.sequence())) return LinkCounter.REFUSED_REPLAY;

        if (session != null && key != null && !session.peer().incoming.isFor(header)) {
            if (!session.peer().mayMoveTo(key, header, body, from)) return LinkCounter.REFUSED_STALE;
            session.peer().moveTo(key, cipher);
        }

        boolean provenBefore = session != null
                && session.peer().token == body.token()
                && session.peer().address.equals(from);
        if (!provenBefore && !isCurrent(body.token(), header, from, nowUs)) {
            challenge(header, key, datagram.length, from, nowUs);
            return null;
        }
        if (session == null) {
            Identity identity = body.sender();
            if (identity == null) return LinkCounter.REFUSED_MALFORMED;
            boolean reader = key != null && key.role() == Key.Role.READ;
            if (sessions.size() >= MAX_PEERS || (reader && readers >= MAX_READERS)) {
                return LinkCounter.REFUSED_TOO_MANY_PEERS;
            }
            if (reader) readers++;
            sessionsOpened = Math.incrementExact(sessionsOpened);
            var peer = new Peer(this, sessionsOpened, identity, header.boot(), key, cipher, from);
            session = new Session(peer, acceptor.apply(peer));
            sessions.put(header.boot(), session);
        }
        Peer peer = session.peer();
        peer.token = body.token();
        peer.address = from;
        peer.window.admit(header.sequence());
        if (body.type() == Link.REPORTS && peer.isReadOnly()) return LinkCounter.REFUSED_READ_ONLY;
        return peer.deliver(body, session.listener(), nowUs) ? null : LinkCounter.REFUSED_MALFORMED;
    }

    private void challenge(
            DatagramHeader header, @Nullable Key key, int askedBytes, InetSocketAddress from, long nowUs) {
        ByteBuffer payload = ByteBuffer.allocate(CHALLENGE_BYTES);
        payload.putLong(token(header, from, nowUs)).putLong(header.sequence());
        byte[] datagram = seal(key, 0, challenges++, Link.CHALLENGE, header.boot(), payload.flip());
        if (datagram.length > askedBytes) return;
        counters.increment(LinkCounter.CHALLENGES_SENT);
        transmit(datagram, from);
    }

    private boolean isCurrent(long token, DatagramHeader header, InetSocketAddress from, long nowUs) {
        return token == token(header, from, nowUs) || token == token(header, from, nowUs - TOKEN_PERIOD_US);
    }

    private long token(DatagramHeader header, InetSocketAddress from, long atUs) {
        ByteBuffer context =
                ByteBuffer.allocate(48).put(header.boot().toBytes()).putInt(header.keyId());
        context.putLong(Math.floorDiv(atUs, TOKEN_PERIOD_US)).putInt(from.getPort());
        context.put(from.getAddress().getAddress());
        return ByteBuffer.wrap(tokenSecret.derive("token", context.array())).getLong();
    }
}
