package dingo.proto.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.LinkCounter;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.testing.LinkEnds;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SubscriptionTest {
    private static final ControlMessage REQUEST = new ControlMessage.Subscribe("type=beacon", List.of("hall"));

    private final LinkEnds ends = new LinkEnds(KeyRing.NONE);
    private final List<MergedFrame> frames = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();
    private final Subscription subscription;

    SubscriptionTest() {
        var handler = new Subscription.Handler() {
            @Override
            public void frame(MergedFrame frame, long nowUs) {
                frames.add(frame);
            }

            @Override
            public void refused(String reason) {
                refusals.add(reason);
            }
        };
        var sender = ends.network.datagramSender(LinkEnds.CLIENT);
        subscription = new Subscription(
                        Identity.of("reader"),
                        KeyRing.NONE,
                        new Random(2),
                        LinkEnds.SERVER,
                        sender,
                        "type=beacon",
                        handler)
                .limitTo(Zones.parse("hall"));
        ends.network.attach(LinkEnds.CLIENT, subscription);
        ends.network.add(subscription);
        ends.settle();
    }

    @Test
    void itAsksAsSoonAsItIsChallengedThenFourTimesASecondAndSaysByeAtTheEnd() {
        assertThat(ends.atServer.messages).containsExactly(REQUEST);
        ends.network.run(Micros.SECOND);
        assertThat(ends.atServer.messages).hasSize(5).containsOnly(REQUEST);
        subscription.stop();
        ends.settle();
        assertThat(ends.atServer.messages).last().isEqualTo(new ControlMessage.Bye());
    }

    @Test
    void theLeaseBeginsWithTheAnswerAndEndsAfterThreeSecondsOfSilence() {
        assertThat(subscription.isLeased()).isFalse();
        answer(new ControlMessage.Subscribed(30_000));
        ends.network.run(2900 * Micros.MILLISECOND);
        assertThat(subscription.isLeased()).isTrue();
        ends.network.run(400 * Micros.MILLISECOND);
        assertThat(subscription.isLeased()).isFalse();
    }

    @Test
    void aRefusalEndsTheLeaseAndReachesTheHandler() {
        answer(new ControlMessage.Subscribed(30_000));
        answer(new ControlMessage.Refused("no room"));
        assertThat(subscription.isLeased()).isFalse();
        assertThat(refusals).containsExactly("no room");
    }

    @Test
    void aRestartedMergerIsReadFromItsFirstFrameAndEarlierLossesStayCounted() {
        publish(7, frame(1));
        assertThat(subscription.missed()).isEqualTo(7);
        ends.startServer(Identity.of("merger"), KeyRing.NONE, new Random(3));
        ends.network.run(Micros.SECOND);
        publish(2, frame(2));
        assertThat(frames).containsExactly(frame(1), frame(2));
        assertThat(subscription.missed()).isEqualTo(9);
    }

    @Test
    void aMalformedBatchIsCounted() {
        ends.peer().send(Link.MERGED, ByteBuffer.allocate(Batch.HEADER_BYTES - 1));
        ends.settle();
        assertThat(subscription.counters().get(LinkCounter.REFUSED_MALFORMED)).isOne();
    }

    @Test
    void soundHeadersWithDamagedRecordsAreCounted() {
        ByteBuffer batch = ByteBuffer.allocate(Batch.HEADER_BYTES + 1);
        batch.putLong(0).putLong(0).putShort((short) 1).putLong(0).put((byte) 0xff);
        ends.peer().send(Link.MERGED, batch.flip());
        ends.settle();
        assertThat(subscription.counters().get(LinkCounter.REFUSED_MALFORMED)).isOne();
        assertThat(frames).isEmpty();
    }

    private void answer(ControlMessage message) {
        ends.peer().send(message);
        ends.settle();
    }

    private static MergedFrame frame(int number) {
        MacHeader header = MacHeader.of(Frames.beacon(Frames.AP, number));
        return new MergedFrame(
                number, header, 38, Modulation.UNKNOWN, 0, List.of(new Receiver("am01", 2412, -60, -95)));
    }

    /** Sends the frame as the merger would after giving up the first {@code lost} of its stream. */
    private void publish(int lost, MergedFrame frame) {
        ByteBuffer batch = ByteBuffer.allocate(Link.MAX_PAYLOAD);
        batch.putLong(lost).putLong(lost).putShort((short) 1).putLong(0).put(new MergedCodec().toBytes(frame, 0));
        ends.peer().send(Link.MERGED, batch.flip());
        ends.settle();
    }
}
