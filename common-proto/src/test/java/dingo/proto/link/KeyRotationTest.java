package dingo.proto.link;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import dingo.testing.LinkEnds;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class KeyRotationTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final Key old = Key.generate(Key.Role.FULL, random);
    private final Key next = Key.generate(Key.Role.FULL, random);
    private final Key reader = Key.generate(Key.Role.READ, random);
    private final KeyRing atServer = KeyRing.of(old, reader);
    private final KeyRing atClient = KeyRing.of(old);
    private final LinkEnds ends = new LinkEnds(atServer);

    @BeforeEach
    void connect() {
        ends.startClient(Identity.of("am03"), atClient, random);
        ends.connect();
    }

    private void exchange(long number) {
        ends.client.send(new ControlMessage.Ping(number));
        ends.settle();
        ends.peer().send(new ControlMessage.Ping(number));
        ends.settle();
    }

    @Test
    void keysChangeWithinOneSessionAndNoMessageIsLost() {
        exchange(1);
        atServer.replaceWith(KeyRing.of(old, next));
        exchange(2);
        atClient.replaceWith(KeyRing.of(next));
        exchange(3);
        atServer.replaceWith(KeyRing.of(next));
        exchange(4);
        assertThat(ends.atServer.messages).hasSize(4).isEqualTo(ends.atClient.messages);
        assertThat(ends.peers).hasSize(1);
        assertThat(ends.client.sessions()).isEqualTo(1);
    }

    @Test
    void aWithdrawnKeyAtOnceNeitherSendsNorReceives() {
        atServer.replaceWith(KeyRing.of(next));
        exchange(1);
        assertThat(ends.atServer.messages).isEmpty();
        assertThat(ends.atClient.messages).isEmpty();
    }

    @Test
    void anotherKeyCannotTakeASessionOverByItsBootId() {
        atServer.replaceWith(KeyRing.of(old, next, reader));
        for (Key thief : List.of(next, reader)) {
            byte[] json = ControlCodec.encode(new ControlMessage.Bye());
            ByteBuffer part = new ControlFragments().split(json).get(0);
            byte[] datagram = new DatagramCipher(
                            thief, DatagramCipher.Direction.UP, ends.peer().boot())
                    .seal(0, 1000, Link.CONTROL, 0, DatagramBody.names(Identity.of("am03")), part);
            ends.server.receive(datagram, LinkEnds.CLIENT, ends.network.nowUs());
        }
        exchange(1);
        assertThat(ends.atServer.messages)
                .containsExactly(new ControlMessage.Ping(1))
                .isEqualTo(ends.atClient.messages);
    }

    @Test
    void readersCannotCrowdSniffersOut() {
        for (int i = 0; i <= ServerLink.MAX_READERS; i++) {
            ends.startClient(Identity.of("reader"), KeyRing.of(reader), random);
            ends.connect();
        }
        assertThat(ends.peers).hasSize(1 + ServerLink.MAX_READERS);
        ends.startClient(Identity.of("am04"), atClient, random);
        assertThat(ends.connect().peer().identity().name()).isEqualTo("am04");
    }
}
