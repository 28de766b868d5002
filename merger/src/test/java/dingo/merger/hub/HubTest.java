package dingo.merger.hub;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.fold.MergeCounter;
import dingo.proto.control.ControlMessage;
import dingo.proto.frame.FrameReport;
import dingo.proto.frame.MergedFrame;
import dingo.proto.frame.RadioFacts;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.LinkCounter;
import dingo.proto.link.ServerLink;
import dingo.proto.run.Micros;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamSender;
import dingo.proto.stream.Subscription;
import dingo.proto.testing.FakeNetwork;
import dingo.proto.testing.LinkEnds;
import dingo.proto.testing.Samples;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HubTest {
    private static final InetSocketAddress MERGER = FakeNetwork.address(7400);
    private static final Key FULL = Key.generate(Key.Role.FULL, new Random(7));
    private static final Key READ = Key.generate(Key.Role.READ, new Random(8));

    private final FakeNetwork network = new FakeNetwork();
    private final Random random = new Random(1);
    private final List<Long> emittedUs = new ArrayList<>();
    private Hub hub = start(Hub.Settings.DEFAULT);
    private int port = 50_000;

    HubTest() {
        network.add(nowUs -> hub.tick(nowUs));
    }

    @Test
    void copiesAreFoldedAndTheCountersAddUp() {
        var reader = new Reader("");
        var first = new Sniffer("am01", FULL);
        var second = new Sniffer("am02", FULL);
        first.report(100);
        second.report(100);
        network.run(3 * Micros.SECOND);

        assertThat(reader.frames)
                .hasSize(100)
                .allMatch(frame -> frame.receivers().size() == 2);
        assertThat(hub.mergeCounters().snapshot())
                .isEqualTo(Map.of("copies", 200L, "frames", 100L, "duplicates", 100L));
        assertThat(hub.counters().snapshot()).isEmpty();
        assertThat(hub.isDrained()).isTrue();
    }

    @Test
    void aMergedFrameIsSentWithin20Milliseconds() {
        var reader = new Reader("");
        var sniffer = new Sniffer("am01", FULL);
        for (int i = 0; i < 200; i++) {
            sniffer.report(1);
            network.run(random.nextInt(30_000));
        }
        network.run(3 * Micros.SECOND);
        assertThat(reader.frames).hasSize(200);
        for (int i = 0; i < 200; i++) {
            assertThat(reader.arrivalsUs.get(i) - emittedUs.get(i)).isLessThanOrEqualTo(20_100);
        }
    }

    @Test
    void eachSubscriberGetsWhatItsFilterPicksOrAReason() {
        var picky = new Reader("radio=am02");
        var matching = new Reader("type=data");
        var wrong = new Reader("type=" + "\0".repeat(11_000));
        new Sniffer("am01", FULL).report(10);
        network.run(3 * Micros.SECOND);

        assertThat(picky.frames).isEmpty();
        assertThat(matching.frames).hasSize(10);
        assertThat(wrong.refusals).isNotEmpty().allMatch(reason -> reason.length() <= 500);
        assertThat(hub.subscriberCount()).isEqualTo(2);
    }

    @Test
    void aSubscriptionSurvivesARestartOfTheMerger() {
        var reader = new Reader("type=data");
        for (int run = 1; run <= 3; run++) {
            new Sniffer("am0" + run, FULL).report(10);
            network.run(3 * Micros.SECOND);
            assertThat(reader.frames).hasSize(10 * run);
            hub = start(Hub.Settings.DEFAULT);
            network.run(Micros.SECOND);
        }
        assertThat(reader.subscription.missed()).isZero();
    }

    @Test
    void aRestartedSubscriberStartsAfreshAndItsOldLeaseLapses() {
        var sniffer = new Sniffer("am01", FULL);
        network.remove(new Reader("").subscription);
        port--;
        var restarted = new Reader("");
        sniffer.report(10);
        network.run(ServerLink.FORGET_US + 2 * Micros.SECOND);

        assertThat(restarted.frames).hasSize(10);
        assertThat(hub.subscriberCount()).isOne();
        assertThat(hub.counters().get(HubCounter.DROPPED_SLOW_SUBSCRIBER)).isEqualTo(10);
    }

    @Test
    void anUnreachableSubscriberSlowsNobodyAndLearnsWhatItMissed() {
        // Each further lease makes every buffer smaller.
        for (int i = 0; i < 126; i++) new Reader("type=beacon");
        var quick = new Reader("");
        var away = new Reader("");
        var sniffer = new Sniffer("am01", FULL);
        network.fault(datagram -> datagram.to().equals(away.address));
        for (int i = 0; i < 100; i++) {
            sniffer.report(100);
            network.run(10 * Micros.MILLISECOND);
        }
        network.run(1500 * Micros.MILLISECOND);
        assertThat(quick.frames).hasSize(10_000);

        network.fault(datagram -> false);
        network.run(Micros.SECOND);
        assertThat(away.subscription.missed())
                .isPositive()
                .isEqualTo(10_000 - away.frames.size())
                .isEqualTo(hub.counters().get(HubCounter.DROPPED_SLOW_SUBSCRIBER));
    }

    @Test
    void aSubscriberThatLeavesIsGoneForGoodAndCountsAsNoLoss() {
        var reader = new Reader("");
        new Sniffer("am01", FULL).report(1);
        for (int i = 0; i < 3000 && reader.frames.isEmpty(); i++) network.run(Micros.MILLISECOND);
        reader.subscription.stop();
        network.run(Micros.SECOND);

        assertThat(reader.frames).hasSize(1);
        assertThat(hub.subscriberCount()).isZero();
        assertThat(hub.counters().snapshot()).isEmpty();
    }

    @Test
    void aReadOnlyKeyReportsNothing() {
        new Sniffer("am01", READ).report(10);
        network.run(3 * Micros.SECOND);
        assertThat(hub.mergeCounters().snapshot()).isEmpty();
        assertThat(hub.linkCounters().get(LinkCounter.REFUSED_READ_ONLY)).isPositive();
    }

    @Test
    void aFloodingRadioIsHeldBackAndStarvesNoOther() {
        hub = start(new Hub.Settings(Duration.ofSeconds(1), 1000));
        var flood = new Sniffer("flood", FULL);
        var quiet = new Sniffer("quiet", FULL);
        flood.report(3000);
        network.run(100 * Micros.MILLISECOND);
        quiet.report(20);
        network.run(100 * Micros.MILLISECOND);
        assertThat(quiet.stream.acknowledged()).isEqualTo(20);
        assertThat(hub.held()).isLessThanOrEqualTo(1000);
        assertThat(hub.counters().get(HubCounter.DATAGRAMS_DEFERRED)).isPositive();

        network.run(20 * Micros.SECOND);
        assertThat(hub.counters().get(HubCounter.DROPPED_OVERLOAD))
                .isPositive()
                .isEqualTo(3020 - hub.mergeCounters().get(MergeCounter.COPIES));
    }

    @Test
    void stoppingEmitsWhatIsHeldAndLeavesTheRestWithTheSniffer() {
        var reader = new Reader("");
        var sniffer = new Sniffer("am01", FULL);
        sniffer.report(10);
        network.run(20 * Micros.MILLISECOND);
        hub.stop(network.nowUs());
        sniffer.report(5);
        network.run(100 * Micros.MILLISECOND);

        assertThat(reader.frames).hasSize(10);
        assertThat(sniffer.stream.pending()).isEqualTo(5);
        assertThat(hub.isDrained()).isTrue();
    }

    private Hub start(Hub.Settings settings) {
        var started = new Hub(
                settings,
                KeyRing.of(FULL, READ),
                random,
                network.outlet(MERGER),
                frame -> emittedUs.add(network.nowUs()));
        network.attach(MERGER, started);
        return started;
    }

    private final class Reader implements Subscription.Handler {
        final InetSocketAddress address = FakeNetwork.address(port++);
        final List<MergedFrame> frames = new ArrayList<>();
        final List<Long> arrivalsUs = new ArrayList<>();
        final List<String> refusals = new ArrayList<>();
        final Subscription subscription;

        Reader(String filter) {
            subscription = new Subscription(
                    Identity.of("reader"), KeyRing.of(READ), random, MERGER, network.outlet(address), filter, this);
            network.attach(address, subscription);
            network.add(subscription);
            network.run(Micros.MILLISECOND);
        }

        @Override
        public void frame(MergedFrame frame, long nowUs) {
            frames.add(frame);
            arrivalsUs.add(nowUs);
        }

        @Override
        public void refused(String reason) {
            refusals.add(reason);
        }
    }

    private final class Sniffer {
        final StreamSender stream;
        private final ReportCodec codec;
        private int reported;

        Sniffer(String name, Key key) {
            InetSocketAddress address = FakeNetwork.address(port++);
            var inbox = new LinkEnds.Inbox();
            var link =
                    new ClientLink(Identity.of(name), KeyRing.of(key), random, MERGER, network.outlet(address), inbox);
            stream = new StreamSender(link, Link.REPORTS, 1000, false);
            codec = new ReportCodec(stream);
            inbox.onData = payload -> stream.acknowledge(payload, network.nowUs());
            network.attach(address, link);
            network.add(stream);
            link.send(new ControlMessage.Ping(0));
            network.run(Micros.MILLISECOND);
        }

        void report(int count) {
            for (int i = 0; i < count; i++) {
                FrameReport sample = Samples.report(reported++);
                long timeUs = network.nowUs() - 10L * (count - i);
                codec.write(
                        new FrameReport(timeUs, sample.header(), sample.length(), RadioFacts.NONE), network.nowUs());
            }
        }
    }
}
