package dingo.proto.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.Micros;
import dingo.testing.FakeNetwork;
import dingo.testing.Frames;
import dingo.testing.LinkEnds;
import dingo.testing.Samples;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StreamTest {
    private static final KeyRing KEYS = KeyRing.of(Key.generate(Key.Role.FULL, new Random(7)));

    private final LinkEnds ends = new LinkEnds(KEYS).connect();
    private final FakeNetwork network = ends.network;
    private final List<FrameReport> got = new ArrayList<>();
    private final StreamSender sender = new StreamSender(ends.client, Link.REPORTS, 200, false);
    private final ReportCodec codec = new ReportCodec(sender);
    private final StreamReceiver receiver =
            StreamReceiver.fromStart(ends.peer(), (batch, nowUs) -> got.addAll(ReportCodec.read(batch)));
    private int written;

    StreamTest() {
        ends.atServer.onData = payload -> receiver.receive(payload, network.nowUs());
        ends.atClient.onData = payload -> sender.acknowledge(payload, network.nowUs());
        network.add(sender);
        network.add(receiver);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lossRepetitionAndReorderingLeaveEveryFrameInOrderAndOnce(int seed) {
        disturb(seed);
        for (int i = 0; i < 300; i++) {
            write(10);
            network.run(10 * Micros.MILLISECOND);
        }
        network.run(20 * Micros.SECOND);
        assertThat(got)
                .isEqualTo(IntStream.range(0, written).mapToObj(Samples::report).toList());
        assertThat(sender.acknowledged()).isEqualTo(written);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void underOverloadBothEndsCountTheSameDrops(int seed) {
        disturb(seed);
        for (int i = 0; i < 100; i++) {
            write(200);
            network.run(Micros.MILLISECOND);
        }
        network.run(25 * Micros.SECOND);
        assertDropsAreExact();
    }

    @Test
    void aLoneFrameIsSentAfterFifteenMillisecondsAndAcknowledgedFiftyLater() {
        write(1);
        assertThat(sender.tick(network.nowUs())).isEqualTo(network.nowUs() + 15 * Micros.MILLISECOND);
        network.run(16 * Micros.MILLISECOND);
        assertThat(got).hasSize(1);
        network.run(49 * Micros.MILLISECOND);
        assertThat(sender.acknowledged()).isZero();
        network.run(Micros.MILLISECOND);
        assertThat(sender.acknowledged()).isOne();
        assertThat(receiver.tick(network.nowUs())).isEqualTo(Micros.NEVER);
    }

    @Test
    void aSenderIsCongestedOnlyWhileBatchesWait() {
        assertThat(sender.isCongested()).isFalse();
        write(5000);
        assertThat(sender.isCongested()).isTrue();
        network.run(Micros.SECOND);
        assertThat(sender.isCongested()).isFalse();
    }

    @Test
    void anAcknowledgementThatIsCutShortIsMalformed() {
        assertThat(sender.acknowledge(ByteBuffer.allocate(StreamReceiver.ACK_BYTES - 1), network.nowUs()))
                .isFalse();
    }

    @Test
    void aBatchGrowsOlderAsItWaitsButARecordedOneHasNoAge() {
        ByteBuffer records = ByteBuffer.allocate(0);
        assertThat(Batch.of(0, 1, 30, 1000, records).ageUs(1200)).isEqualTo(230);
        assertThat(Batch.of(0, 1, Batch.RECORDED_AGE, 1000, records).ageUs(1200))
                .isEqualTo(Batch.RECORDED_AGE);
    }

    @Test
    void anAbsentReceiverCostsBoundedMemoryAndTrafficAndLearnsWhatItMissed() {
        network.fault(datagram -> true);
        for (int i = 0; i < 500; i++) {
            write(100);
            network.run(10 * Micros.MILLISECOND);
            assertThat(sender.pending()).isLessThan(200 * 30);
        }
        assertThat(network.sent()).hasSizeLessThan(StreamSender.WINDOW + 30);
        network.fault(datagram -> false);
        network.run(Micros.SECOND);
        assertDropsAreExact();
    }

    @Test
    void aFullSenderRecoversWhileBatchesComeFasterThanAcknowledgements() {
        network.fault(datagram -> true);
        write(10_000);
        network.run(StreamSender.TIMEOUT_US);
        network.fault(datagram -> false);
        long droppedEarlier = 0;
        for (int i = 0; i < 3000; i++) {
            if (i == 2500) droppedEarlier = sender.dropped();
            write(30);
            network.run(150);
        }
        assertThat(sender.dropped()).isEqualTo(droppedEarlier);
    }

    @Test
    void aSenderThatKeepsDroppingStillSendsAsFastAsTheLinkAllows() {
        for (int i = 0; i < 320; i++) {
            write(1000);
            network.run(50);
        }
        assertThat(sender.dropped()).isPositive();
        assertThat(got.size()).isGreaterThan(20 * StreamSender.WINDOW * 20);
    }

    @Test
    void aLoweredBoundFreesMemoryAtOnce() {
        network.fault(datagram -> true);
        write(5000);
        sender.limitTo(100);
        assertThat(sender.pending()).isLessThan(100 * 30);
    }

    @Test
    void aLoneFrameArrivesWithin20Milliseconds() {
        write(1);
        network.run(20 * Micros.MILLISECOND);
        assertThat(got).hasSize(1);
    }

    @Test
    void aDataFrameTakesAtMost64BytesWithUdpAndIpHeaders() {
        write(1000);
        network.run(Micros.SECOND);
        assertThat(got).hasSize(1000);
        assertThat(network.sent().stream()
                        .mapToInt(datagram -> datagram.bytes().length + 28)
                        .sum())
                .isLessThanOrEqualTo(64 * 1000);
    }

    @Test
    void aBatchThatWaitedADayStillSaysWhenItWasHeard() {
        var heard = new ArrayList<Long>();
        var late = StreamReceiver.joining(ends.peer(), (batch, nowUs) -> heard.add(batch.heardUs()));
        long sentUs = network.nowUs();
        long dayAgoUs = sentUs - 86_400 * Micros.SECOND;
        ends.atServer.onData = payload -> late.receive(payload, sentUs);
        codec.write(Samples.report(0), dayAgoUs);
        ends.settle();
        assertThat(heard).containsExactly(dayAgoUs);
    }

    @Test
    void aFrameWithHundredsOfReceiversArrivesWholeInSmallDatagrams() {
        List<Receiver> receivers = IntStream.range(0, 600)
                .mapToObj(i -> new Receiver(i < 300 ? "r" : "r".repeat(60) + i, 2412, -i % 100, -95))
                .toList();
        var frames = new ArrayList<MergedFrame>();
        var merged = new MergedCodec();
        var stream = StreamReceiver.fromStart(ends.peer(), (batch, nowUs) -> merged.read(batch, frames::add));
        ends.atServer.onData = payload -> stream.receive(payload, network.nowUs());
        merged.write(Samples.merged(0, receivers), sender, network.nowUs());
        merged.write(Samples.merged(0), sender, network.nowUs());
        network.run(Micros.SECOND);
        assertThat(frames).containsExactly(Samples.merged(0, receivers), Samples.merged(0));
        assertThat(network.sent()).allMatch(datagram -> datagram.bytes().length < 1400);
    }

    @Test
    void aDigestAnAmpduReferenceAndAnAggregatesNumberFollowTheFirstVersionsFields() {
        String header = "0a d4000000020000000001";
        MacHeader ack = MacHeader.of(Frames.ack(Frames.AP));
        var facts = new RadioFacts(0, 0, -128, -128, Modulation.UNKNOWN, RadioFacts.OWN, 0xfffe);
        assertThat(ReportCodec.read(twice("1d 04 02 00 0a 00 00 80 00000000" + header + "03 01020304 fffe")))
                .startsWith(new FrameReport(1, ack, 10, facts, 0x01020304));

        var frame = new MergedFrame(1, ack, 10, Modulation.UNKNOWN, 0, List.of(new Receiver("a", 0, -1, -1)), 300);
        assertThat(new MergedCodec().fromBytes(ByteBuffer.wrap(new MergedCodec().toBytes(frame, 0))))
                .isEqualTo(frame);
    }

    @Test
    void bytesAndFlagsThatALaterReleaseAddsToARecordAreSkipped() {
        String header = "0a d4000000020000000001";
        String report = "18 20 02 00 0a 00 80 80 00000000" + header + "fcff";
        String merged = "0024 20 0000000000000001 0a 00000000" + header + "01 07 0161 00 80 80 ffff 00 ff";
        MacHeader ack = MacHeader.of(Frames.ack(Frames.AP));
        var frame = new MergedFrame(1, ack, 10, Modulation.UNKNOWN, 0, List.of(new Receiver("a", 0, -128, -128)));
        var frames = new ArrayList<MergedFrame>();

        assertThat(ReportCodec.read(twice(report)))
                .containsExactly(
                        new FrameReport(1, ack, 10, RadioFacts.NONE), new FrameReport(2, ack, 10, RadioFacts.NONE));
        assertThat(new MergedCodec().read(twice(merged), frames::add)).isTrue();
        assertThat(frames).containsExactly(frame, frame);
    }

    static IntStream seeds() {
        return IntStream.range(0, 10);
    }

    private static Batch twice(String hex) {
        return new Batch(
                0,
                2,
                0,
                ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", "").repeat(2))));
    }

    private void write(int frames) {
        for (int i = 0; i < frames; i++) codec.write(Samples.report(written++), network.nowUs());
    }

    /** Each way, a tenth is lost, a tenth comes late and a tenth comes twice. */
    private void disturb(int seed) {
        var random = new Random(seed);
        var delayed = new TreeMap<Long, FakeNetwork.Datagram>();
        network.fault(datagram -> {
            int fate = random.nextInt(10);
            if (fate == 1 || fate == 2) delayed.put(network.nowUs() + random.nextInt(80_000), datagram);
            return fate < 2;
        });
        network.add(nowUs -> {
            while (!delayed.isEmpty() && delayed.firstKey() <= nowUs) {
                FakeNetwork.Datagram datagram = delayed.pollFirstEntry().getValue();
                DatagramReceiver inlet = datagram.to().equals(LinkEnds.SERVER) ? ends.server : ends.client;
                inlet.receive(datagram.bytes(), datagram.from(), nowUs);
            }
            return nowUs + 5 * Micros.MILLISECOND;
        });
    }

    private void assertDropsAreExact() {
        assertThat(sender.pending()).isZero();
        assertThat(sender.dropped()).isPositive().isEqualTo(receiver.missed()).isEqualTo(written - got.size());
        assertThat(got.stream().map(FrameReport::timeUs).toList()).isSorted().doesNotHaveDuplicates();
        assertThat(got).endsWith(Samples.report(written - 1));
    }
}
