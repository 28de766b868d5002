package dingo.testing;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.Peer;
import dingo.proto.link.ServerLink;
import dingo.runtime.core.Micros;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/** A server and a client on a {@link FakeNetwork}. Either can be restarted. */
public final class LinkEnds {
    public static final InetSocketAddress SERVER = FakeNetwork.address(7400);
    public static final InetSocketAddress CLIENT = FakeNetwork.address(50_000);

    public final FakeNetwork network = new FakeNetwork();
    public final Inbox atServer = new Inbox();
    public final Inbox atClient = new Inbox();
    public final List<Peer> peers = new ArrayList<>();
    public ServerLink server;
    public ClientLink client;
    private final Random random = new Random(1);

    /** Keeps control messages, and passes other payloads on. */
    public static final class Inbox implements Link.Listener {
        public final List<ControlMessage> messages = new ArrayList<>();
        public Predicate<ByteBuffer> onData = payload -> true;

        @Override
        public void control(ControlMessage message, long nowUs) {
            messages.add(message);
        }

        @Override
        public boolean data(int type, ByteBuffer payload, long nowUs) {
            return onData.test(payload);
        }
    }

    public LinkEnds(KeyRing keys) {
        startServer(Identity.of("merger"), keys, random);
        startClient(Identity.of("am03"), keys, random);
        network.add(nowUs -> server.tick(nowUs));
    }

    public void startServer(Identity identity, KeyRing keys, RandomGenerator bits) {
        server = new ServerLink(identity, keys, bits, network.datagramSender(SERVER), peer -> {
            peers.add(peer);
            return atServer;
        });
        network.attach(SERVER, server);
    }

    public void startClient(Identity identity, KeyRing keys, RandomGenerator bits) {
        client = new ClientLink(identity, keys, bits, SERVER, network.datagramSender(CLIENT), atClient);
        network.attach(CLIENT, client);
    }

    /** Opens a session, and leaves both inboxes empty. */
    public LinkEnds connect() {
        for (int i = 0; i < 2; i++) {
            client.send(new ControlMessage.Ping(0));
            settle();
        }
        atServer.messages.clear();
        return this;
    }

    public Peer peer() {
        return peers.get(peers.size() - 1);
    }

    public void settle() {
        network.run(Micros.MILLISECOND);
    }

    public List<byte[]> sentTo(InetSocketAddress address) {
        return network.sent().stream()
                .filter(datagram -> datagram.to().equals(address))
                .map(FakeNetwork.Datagram::bytes)
                .toList();
    }
}
