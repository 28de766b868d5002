package dingo.merger.kafka.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dingo.merger.Clients;
import dingo.merger.kafka.records.FrameRecord;
import dingo.merger.kafka.records.ReportRecord;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.stream.MergedCodec;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Micros;
import dingo.testing.FakeNetwork;
import dingo.testing.Samples;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RelayTest {
    private static final long BUFFER_BYTES = 100_000;

    private record Sent(String zone, ReportRecord record, PendingRecord pendingRecord) {}

    private final FakeNetwork network = new FakeNetwork();
    private final Random random = new Random(1);
    private final Clients clients = new Clients(network);
    private final Deque<Sent> underWay = new ArrayDeque<>();
    private final List<Sent> stored = new ArrayList<>();
    private boolean kafkaIsUp = true;
    private Relay relay = start();

    RelayTest() {
        network.add(nowUs -> {
            while (kafkaIsUp && !underWay.isEmpty()) {
                stored.add(underWay.element());
                relay.settle(underWay.remove().pendingRecord(), true);
            }
            return relay.tick(nowUs);
        });
    }

    @Test
    void reportsAreKeyedByTheirZone() {
        var hall = clients.sniffer(new Identity("am01", "hall"), Clients.FULL);
        hall.report(100);
        clients.sniffer(new Identity("am02", "lab"), Clients.FULL).report(30);
        network.run(Micros.SECOND);
        assertThat(storedCopies()).isEqualTo(Map.of("hall", 100, "lab", 30));
        assertThat(hall.stream.pending()).isZero();
        assertThat(relay.counters().snapshot()).isEqualTo(Map.of("copies", 130L));
    }

    @Test
    void aRelayThatDiesBeforeKafkaAnswersLosesNothing() {
        var sniffer = clients.sniffer("am01");
        kafkaIsUp = false;
        sniffer.report(100);
        network.run(ReportBuffer.ACK_WAIT_US - 100 * Micros.MILLISECOND);
        assertThat(sniffer.stream.acknowledged()).isZero();
        relay.abandon();
        assertThat(relay.counters().snapshot()).isEmpty();

        underWay.clear();
        kafkaIsUp = true;
        relay = start();
        network.run(2 * Micros.SECOND);
        assertThat(storedCopies()).isEqualTo(Map.of("default", 100));
    }

    @Test
    void whileKafkaIsAwayTheBufferIsBoundedAndEveryDropIsCounted() {
        var sniffer = clients.sniffer("am01");
        kafkaIsUp = false;
        for (int i = 0; i < 100; i++) {
            sniffer.report(50);
            network.run(100 * Micros.MILLISECOND);
        }
        assertThat(sniffer.stream.pending()).isZero();
        assertThat(relay.bufferedBytes()).isBetween(BUFFER_BYTES - 1500, BUFFER_BYTES);

        kafkaIsUp = true;
        network.run(Micros.SECOND);
        assertThat(relay.counters().get(RelayCounter.DROPPED_BUFFER_FULL))
                .isPositive()
                .isEqualTo(5000 - storedCopies().get("default"));
        assertThat(relay.isDrained()).isTrue();
    }

    @Test
    void aFileWaitsForKafkaAndLeavesRoomForLiveRadios() {
        var file = clients.replay("am01");
        kafkaIsUp = false;
        file.report(10_000);
        network.run(5 * Micros.SECOND);
        var live = clients.sniffer(new Identity("am02", "lab"), Clients.FULL);
        live.report(200);
        network.run(Micros.SECOND);
        assertThat(file.stream.pending()).isPositive();
        assertThat(live.stream.pending()).isZero();

        kafkaIsUp = true;
        network.run(10 * Micros.SECOND);
        assertThat(storedCopies()).isEqualTo(Map.of("default", 10_000, "lab", 200));
    }

    @Test
    void whatKafkaRefusesOrARelayStopsWithIsCounted() {
        var sniffer = clients.sniffer("am01");
        kafkaIsUp = false;
        sniffer.report(7);
        network.run(Micros.SECOND);
        while (!underWay.isEmpty()) relay.settle(underWay.remove().pendingRecord(), false);
        sniffer.report(5);
        network.run(Micros.SECOND);
        relay.abandon();
        assertThat(relay.counters().snapshot()).isEqualTo(Map.of("dropped_kafka_refused", 7L, "dropped_at_stop", 5L));
    }

    @Test
    void aZonesTimeRunsOnForAMinuteAfterItsLastSniffer() {
        var sniffer = clients.sniffer("am01");
        sniffer.report(1);
        network.run(Micros.SECOND);
        sniffer.link.send(new ControlMessage.Bye());
        long leftUs = network.nowUs();
        network.run(2 * ReportBuffer.LINGER_US);

        assertThat(stored)
                .filteredOn(sent -> sent.record() instanceof ReportRecord.Left)
                .hasSize(1);
        List<Long> timesUs = stored.stream().map(sent -> sent.record().timeUs()).toList();
        for (int i = 1; i < timesUs.size(); i++) {
            assertThat(timesUs.get(i) - timesUs.get(i - 1)).isBetween(0L, 2 * ReportBuffer.TICK_US);
        }
        assertThat(timesUs.get(timesUs.size() - 1))
                .isCloseTo(leftUs + ReportBuffer.LINGER_US, within(2 * ReportBuffer.TICK_US));
    }

    @Test
    void subscribersGetTheirZonesFramesOnceEach() {
        var all = clients.reader("");
        var lab = clients.reader("", Zones.parse("lab"));
        for (int number : List.of(0, 1, 2, 1, 2, 3)) merged("hall", 1, number);
        merged("lab", 2, 1);
        relay.merged("lab", new byte[] {1, 2, 3}, network.nowUs());
        network.run(Micros.SECOND);
        assertThat(all.frames)
                .isEqualTo(Stream.of(0, 1, 2, 3, 1).map(Samples::merged).toList());
        assertThat(lab.frames).containsExactly(Samples.merged(1));
        assertThat(relay.counters().snapshot())
                .isEqualTo(Map.of("frames", 5L, "skipped_repeated", 2L, "dropped_malformed_frames", 1L));
    }

    @Test
    void itIsDrainedOnlyOnceEverySubscriberHasAcknowledged() {
        clients.reader("");
        merged("hall", 1, 0);
        assertThat(relay.isDrained()).isFalse();
        network.run(Micros.SECOND);
        assertThat(relay.isDrained()).isTrue();
    }

    @Test
    void aRelayThatHasGivenUpLeavesLaterReportsWithTheSniffer() {
        var sniffer = clients.sniffer("am01");
        relay.abandon();
        sniffer.report(5);
        network.run(Micros.SECOND);
        assertThat(storedCopies()).isEmpty();
        assertThat(sniffer.stream.pending()).isEqualTo(5);
    }

    @Test
    void readingMayPauseOnlyWhileEverySubscriberIsBehind() {
        var away = clients.reader("");
        network.fault(datagram -> datagram.to().equals(away.address));
        for (int number = 0; number < 5000; number++) merged("hall", 1, number);
        assertThat(relay.sessions().isCongested()).isTrue();
        clients.reader("");
        assertThat(relay.sessions().isCongested()).isFalse();
    }

    @Test
    void aNumberThatIsTooOldToBeRememberedPassesAndOneThatSharesItsSlotIsNew() {
        var repeats = new RepeatFilter();
        assertThat(repeats.isNew(1, 5)).isTrue();
        assertThat(repeats.isNew(1, 4 + RepeatFilter.NUMBERS)).isTrue();
        assertThat(repeats.isNew(1, 5)).isFalse();
        assertThat(repeats.isNew(1, 6 + RepeatFilter.NUMBERS)).isTrue();
        assertThat(repeats.isNew(1, 5 + RepeatFilter.NUMBERS)).isTrue();
        assertThat(repeats.isNew(1, 5)).isTrue();
    }

    private void merged(String zone, long run, int number) {
        relay.merged(
                zone, new FrameRecord(run, number, Samples.merged(number)).toBytes(new MergedCodec()), network.nowUs());
    }

    private Map<String, Integer> storedCopies() {
        var copies = new HashMap<String, Integer>();
        for (Sent sent : stored) {
            if (sent.record() instanceof ReportRecord.Reports reports) {
                copies.merge(sent.zone(), ReportCodec.read(reports.batch()).size(), Integer::sum);
            }
        }
        return copies;
    }

    private Relay start() {
        var started = new Relay(
                BUFFER_BYTES,
                KeyRing.of(Clients.FULL, Clients.READ),
                random,
                network.datagramSender(Clients.SERVER),
                (zone, value, pendingRecord) -> underWay.add(new Sent(zone, ReportRecord.read(value), pendingRecord)));
        network.attach(Clients.SERVER, started);
        return started;
    }
}
