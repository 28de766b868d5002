package dingo.proto.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import dingo.testing.FakeNetwork;
import dingo.testing.LinkEnds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a link draws its lines, and under which reason it counts what it refuses. */
class RefusalsTest {
    private static final Key OLD = Key.generate(Key.Role.FULL, new Random(1));
    private static final Key NEW = Key.generate(Key.Role.FULL, new Random(2));
    private static final ControlMessage PING = new ControlMessage.Ping(1);

    private final LinkEnds ends = new LinkEnds(KeyRing.of(OLD, NEW));

    @Test
    void aClientTakesADatagramOnceAndCountsItsReplay() {
        ends.connect().peer().send(PING);
        ends.settle();
        ends.client.receive(last(ends.sentTo(LinkEnds.CLIENT)), LinkEnds.SERVER, ends.network.nowUs());
        assertThat(ends.atClient.messages).containsExactly(PING);
        assertThat(ends.client.counters().get(LinkCounter.REFUSED_REPLAY)).isOne();
    }

    @Test
    void whatWasUnderWayWhenAClientChangedItsKeyIsStaleAndNotAWrongKey() {
        KeyRing keys = KeyRing.of(OLD);
        ends.startClient(Identity.of("am03"), keys, new Random(3));
        ends.connect().peer().send(PING);
        keys.replaceWith(KeyRing.of(NEW));
        ends.client.send(PING);
        ends.settle();
        assertThat(ends.client.counters().get(LinkCounter.REFUSED_STALE)).isOne();
        assertThat(ends.client.counters().get(LinkCounter.REFUSED_WRONG_KEY)).isZero();
    }

    @Test
    void aSessionCannotMoveToAKeyWithAnotherRole() {
        Key reader = Key.generate(Key.Role.READ, new Random(4));
        KeyRing keys = KeyRing.of(reader);
        ends.startServer(Identity.of("merger"), KeyRing.of(OLD, reader), new Random(5));
        ends.startClient(Identity.of("am03"), keys, new Random(3));
        ends.connect();
        keys.replaceWith(KeyRing.of(OLD));
        ends.client.send(PING);
        ends.settle();
        assertThat(ends.peer().isReadOnly()).isTrue();
        assertThat(ends.server.counters().get(LinkCounter.REFUSED_STALE)).isOne();
    }

    @Test
    void aServerCountsAChallengeAsMalformedAndDoesNotAnswerIt() {
        ends.client.send(Link.CHALLENGE, ByteBuffer.allocate(ServerLink.CHALLENGE_BYTES));
        ends.settle();
        assertThat(ends.server.counters().get(LinkCounter.REFUSED_MALFORMED)).isOne();
        assertThat(ends.sentTo(LinkEnds.CLIENT)).isEmpty();
    }

    /** A {@link FakeNetwork} begins at the start of one of the ten-second periods. */
    @ParameterizedTest
    @CsvSource({"19,1", "20,0"})
    void aTokenOpensASessionInItsOwnPeriodAndTheNext(int seconds, int sessions) {
        ends.client.send(PING);
        ends.network.run(seconds * Micros.SECOND);
        ends.client.send(PING);
        ends.settle();
        assertThat(ends.peers).hasSize(sessions);
    }

    @Test
    void aControlMessageTakesTheFewestPartsAndUpToSixtyFour() throws IOException {
        int partBytes = Link.MAX_PAYLOAD - 4;
        var fragments = new ControlFragments();
        assertThat(fragments.split(new byte[partBytes])).hasSize(1);
        byte[] longest = new byte[64 * partBytes];
        new Random(1).nextBytes(longest);
        List<ByteBuffer> parts = fragments.split(longest);
        for (ByteBuffer part : parts.subList(0, 63)) {
            assertThat(fragments.join(part)).isNull();
        }
        assertThat(fragments.join(parts.get(63))).isEqualTo(longest);
    }

    @Test
    void soundDataAndAMessageInSeveralPartsAreCountedAsReceivedAndNeverAsRefused() {
        ends.connect();
        long sent = ends.client.counters().get(LinkCounter.DATAGRAMS_SENT);
        long received = ends.server.counters().get(LinkCounter.DATAGRAMS_RECEIVED);
        ends.client.send(Link.REPORTS, ByteBuffer.allocate(1));
        ends.client.send(new ControlMessage.Refused("x".repeat(Link.MAX_PAYLOAD)));
        ends.settle();
        assertThat(ends.client.counters().get(LinkCounter.DATAGRAMS_SENT)).isEqualTo(sent + 3);
        assertThat(ends.server.counters().get(LinkCounter.DATAGRAMS_RECEIVED)).isEqualTo(received + 3);
        assertThat(ends.server.counters().get(LinkCounter.REFUSED_MALFORMED)).isZero();
    }

    @Test
    void aRingSaysWhetherItsKeysChanged() {
        KeyRing keys = KeyRing.of(OLD);
        assertThat(keys.replaceWith(KeyRing.of(OLD))).isFalse();
        assertThat(keys.replaceWith(KeyRing.of(NEW))).isTrue();
    }

    @Test
    void aPartNumberedPastTheLastIsRefused() {
        ByteBuffer thirdOfTwo = ByteBuffer.wrap(new byte[] {0, 0, 2, 2, '{'});
        assertThatIOException().isThrownBy(() -> new ControlFragments().join(thirdOfTwo));
    }

    private static byte[] last(List<byte[]> datagrams) {
        return datagrams.get(datagrams.size() - 1);
    }
}
