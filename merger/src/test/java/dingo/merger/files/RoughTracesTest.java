package dingo.merger.files;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.Scene;
import dingo.merger.counters.MergeCounter;
import dingo.merger.sync.Timeline;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.SharedCaptures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces whose headers recur, whose stamps are rough, or whose drivers disagree. */
class RoughTracesTest {
    private static final long SECOND = Micros.SECOND;
    private static final long BEACON_US = 102_400;

    @TempDir
    Path folder;

    private record Packet(long atUs, byte[] frame, int captured) {
        Packet at(long otherUs) {
            return new Packet(otherUs, frame, captured);
        }
    }

    private static Stream<Packet> beacons(int from, int until, boolean withBodies) {
        return IntStream.range(from, until).mapToObj(i -> {
            byte[] beacon = Frames.beacon(Frames.AP, (i + 1) % 4096);
            ByteBuffer.wrap(beacon).order(ByteOrder.LITTLE_ENDIAN).putLong(24, (i + 1) * BEACON_US);
            return new Packet(i * BEACON_US + i * 37L % 300, beacon, withBodies ? beacon.length : 24);
        });
    }

    private static Stream<Packet> moved(Stream<Packet> records, LongUnaryOperator clock) {
        return records.map(record -> record.at(clock.applyAsLong(record.atUs())));
    }

    private FileMerge.Result merge(Stream<Packet> one, Stream<Packet> other) throws IOException {
        var files = new ArrayList<Path>();
        for (Stream<Packet> trace : List.of(one, other)) {
            var pcap = new PcapFile(105);
            trace.forEach(record -> pcap.addCut(Scene.START_US + record.atUs(), record.frame(), record.captured()));
            files.add(pcap.writeTo(folder.resolve("am" + files.size() + ".pcap")));
        }
        try (var traces = new Traces(files)) {
            return FileMerge.run(traces.all(), false, (frame, body) -> {}, Progress.NONE);
        }
    }

    private long frames(Stream<Packet> one, Stream<Packet> other) throws IOException {
        return merge(one, other).counters().get(MergeCounter.FRAMES);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void beaconsOfALaterLapOfTheSequenceNumbersAreOtherFrames(boolean withBodies) throws IOException {
        assertThat(frames(beacons(0, 500, withBodies), beacons(4096, 4596, withBodies)))
                .isEqualTo(1000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLongCaptureThatWasCutWithAnOverlapIsWholeAgain(boolean withBodies) throws IOException {
        var result = merge(beacons(0, 4900, withBodies), beacons(4870, 9000, withBodies));
        assertThat(result.counters().get(MergeCounter.FRAMES)).isEqualTo(9000);
        assertThat(result.ties())
                .singleElement()
                .extracting(Timeline.Tie::frames)
                .isEqualTo(30L);
    }

    @Test
    void oneTimestampTiesClocksThatAreALapApart() throws IOException {
        assertThat(frames(beacons(0, 4900, true), moved(beacons(4899, 5000, true), t -> t - 4096 * BEACON_US)))
                .isEqualTo(5000);
    }

    @Test
    void aClockThatIsSetEarlyInASparseTraceIsFollowed() throws IOException {
        var result = merge(
                beacons(0, 300, true), moved(beacons(0, 300, true), t -> t < 12 * SECOND ? t - 3600 * SECOND : t));
        assertThat(result.counters().get(MergeCounter.FRAMES)).isEqualTo(300);
        assertThat(result.traces()).extracting(trace -> trace.clock().steps()).containsExactly(0, 1);
    }

    @Test
    void stampsThatAreCoarseOrStandStillAreNoSteps() throws IOException {
        for (LongUnaryOperator clock : List.<LongUnaryOperator>of(
                t -> (t + 7_300_000) / SECOND * SECOND, t -> t > 10 * SECOND && t < 14 * SECOND ? 10 * SECOND : t)) {
            var counters = merge(beacons(0, 600, true), moved(beacons(0, 600, true), clock))
                    .counters();
            assertThat(counters.snapshot()).isEqualTo(Map.of("copies", 1200L, "frames", 600L, "duplicates", 600L));
        }
    }

    @Test
    void aDriftFittedToMinutesIsNotCarriedOverWeeks() throws IOException {
        List<Packet> probes = IntStream.range(0, 120)
                .mapToObj(i -> new Packet(
                        (i % 60 * 7 + i / 60 * 22 * 86_400L) * SECOND + i,
                        Frames.management(4, -1, Frames.CLIENT, -1, i + 1),
                        24))
                .toList();
        assertThat(frames(probes.stream(), moved(probes.stream(), t -> t + 200 + t / SECOND % 86_400 / 7)))
                .isEqualTo(120);
    }

    @ParameterizedTest
    @ValueSource(ints = {-4, 4, 8})
    void aDriverThatMiscountsTheEndOfAFrameStillShares(int extraBytes) throws IOException {
        Stream<Packet> odd = beacons(0, 40, true).map(record -> {
            byte[] frame = Arrays.copyOf(record.frame(), record.frame().length + extraBytes);
            return new Packet(record.atUs() + 2 * SECOND, frame, frame.length);
        });
        assertThat(frames(beacons(0, 40, true), odd)).isEqualTo(40);
    }

    @Test
    void equalAcksAtTheSeamOfTwoRingFilesAreTwoFrames() throws IOException {
        var ack = new Packet(2 * SECOND, Frames.ack(Frames.AP), 10);
        assertThat(frames(
                        Stream.concat(beacons(0, 20, true), Stream.of(ack)),
                        Stream.concat(Stream.of(ack.at(2_001_000)), beacons(20, 40, true))))
                .isEqualTo(42);
    }

    @ParameterizedTest
    @CsvSource({"ns3,17023", "adapters,215"})
    void sharedCapturesGiveTheFramesThatTheirManifestSays(String name, long frames) throws IOException {
        try (var traces = new Traces(SharedCaptures.list(name))) {
            assertThat(FileMerge.run(traces.all(), false, (frame, body) -> {}, Progress.NONE)
                            .counters()
                            .get(MergeCounter.FRAMES))
                    .isEqualTo(frames);
        }
    }
}
