package dingo.proto.link;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A server's end of the link to one run of one client. */
public final class Peer extends Link {
    DatagramCipher incoming;
    final ReplayWindow window;
    long token;
    InetSocketAddress address;

    private final ServerLink server;
    private final Identity identity;
    private final BootId boot;
    private final int session;
    private @Nullable Key key;
    private long sequence;

    Peer(
            ServerLink server,
            int session,
            Identity identity,
            BootId boot,
            @Nullable Key key,
            DatagramCipher incoming,
            InetSocketAddress address) {
        super(server.counters());
        this.server = server;
        this.session = session;
        this.identity = identity;
        this.boot = boot;
        this.key = key;
        this.incoming = incoming;
        this.address = address;
        window = new ReplayWindow(counters);
    }

    @Override
    public void send(int type, ByteBuffer payload) {
        // A client whose key has been withdrawn gets nothing more, even before it is forgotten.
        if (key != null && !server.accepts(key)) return;
        server.transmit(server.seal(key, session, sequence++, type, boot, payload), address);
    }

    /** Only the client itself knows its session's token, so nobody can take the session over with a key of their own. */
    boolean mayMoveTo(Key next, DatagramHeader header, DatagramBody body, InetSocketAddress from) {
        return key != null
                && key.role() == next.role()
                && body.token() == token
                && address.equals(from)
                && window.isNewest(header.sequence());
    }

    void moveTo(Key next, DatagramCipher cipher) {
        key = next;
        incoming = cipher;
    }

    public Identity identity() {
        return identity;
    }

    BootId boot() {
        return boot;
    }

    /** 64 random bits that tell this run of the client from every other. */
    public long run() {
        return boot.high();
    }

    /** Whether its key allows nothing but subscribing. */
    public boolean isReadOnly() {
        return key != null && key.role() == Key.Role.READ;
    }
}
