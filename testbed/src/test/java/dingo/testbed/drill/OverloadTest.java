package dingo.testbed.drill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dingo.merger.config.MergerSettings;
import dingo.merger.core.MergerCore;
import dingo.merger.counters.MergeCounter;
import dingo.merger.counters.StreamCounter;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamSender;
import dingo.runtime.core.Micros;
import dingo.testbed.load.SyntheticTraffic;
import dingo.testing.FakeNetwork;
import dingo.testing.Frames;
import dingo.testing.LinkEnds;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A merger whose work takes simulated time, behind a socket buffer that overflows. */
class OverloadTest {
    private static final int RADIOS = 8;
    private static final int CAPACITY = 20_000;

    // Together these make a full batch of about 26 reports cost what the capacity allows.
    private static final long DATAGRAM_US = 180;
    private static final long REPORT_US = 43;

    private static final int SOCKET_DATAGRAMS = 256;
    private static final long STEP_US = Micros.MILLISECOND;
    private static final InetSocketAddress MERGER = FakeNetwork.address(7400);

    private record Queued(byte[] datagram, InetSocketAddress from) {}

    private final FakeNetwork network = new FakeNetwork();
    private final long startUs = network.nowUs();
    private final SplittableRandom random = new SplittableRandom(1);
    private final Deque<Queued> socket = new ArrayDeque<>();
    private final List<StreamSender> streams = new ArrayList<>();
    private final List<ReportCodec> codecs = new ArrayList<>();
    private final List<MergedFrame> frames = new ArrayList<>();
    private final SyntheticTraffic traffic = new SyntheticTraffic(
            RADIOS, startUs, (radio, report) -> codecs.get(radio).write(report, network.nowUs()));
    private MergerCore mergerCore = newMerger(MergerSettings.DEFAULT.maxHeld());
    private int slowdown = 1;
    private int floodPerStep;
    private long busyUntilUs;
    private long mostHeld;

    OverloadTest() {
        network.attach(MERGER, (datagram, from, nowUs) -> {
            if (socket.size() < SOCKET_DATAGRAMS) socket.add(new Queued(datagram, from));
        });
        for (int radio = 0; radio <= RADIOS; radio++) connect(radio);
    }

    @Test
    void belowItsCapacityItShedsNothing() {
        run(0.9 * CAPACITY, 8);
        assertExact();
    }

    @Test
    void aBurstOfTwiceItsCapacityOnlyDelaysFrames() {
        run(CAPACITY / 2.0, 2);
        run(2 * CAPACITY, 6);
        assertThat(pending()).isGreaterThan(4L * CAPACITY);
        assertExact();
    }

    @Test
    void aPauseLongerThanTheBoundOnLagOnlyDelaysFrames() {
        run(CAPACITY / 4.0, 2);
        busyUntilUs = network.nowUs() + 15 * Micros.SECOND;
        run(CAPACITY / 4.0, 20);
        assertExact();
    }

    @Test
    void aSlowStartOnlyDelaysFrames() {
        slowdown = 10;
        run(CAPACITY / 4.0, 6);
        slowdown = 1;
        assertExact();
    }

    @Test
    void atTwiceItsCapacityItShedsAndCountsStaysInOrderAndRecovers() {
        run(CAPACITY / 2.0, 2);
        run(2 * CAPACITY, 22);
        assertThat(mergerCore.sessions().losses().shed()).isPositive().isEqualTo(shed());
        run(CAPACITY / 4.0, 12);
        long shed = shed();
        long recoveredUs = network.nowUs();
        run(CAPACITY / 4.0, 3);
        drain();

        assertThat(shed()).isEqualTo(shed).isEqualTo(traffic.reports() - copies());
        assertThat(copies()).isGreaterThan(22L * CAPACITY);
        assertThat(late()).isZero();
        assertThat(frames.stream().map(MergedFrame::timeUs).toList()).isSorted();
        assertThat((double) frames.size()).isLessThan(1.001 * (double) traffic.transmissions());
        assertThat(frames.stream().filter(frame -> frame.timeUs() > recoveredUs))
                .isNotEmpty()
                .allMatch(frame -> frame.receivers().size() == 3);
    }

    @Test
    void outOfRoomItDefersAndLosesNothing() {
        mergerCore = newMerger(5_000);
        run(CAPACITY / 2.0, 4);
        assertExact();
        assertThat(mostHeld).isBetween(3_750L, 5_000L);
    }

    @Test
    void outOfRoomForLongItShedsAndStaysWithinItsBound() {
        mergerCore = newMerger(5_000);
        run(CAPACITY / 2.0, 20);
        drain();
        assertThat(mostHeld).isLessThanOrEqualTo(5_000);
        assertThat(shed()).isPositive().isEqualTo(traffic.reports() - copies());
        assertThat(late()).isZero();
    }

    @Test
    void aRadioThatFloodsCostsTheOthersNothing() {
        floodPerStep = 3 * CAPACITY / 1000;
        run(CAPACITY / 4.0, 8);
        drain();
        assertThat(mergerCore.sessions().losses().droppedBySniffers())
                .isPositive()
                .isEqualTo(streams.get(RADIOS).dropped());
        assertThat(frames.stream()
                        .flatMap(frame -> frame.receivers().stream())
                        .filter(receiver -> !receiver.radio().equals("am" + RADIOS))
                        .count())
                .isEqualTo(traffic.reports());
        assertThat(late()).isZero();
    }

    @Test
    void theBacklogOfAnOutageIsNotShedThoughItTakesAllTheMergersTime() {
        run(CAPACITY / 4.0, 2);
        network.fault(datagram -> true);
        run(CAPACITY / 4.0, 12);
        network.fault(datagram -> false);
        run(CAPACITY / 4.0, 10);
        drain();
        assertThat(copies()).isEqualTo(traffic.reports());
    }

    private void assertExact() {
        drain();
        assertThat(copies()).isEqualTo(traffic.reports());
        assertThat(late()).isZero();
        assertThat((long) frames.size()).isCloseTo(traffic.transmissions(), withinPercentage(0.01));
    }

    private MergerCore newMerger(long maxHeld) {
        var settings = new MergerSettings(Duration.ofSeconds(1), maxHeld);
        return new MergerCore(settings, KeyRing.NONE, random, network.datagramSender(MERGER), frames::add);
    }

    private void connect(int radio) {
        InetSocketAddress address = FakeNetwork.address(50_000 + radio);
        var inbox = new LinkEnds.Inbox();
        var link = new ClientLink(
                Identity.of("am" + radio), KeyRing.NONE, random, MERGER, network.datagramSender(address), inbox);
        var stream = new StreamSender(link, Link.REPORTS, 4096, false);
        inbox.onData = payload -> stream.acknowledge(payload, network.nowUs());
        network.attach(address, link);
        network.add(stream);
        streams.add(stream);
        codecs.add(new ReportCodec(stream));
    }

    private void run(double reportsPerSecond, int seconds) {
        for (long step = 0; step < seconds * Micros.SECOND / STEP_US; step++) {
            while (reportsPerSecond > 0 && traffic.nowUs() < network.nowUs() - startUs) {
                traffic.playTurn(reportsPerSecond);
            }
            for (int i = 0; i < floodPerStep; i++) {
                MacHeader header = MacHeader.of(Frames.ack(random.nextLong(1L << 40)));
                codecs.get(RADIOS)
                        .write(new FrameReport(network.nowUs(), header, 10, RadioFacts.NONE), network.nowUs());
            }
            network.run(STEP_US);
            serve(network.nowUs());
        }
    }

    private void serve(long nowUs) {
        if (busyUntilUs >= nowUs + STEP_US) return;
        busyUntilUs = Math.max(busyUntilUs, nowUs);
        while (busyUntilUs < nowUs + STEP_US && !socket.isEmpty()) {
            long before = mergerCore.mergeCounters().get(MergeCounter.COPIES);
            Queued next = socket.remove();
            mergerCore.receive(next.datagram(), next.from(), nowUs);
            long taken = mergerCore.mergeCounters().get(MergeCounter.COPIES) - before;
            busyUntilUs += slowdown * (DATAGRAM_US + REPORT_US * taken);
            mostHeld = Math.max(mostHeld, mergerCore.held());
        }
        mergerCore.tick(nowUs);
    }

    private void drain() {
        floodPerStep = 0;
        for (int second = 0; second < 60 && pending() + mergerCore.held() > 0; second++) run(0, 1);
        assertThat(mergerCore.held()).isZero();
    }

    private long pending() {
        return streams.stream().mapToLong(StreamSender::pending).sum();
    }

    private long copies() {
        return frames.stream().mapToLong(frame -> frame.receivers().size()).sum();
    }

    private long shed() {
        return mergerCore.counters().get(StreamCounter.DROPPED_OVERLOAD);
    }

    private long late() {
        return mergerCore.mergeCounters().get(MergeCounter.LATE);
    }
}
