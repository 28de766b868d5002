package dingo.proto.link;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.proto.filter.Filter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.testing.FakeNetwork;
import dingo.testing.LinkEnds;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
    private static final Key KEY = Key.generate(Key.Role.FULL, new Random(7));
    private static final Key OTHER = Key.generate(Key.Role.FULL, new Random(8));
    private static final KeyRing KEYS = KeyRing.of(KEY);
    private static final ControlMessage PING = new ControlMessage.Ping(1);
    private static final InetSocketAddress THIRD_PARTY = FakeNetwork.address(9);

    private final LinkEnds ends = new LinkEnds(KEYS).connect();

    @Test
    void aChangeToAnyBitOrACutAnywhereIsRefusedAndSpoilsNothing() {
        ends.network.fault(datagram -> true);
        ends.client.send(PING);
        ends.peer().send(PING);
        byte[] up = last(LinkEnds.SERVER);
        byte[] down = last(LinkEnds.CLIENT);
        int sent = ends.network.sent().size();

        damaged(up).forEach(this::toServer);
        damaged(down).forEach(this::toClient);
        assertNothingCame();
        assertThat(ends.network.sent())
                .filteredOn(datagram -> !Arrays.equals(datagram.bytes(), DatagramHeader.notice()))
                .hasSize(sent);

        toServer(up);
        toClient(down);
        assertThat(ends.atServer.messages).containsExactly(PING);
        assertThat(ends.atClient.messages).containsExactly(PING);
    }

    @ParameterizedTest
    @ValueSource(strings = {"neither", "server", "client", "both", "forgotten"})
    void aReplayChangesNothingWhicheverEndHasRestarted(String restarted) {
        exchange(ends);
        List<byte[]> up = ends.sentTo(LinkEnds.SERVER);
        List<byte[]> down = ends.sentTo(LinkEnds.CLIENT);
        if (restarted.matches("server|both")) ends.startServer(Identity.of("merger"), KEYS, new Random(2));
        if (restarted.matches("client|both")) ends.startClient(Identity.of("am03"), KEYS, new Random(3));
        if (restarted.equals("forgotten")) ends.network.run(ServerLink.FORGET_US + Micros.SECOND);

        for (int round = 0; round < 2; round++) {
            up.forEach(this::toServer);
            down.forEach(this::toClient);
            ends.settle();
            assertNothingCame();
            exchange(ends.connect());
        }
    }

    @Test
    void aDatagramReflectedAtItsSenderIsRefusedWithOrWithoutAKey() {
        for (LinkEnds pair : List.of(ends, new LinkEnds(KeyRing.NONE).connect())) {
            exchange(pair);
            int sent = pair.network.sent().size();
            pair.sentTo(LinkEnds.SERVER)
                    .forEach(bytes -> pair.client.receive(bytes, LinkEnds.SERVER, pair.network.nowUs()));
            pair.sentTo(LinkEnds.CLIENT)
                    .forEach(bytes -> pair.server.receive(bytes, LinkEnds.CLIENT, pair.network.nowUs()));
            assertThat(pair.atServer.messages).isEmpty();
            assertThat(pair.atClient.messages).isEmpty();
            assertThat(pair.network.sent()).hasSize(sent);
        }
    }

    @Test
    void aWrongOrMissingKeyIsCountedAndGetsNoAnswer() {
        int answers = ends.sentTo(LinkEnds.CLIENT).size();
        for (KeyRing keys : List.of(KeyRing.of(OTHER), KeyRing.NONE)) {
            ends.startClient(Identity.of("am04"), keys, new Random(4));
            ends.connect();
        }
        assertThat(ends.peers).hasSize(1);
        assertThat(ends.sentTo(LinkEnds.CLIENT)).hasSize(answers);
        assertThat(ends.server.counters().get(LinkCounter.REFUSED_WRONG_KEY)).isEqualTo(4);
    }

    @Test
    void aServerTakesEveryKeyOfItsRing() {
        ends.startServer(Identity.of("merger"), KeyRing.of(OTHER, KEY), new Random(2));
        exchange(ends.connect());
        ends.startClient(Identity.of("am04"), KeyRing.of(OTHER), new Random(4));
        exchange(ends.connect());
    }

    @Test
    void aReadOnlyKeyCannotReportFramesEvenWithItsLabelEdited() {
        Key reader = Key.generate(Key.Role.READ, new Random(9));
        var pair = new LinkEnds(KeyRing.of(reader)).connect();
        var payloads = new ArrayList<ByteBuffer>();
        pair.atServer.onData = payloads::add;
        exchange(pair);
        pair.client.send(Link.REPORTS, ByteBuffer.allocate(40));
        pair.startClient(
                Identity.of("am04"), KeyRing.parse(reader.spelling().replace("read", "full"), "edited"), new Random(4));
        pair.connect();

        assertThat(payloads).isEmpty();
        assertThat(pair.peers).singleElement().matches(Peer::isReadOnly);
        assertThat(pair.server.counters().get(LinkCounter.REFUSED_READ_ONLY)).isOne();
    }

    @Test
    void noNonceRecursUnderOneCipherKey() {
        for (int run = 0; run < 12; run++) {
            if (run % 3 == 0) ends.startServer(Identity.of("merger"), KEYS, new Random(100 + run));
            if (run % 3 == 1) ends.startClient(Identity.of("am03"), KEYS, new Random(100 + run));
            if (run % 3 == 2) ends.network.run(ServerLink.FORGET_US + Micros.SECOND);
            exchange(ends.connect());
        }
        assertThat(ends.network.sent())
                .map(datagram -> DatagramHeader.read(datagram.bytes()))
                .hasSizeGreaterThan(50)
                .doesNotHaveDuplicates();
    }

    @Test
    void aForgedSourceGetsNoStreamAndNoMoreBytesThanItSent() {
        for (KeyRing keys : List.of(KEYS, KeyRing.NONE)) {
            var pair = new LinkEnds(keys).connect();
            pair.network.fault(datagram -> true);
            for (int size = 0; size < 40; size++) {
                pair.client.send(Link.ACK, ByteBuffer.allocate(size));
                byte[] asked = pair.sentTo(LinkEnds.SERVER).get(2 + size);
                int before = pair.sentTo(THIRD_PARTY).size();
                pair.server.receive(asked, THIRD_PARTY, pair.network.nowUs());
                pair.peer().send(Link.MERGED, ByteBuffer.allocate(1000));
                assertThat(pair.sentTo(THIRD_PARTY).stream()
                                .skip(before)
                                .mapToInt(bytes -> bytes.length)
                                .sum())
                        .isLessThanOrEqualTo(asked.length);
            }
            assertThat(pair.sentTo(THIRD_PARTY)).isNotEmpty();
        }
    }

    @Test
    void anotherVersionIsRefusedByName() {
        byte[] newer = last(LinkEnds.SERVER).clone();
        newer[2] = 2;
        toServer(newer);
        toClient(newer);
        assertThat(ends.server.counters().get(LinkCounter.REFUSED_VERSION)).isOne();
        assertThat(ends.client.counters().get(LinkCounter.REFUSED_VERSION)).isOne();
        assertThat(LinkCounter.REFUSED_VERSION.explanation).contains("version 1");
    }

    @Test
    void unknownTypesAndFieldsAreSkippedAndAbsentFieldsAreEmpty() {
        ends.client.send(99, ByteBuffer.allocate(5));
        sendJson("{\"type\":\"later\"}");
        sendJson("{\"later\":[{}],\"type\":\"ping\",\"sentUs\":1}");
        sendJson("{\"type\":\"status\"}");
        assertThat(ends.atServer.messages)
                .containsExactly(PING, new ControlMessage.Status(List.of(), 0, "", "", 0, Map.of()));
        assertThat(ends.server.counters().get(LinkCounter.SKIPPED_UNKNOWN_TYPE)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "{\"type\":1}",
                "{\"type\":\"ping\",\"sentUs\":1e99}",
                "{\"type\":\"cycle\",\"channels\":[null]}",
                "{\"type\":\"status\",\"counters\":{\"a\":null}}",
                "{\"type\":\"assign\",\"slots\":[{\"mhz\":1}]}",
                "{\"type\":\"bye\",\"a\":[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]}"
            })
    void aMalformedControlMessageIsCounted(String json) {
        sendJson(json);
        assertNothingCame();
        assertThat(ends.server.counters().get(LinkCounter.REFUSED_MALFORMED)).isOne();
    }

    @Test
    void theLongestNamesAndMessagesStayUnder1400BytesAndJoinInAnyOrder() {
        ends.startClient(new Identity("n".repeat(63), "z".repeat(63)), KEYS, new Random(4));
        ends.connect();
        int before = ends.sentTo(LinkEnds.SERVER).size();
        var longest = new ControlMessage.Subscribe("\0".repeat(Filter.MAX_LENGTH));
        ends.network.fault(datagram -> true);
        ends.client.send(longest);
        var parts = new ArrayList<>(
                ends.sentTo(LinkEnds.SERVER).stream().skip(before).toList());
        Collections.shuffle(parts, new Random(1));
        parts.forEach(this::toServer);

        assertThat(ends.atServer.messages).containsExactly(longest);
        assertThat(parts.stream().mapToInt(bytes -> bytes.length).max()).hasValue(1399);
    }

    @Test
    void theReplayWindowAdmitsALateNumberOnceAndCountsGaps() {
        var counters = new Counters<>(LinkCounter.class);
        var window = new ReplayWindow(counters);
        window.admit(0);
        window.admit(2000);
        assertThat(window.isFresh(2000 - ReplayWindow.SIZE)).isFalse();
        assertThat(window.isFresh(2001 - ReplayWindow.SIZE)).isTrue();
        assertThat(window.isFresh(1024)).isTrue();
        window.admit(1024);
        assertThat(window.isFresh(1024)).isFalse();
        assertThat(counters.snapshot()).isEqualTo(Map.of("datagrams_missed", 1999L, "datagrams_reordered", 1L));
    }

    private static void exchange(LinkEnds pair) {
        pair.client.send(PING);
        pair.peer().send(PING);
        pair.settle();
        assertThat(pair.atServer.messages).containsExactly(PING);
        assertThat(pair.atClient.messages).containsExactly(PING);
        pair.atServer.messages.clear();
        pair.atClient.messages.clear();
    }

    private static List<byte[]> damaged(byte[] datagram) {
        var all = new ArrayList<byte[]>();
        for (int bit = 0; bit < 8 * datagram.length; bit++) {
            byte[] altered = datagram.clone();
            altered[bit / 8] ^= (byte) (1 << (bit % 8));
            all.add(altered);
            all.add(Arrays.copyOf(datagram, bit / 8));
        }
        return all;
    }

    private void sendJson(String json) {
        ends.client.send(Link.CONTROL, ByteBuffer.wrap(("\0\0\0\1" + json).getBytes(StandardCharsets.UTF_8)));
        ends.settle();
    }

    private byte[] last(InetSocketAddress to) {
        return ends.sentTo(to).get(ends.sentTo(to).size() - 1);
    }

    private void toServer(byte[] datagram) {
        ends.server.receive(datagram, LinkEnds.CLIENT, ends.network.nowUs());
    }

    private void toClient(byte[] datagram) {
        ends.client.receive(datagram, LinkEnds.SERVER, ends.network.nowUs());
    }

    private void assertNothingCame() {
        assertThat(ends.atServer.messages).isEmpty();
        assertThat(ends.atClient.messages).isEmpty();
    }
}
