package dingo.merger.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dingo.merger.Scene;
import dingo.merger.counters.MergeCounter;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.PcapngFile;
import dingo.testing.SharedCaptures;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.radioheader.DecodedFrame;
import dingo.wifi.radioheader.SkipReason;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileMergeTest {
    private static final long SECOND = Micros.SECOND;
    private static final long HOUR = 3600 * SECOND;

    @TempDir
    Path folder;

    private final List<MergedFrame> merged = new ArrayList<>();

    private FileMerge.Result merge(List<Path> files) {
        merged.clear();
        try (var traces = new Traces(files)) {
            return FileMerge.run(traces.all(), false, (frame, body) -> merged.add(frame), Progress.NONE);
        }
    }

    private FileMerge.Result merge(Scene.Listener... radios) throws IOException {
        var files = new ArrayList<Path>();
        for (Scene.Listener radio : radios) files.add(radio.writeTo(folder.resolve("am" + files.size() + ".pcap")));
        return merge(files);
    }

    @Test
    void clocksMayBeAnyDistanceApartAndTheFirstThatWasSetIsTheReference() throws IOException {
        var scene = new Scene(1, 20);
        var result = merge(
                scene.radio().hostError(t -> -Scene.START_US),
                scene.radio(),
                scene.radio().hostError(t -> 5 * HOUR));
        assertThat(scene.score(merged)).isEqualTo(new Scene.Score(0, 0, 0));
        assertThat(merged.get(0).timeUs()).isCloseTo(Scene.START_US, within(50_000L));
        assertThat(result.traces().get(2).clock().offsetUs()).isCloseTo(5 * HOUR, within(500L));
    }

    @Test
    void driftIsMeasured() throws IOException {
        var scene = new Scene(2, 20);
        var result = merge(scene.radio().tsft(t -> 1 + t), scene.radio().tsft(t -> 1 + t + t / 25_000));
        assertThat(result.traces().get(1).clock().driftPpm()).isCloseTo(40, within(0.5));
    }

    @Test
    void tracesNeedNotBeginTogetherOrAllOverlap() throws IOException {
        var scene = new Scene(3, 120);
        merge(
                scene.radio().during(0, 50 * SECOND),
                scene.radio().during(90 * SECOND, 120 * SECOND).hostError(t -> -HOUR),
                scene.radio().during(45 * SECOND, 95 * SECOND).hostError(t -> HOUR));
        assertThat(scene.score(merged).wrong()).isLessThan(0.001);
        assertThat(scene.score(merged).misordered()).isLessThan(0.001);
    }

    @ParameterizedTest
    @ValueSource(longs = {-HOUR, -2_500_000, -300_000, -40_000, 40_000, 300_000, 2_500_000, HOUR})
    void aStepOfEitherClockIsUndone(long stepUs) throws IOException {
        for (int position = 0; position < 2; position++) {
            assertThat(wrongWithStep(stepUs, position)).isLessThan(wrongWithStep(0, position) + 0.002);
        }
    }

    private double wrongWithStep(long stepUs, int position) throws IOException {
        var scene = new Scene(4, 30);
        var radios = new ArrayList<>(List.of(scene.radio()));
        radios.add(position, scene.radio().withoutTsft().hostError(t -> t > 15 * SECOND ? stepUs : 0));
        merge(radios.toArray(Scene.Listener[]::new));
        assertThat(merged).noneMatch(MergedFrame::late);
        return scene.score(merged).wrong();
    }

    @Test
    void beaconsThatAllHaveNumberZeroStillTieTheClocks() throws IOException {
        var scene = new Scene(5, 30, true);
        merge(
                scene.radio().hearing(station -> station == 0),
                scene.radio().hearing(station -> station == 0).hostError(t -> HOUR));
        assertThat(scene.score(merged).wrong()).isZero();
    }

    @Test
    void aTraceThatSharesNothingKeepsItsStampsExactly() throws IOException {
        var scene = new Scene(6, 5);
        Path lone = scene.radio()
                .hearing(station -> station == 0)
                .hostError(t -> HOUR)
                .writeTo(folder.resolve("lone.pcap"));
        var result = merge(
                List.of(scene.radio().hearing(station -> station > 0).writeTo(folder.resolve("rest.pcap")), lone));
        var stamps = new ArrayList<Long>();
        try (var reader = CaptureReader.open(lone)) {
            for (DecodedFrame frame; (frame = reader.next()) != null; ) {
                stamps.add(frame.report().timeUs());
            }
        }
        assertThat(result.traces()).noneMatch(outcome -> outcome.clock().linked());
        assertThat(merged.stream()
                        .filter(frame -> frame.strongest().radio().equals("lone"))
                        .map(MergedFrame::timeUs))
                .isEqualTo(stamps);
    }

    @Test
    void aDeviceThatRepeatsItsHeadersOnATimerMovesNoClock() throws IOException {
        var files = new ArrayList<Path>();
        for (int radio = 0; radio < 2; radio++) {
            var pcap = new PcapFile(105);
            for (int i = 0; i < 4000; i++) {
                long atUs = Scene.START_US + i * 700_000L + radio * 3000;
                // Each radio is on the device's channel for every other run of its nine sequence numbers.
                if (i / 9 % 2 == radio) {
                    pcap.add(atUs, Frames.management(4, -1, Frames.CLIENT + i % 2, -1, 256 + i % 9));
                }
                if (i > 2000 && i % 50 == 0) pcap.add(atUs + 9000, Frames.qosData(i, 10));
            }
            files.add(pcap.writeTo(folder.resolve(radio + ".pcap")));
        }
        assertThat(merge(files).counters().get(MergeCounter.DUPLICATES)).isEqualTo(39);
    }

    @Test
    void callsThatWrapTheirSequenceNumbersInStepMoveNoClock() throws IOException {
        var files = new ArrayList<Path>();
        for (int radio = 0; radio < 2; radio++) {
            var pcap = new PcapFile(105);
            for (int i = 0; i < 3 * 4096; i++) {
                long atUs = Scene.START_US + i * 20_000L;
                // Both hear the start; after that each hears every other lap of the numbers.
                for (int call = 1; call <= 3 && (i < 100 || i / 4096 % 2 == radio); call++) {
                    pcap.add(atUs + 500 * call, Frames.qosData(Frames.AP, Frames.CLIENT + 2 * call, 0, i % 4096, 160));
                }
                pcap.add(atUs + 9000, Frames.ack(Frames.AP + 16 * radio));
            }
            files.add(pcap.writeTo(folder.resolve(radio + ".pcap")));
        }
        var counters = merge(files).counters();
        assertThat(counters.get(MergeCounter.CLOCK_STEPS)).isZero();
        assertThat(counters.get(MergeCounter.DUPLICATES)).isEqualTo(300);
    }

    @Test
    void eachInterfaceOfAPcapngFileIsARadioEvenIfItsFramesComeLast() throws IOException {
        var scene = new Scene(7, 10);
        var file = new PcapngFile().addInterface(1).add(0, 0, new byte[60]);
        for (int radio = 1; radio <= 2; radio++) {
            file.addInterface(105);
            for (Scene.Heard copy : scene.radio().jitter(1).listen()) {
                file.add(radio, copy.report().timeUs(), copy.frame());
            }
        }
        var result = merge(List.of(file.writeTo(folder.resolve("both.pcapng"))));
        assertThat(result.traces())
                .extracting(outcome -> outcome.trace().radio())
                .containsExactly("both#1", "both#2");
        assertThat(result.traces().get(0).skipped()).containsExactly(entry(SkipReason.NOT_802_11, 1L));
        assertThat(scene.score(merged).wrong()).isLessThan(0.001);
    }

    @Test
    void aVastNumberOfFramesWithOneStampAllComeOut() throws IOException {
        var pcap = new PcapFile(105);
        for (int i = 0; i < 200_000; i++) pcap.add(0, Frames.ack(Frames.AP));
        merge(List.of(pcap.writeTo(folder.resolve("stopped.pcap"))));
        assertThat(merged.size()).isEqualTo(200_000);
    }

    @ParameterizedTest
    @CsvSource({"2024-02-09,2777", "2024-02-29,3191", "2024-03-22,616", "2024-03-23,286"})
    void twoRealSniffersShareTheFramesThatTheirManifestSays(String day, long common) throws IOException {
        var result = merge(SharedCaptures.list("multi/brno-" + day));
        assertThat(result.counters().get(MergeCounter.DUPLICATES)).isCloseTo(common, withinPercentage(1));
    }

    @Test
    void realSniffersOfDifferentDaysShareNothing() {
        var result = merge(Stream.of("02-09/sniffer-a", "02-29/sniffer-b", "03-22/sniffer-a", "03-23/sniffer-b")
                .map(name -> SharedCaptures.path("multi/brno-2024-" + name + ".pcap"))
                .toList());
        assertThat(result.traces()).noneMatch(outcome -> outcome.clock().linked());
    }

    @Test
    void everyRealCaptureMergedWithItselfGivesEachFrameOnceWithTwoReceivers() throws IOException {
        for (Path file : SharedCaptures.list("single")) {
            long frames = merge(List.of(file)).counters().get(MergeCounter.COPIES);
            assertThat(merged.size()).as("%s alone", file).isEqualTo(frames);
            assertThat(merged.stream().map(MergedFrame::timeUs).toList())
                    .as("%s alone", file)
                    .isSorted();
            merge(List.of(file, file));
            assertThat(merged.size()).as("%s twice", file).isEqualTo(frames);
        }
    }
}
