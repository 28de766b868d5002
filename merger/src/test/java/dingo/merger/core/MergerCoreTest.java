package dingo.merger.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.Clients;
import dingo.merger.config.MergerSettings;
import dingo.merger.counters.MergeCounter;
import dingo.merger.counters.StreamCounter;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.LinkCounter;
import dingo.proto.link.ServerLink;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Micros;
import dingo.testing.FakeNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MergerCoreTest {
    private final FakeNetwork network = new FakeNetwork();
    private final Random random = new Random(1);
    private final List<Long> emittedUs = new ArrayList<>();
    private MergerCore mergerCore = start(MergerSettings.DEFAULT);
    private final Clients clients = new Clients(network);

    MergerCoreTest() {
        network.add(nowUs -> mergerCore.tick(nowUs));
    }

    @Test
    void copiesAreMergedAndTheCountersAddUp() {
        var reader = clients.reader("");
        var first = clients.sniffer("am01");
        var second = clients.sniffer("am02");
        first.report(100);
        second.report(100);
        network.run(3 * Micros.SECOND);

        assertThat(reader.frames)
                .hasSize(100)
                .allMatch(frame -> frame.receivers().size() == 2);
        assertThat(mergerCore.mergeCounters().snapshot())
                .isEqualTo(Map.of("copies", 200L, "frames", 100L, "duplicates", 100L));
        assertThat(mergerCore.counters().snapshot()).isEmpty();
        assertThat(mergerCore.isDrained()).isTrue();
    }

    @Test
    void aMergedFrameIsSentWithin20Milliseconds() {
        var reader = clients.reader("");
        var sniffer = clients.sniffer("am01");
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
        var picky = clients.reader("radio=am02");
        var matching = clients.reader("type=data");
        var wrong = clients.reader("type=" + "\0".repeat(11_000));
        clients.sniffer("am01").report(10);
        network.run(3 * Micros.SECOND);

        assertThat(picky.frames).isEmpty();
        assertThat(matching.frames).hasSize(10);
        assertThat(wrong.refusals).isNotEmpty().allMatch(reason -> reason.length() <= 500);
        assertThat(mergerCore.subscriberCount()).isEqualTo(2);
    }

    @Test
    void aSubscriberOfSomeZonesGetsTheirFramesAlone() {
        var reader = clients.reader("", Zones.parse("hall,lab"));
        clients.sniffer(new Identity("inside", "lab"), Clients.FULL).report(10);
        clients.sniffer(new Identity("outside", "annex"), Clients.FULL).report(20);
        network.run(3 * Micros.SECOND);
        assertThat(reader.frames)
                .hasSize(10)
                .allMatch(frame -> frame.strongest().radio().equals("inside"));
    }

    @Test
    void aSubscriptionSurvivesARestartOfTheMerger() {
        var reader = clients.reader("type=data");
        for (int run = 1; run <= 3; run++) {
            clients.sniffer("am0" + run).report(10);
            network.run(3 * Micros.SECOND);
            assertThat(reader.frames).hasSize(10 * run);
            mergerCore = start(MergerSettings.DEFAULT);
            network.run(Micros.SECOND);
        }
        assertThat(reader.subscription.missed()).isZero();
    }

    @Test
    void aRestartedSubscriberStartsAfreshAndItsOldLeaseLapses() {
        var sniffer = clients.sniffer("am01");
        var restarted = clients.restart(clients.reader(""));
        sniffer.report(10);
        network.run(ServerLink.FORGET_US + 2 * Micros.SECOND);

        assertThat(restarted.frames).hasSize(10);
        assertThat(mergerCore.subscriberCount()).isOne();
        assertThat(mergerCore.counters().get(StreamCounter.DROPPED_SLOW_SUBSCRIBER))
                .isEqualTo(10);
    }

    @Test
    void anUnreachableSubscriberSlowsNobodyAndLearnsWhatItMissed() {
        // Each further lease makes every buffer smaller.
        for (int i = 0; i < 126; i++) clients.reader("type=beacon");
        var quick = clients.reader("");
        var away = clients.reader("");
        var sniffer = clients.sniffer("am01");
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
                .isEqualTo(mergerCore.counters().get(StreamCounter.DROPPED_SLOW_SUBSCRIBER));
    }

    @Test
    void aSubscriberThatLeavesIsGoneForGoodAndCountsAsNoLoss() {
        var reader = clients.reader("");
        clients.sniffer("am01").report(1);
        for (int i = 0; i < 3000 && reader.frames.isEmpty(); i++) network.run(Micros.MILLISECOND);
        reader.subscription.stop();
        network.run(Micros.SECOND);

        assertThat(reader.frames).hasSize(1);
        assertThat(mergerCore.subscriberCount()).isZero();
        assertThat(mergerCore.counters().snapshot()).isEmpty();
    }

    @Test
    void aReadOnlyKeyReportsNothing() {
        clients.sniffer(Identity.of("am01"), Clients.READ).report(10);
        network.run(3 * Micros.SECOND);
        assertThat(mergerCore.mergeCounters().snapshot()).isEmpty();
        assertThat(mergerCore.linkCounters().get(LinkCounter.REFUSED_READ_ONLY)).isPositive();
    }

    @Test
    void aFloodingRadioIsHeldBackAndStarvesNoOther() {
        mergerCore = start(new MergerSettings(Duration.ofSeconds(1), 1000));
        var flood = clients.sniffer("flood");
        var quiet = clients.sniffer("quiet");
        flood.report(3000);
        network.run(100 * Micros.MILLISECOND);
        quiet.report(20);
        network.run(100 * Micros.MILLISECOND);
        assertThat(quiet.stream.acknowledged()).isEqualTo(20);
        assertThat(mergerCore.held()).isLessThanOrEqualTo(1000);
        assertThat(mergerCore.counters().get(StreamCounter.DATAGRAMS_DEFERRED)).isPositive();

        network.run(20 * Micros.SECOND);
        assertThat(mergerCore.mergeCounters().get(MergeCounter.COPIES)).isEqualTo(3020);
    }

    @Test
    void subscribersAreToldOfSheddingWhileItIsRecent() {
        mergerCore = start(new MergerSettings(Duration.ofSeconds(1), 1000));
        var reader = clients.reader("");
        clients.sniffer("flood").report(20_000);
        network.run(7 * Micros.SECOND);
        assertThat(reader.subscription.losses()).isEqualTo(ControlMessage.Losses.NONE);

        network.run(20 * Micros.SECOND);
        assertThat(reader.subscription.losses().shed()).isPositive().isEqualTo(20_000 - reader.frames.size());
        network.run(60 * Micros.SECOND);
        assertThat(reader.subscription.losses()).isEqualTo(ControlMessage.Losses.NONE);
    }

    @Test
    void stoppingEmitsWhatIsHeldAndLeavesTheRestWithTheSniffer() {
        var reader = clients.reader("");
        var sniffer = clients.sniffer("am01");
        sniffer.report(10);
        network.run(20 * Micros.MILLISECOND);
        mergerCore.stop(network.nowUs());
        sniffer.report(5);
        network.run(100 * Micros.MILLISECOND);

        assertThat(reader.frames).hasSize(10);
        assertThat(sniffer.stream.pending()).isEqualTo(5);
        assertThat(mergerCore.isDrained()).isTrue();
    }

    private MergerCore start(MergerSettings settings) {
        var started = new MergerCore(
                settings,
                KeyRing.of(Clients.FULL, Clients.READ),
                random,
                network.datagramSender(Clients.SERVER),
                frame -> emittedUs.add(network.nowUs()));
        network.attach(Clients.SERVER, started);
        return started;
    }
}
