package dingo.proto.link;

import dingo.runtime.core.Counters;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The end that opens a link. It simply sends: a server that does not know it answers with a challenge, whose token
 * goes into every later datagram. So either end may start first or restart, as long as the client keeps sending.
 */
public final class ClientLink extends Link implements DatagramReceiver {
    private final byte[] names;
    private final KeyRing keys;
    private final BootId boot;
    private final InetSocketAddress server;
    private final DatagramSender datagramSender;
    private final Listener listener;
    private final RefusalLog refusals;

    private @Nullable Key key;
    private DatagramCipher cipher;
    private long sequence;
    private long token;
    private int formerKeyId = DatagramHeader.NO_KEY;
    /** A challenge must answer a datagram sent since the last one was taken, so an old one cannot be played back. */
    private long challengeFloor;

    private @Nullable DatagramCipher serverCipher;
    private int serverSession;
    private int sessions;
    private ReplayWindow window;

    /** Outside simulations, {@code random} must be a {@code SecureRandom}. */
    public ClientLink(
            Identity identity,
            KeyRing keys,
            RandomGenerator random,
            InetSocketAddress server,
            DatagramSender datagramSender,
            Listener listener) {
        super(new Counters<>(LinkCounter.class));
        names = DatagramBody.names(identity);
        this.keys = keys;
        key = keys.first();
        boot = BootId.random(random);
        cipher = new DatagramCipher(key, DatagramCipher.Direction.UP, boot);
        this.server = server;
        this.datagramSender = datagramSender;
        this.listener = listener;
        refusals = new RefusalLog(counters);
        window = new ReplayWindow(counters);
    }

    @Override
    public void send(int type, ByteBuffer payload) {
        Key first = keys.first();
        if (first != null && key != null && first.id() != key.id()) moveTo(first);
        datagramSender.send(counted(cipher.seal(0, sequence++, type, token, names, payload), counters), server);
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        LinkCounter refusal = DatagramHeader.fault(datagram);
        if (refusal == null) refusal = accept(DatagramHeader.read(datagram), datagram, nowUs);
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
        formerKeyId = key == null ? DatagramHeader.NO_KEY : key.id();
        key = next;
        cipher = new DatagramCipher(next, DatagramCipher.Direction.UP, boot);
        if (serverCipher != null) serverCipher = serverCipher.under(next, DatagramCipher.Direction.DOWN);
    }

    private @Nullable LinkCounter accept(DatagramHeader header, byte[] datagram, long nowUs) {
        if (header.keyId() != (key == null ? DatagramHeader.NO_KEY : key.id())) {
            boolean wasUnderWay = formerKeyId != DatagramHeader.NO_KEY && header.keyId() == formerKeyId;
            return wasUnderWay ? LinkCounter.REFUSED_STALE : LinkCounter.REFUSED_WRONG_KEY;
        }
        DatagramCipher current = serverCipher != null && serverCipher.isFor(header) ? serverCipher : null;
        boolean newServer = current == null;
        DatagramCipher sender =
                current == null ? new DatagramCipher(key, DatagramCipher.Direction.DOWN, header.boot()) : current;
        ByteBuffer plain = sender.open(datagram);
        if (plain == null) return LinkCounter.REFUSED_FORGED;
        DatagramBody body = DatagramBody.read(plain);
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

    private @Nullable LinkCounter answer(ByteBuffer challenge, DatagramCipher sender, boolean newServer, long nowUs) {
        if (challenge.remaining() < ServerLink.CHALLENGE_BYTES) return LinkCounter.REFUSED_MALFORMED;
        long offered = challenge.getLong();
        long answers = challenge.getLong();
        if (answers < challengeFloor || answers >= sequence) return LinkCounter.REFUSED_STALE;
        challengeFloor = sequence;
        token = offered;
        serverCipher = sender;
        if (newServer) serverSession = 0;
        listener.opened(nowUs);
        return null;
    }
}
