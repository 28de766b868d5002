package dingo.wifi.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Octets;
import dingo.testing.PcapngFile;
import dingo.testing.RadioHeaders;
import dingo.testing.SharedCaptures;
import dingo.testing.Tshark;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.radioheader.DecodedFrame;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("system")
class TsharkAgreementTest {
    /** These end in an FCS that nothing announces, which tshark takes for part of the body. */
    private static final Set<String> UNANNOUNCED_FCS = Set.of("prism-beacons.pcap", "bare-with-fcs.pcap");

    @TempDir
    Path folder;

    @Test
    void everySharedCaptureReadsAsTsharkReadsIt() throws Exception {
        var files = new ArrayList<>(SharedCaptures.list("single"));
        for (Path set : SharedCaptures.list("multi")) files.addAll(SharedCaptures.list("multi/" + set.getFileName()));
        assertThat(files).isNotEmpty();
        var differences = new ArrayList<String>();
        for (Path file : files) differences.addAll(differences(file));
        assertThat(differences).isEmpty();
    }

    private static List<String> differences(Path file) throws Exception {
        List<Tshark.Frame> theirs = Tshark.frames(file);
        int fcsBytes = UNANNOUNCED_FCS.contains(file.getFileName().toString()) ? 4 : 0;
        var ours = new ArrayList<Tshark.Frame>();
        try (var reader = CaptureReader.open(file)) {
            for (DecodedFrame frame = reader.next(); frame != null; frame = reader.next()) {
                FrameReport report = frame.report();
                ours.add(Tshark.Frame.of(
                        new FrameReport(report.timeUs(), report.header(), report.length() + fcsBytes, report.radio())));
            }
        }
        if (ours.size() != theirs.size()) return List.of(file + ": " + ours.size() + " frames, not " + theirs.size());
        return IntStream.range(0, ours.size())
                .filter(i -> !ours.get(i).equals(theirs.get(i)))
                .limit(2)
                .mapToObj(i -> "\n" + file + ", frame " + (i + 1) + ":\n" + ours.get(i) + ", not\n" + theirs.get(i))
                .toList();
    }

    @Test
    void tsharkReadsTheHeadersThatTheFixturesBuildAsWeDo() throws Exception {
        byte[] frame = Recordings.BEACON;
        Path file = new PcapngFile()
                .addInterface(119)
                .addInterface(163)
                .addInterface(192)
                .add(0, 1, Octets.join(RadioHeaders.prism(5, 6, -61), frame))
                .add(0, 2, Octets.join(RadioHeaders.prism(ByteOrder.BIG_ENDIAN, true, 5, 36, -62), frame))
                .add(1, 3, Octets.join(RadioHeaders.avs(5, 11, 2, -63), frame))
                .add(2, 4, Octets.join(RadioHeaders.ppi(105, RadioHeaders.ppiCommon(5, 0, 2412, -64)), frame))
                .writeTo(folder.resolve("forms.pcapng"));
        assertThat(differences(file)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tsharkShowsARecordingsRatesAndReceiversWithNothingMalformed(boolean withBodies) throws Exception {
        List<MergedFrame> frames = Recordings.MODULATIONS.stream()
                .map(rate -> Recordings.frame(rate, RadioFacts.AGGREGATED, Recordings.RECEIVERS))
                .toList();
        byte[] bytes = Recordings.record(frames, withBodies ? Recordings.BODY : new byte[0]);
        Path file = Files.write(folder.resolve("recording.pcapng"), bytes);
        assertThat(differences(file)).isEmpty();
        var rows = Tshark.fields(file, "_ws.malformed", "frame.comment", "wlan_radio.data_rate");
        assertThat(rows)
                .allSatisfy(row -> assertThat(row)
                        .doesNotContainKey("_ws.malformed")
                        .containsEntry("frame.comment", "am03 2412MHz -61dBm, am07 2417MHz -80dBm"));
        assertThat(rows)
                .extracting(row -> Math.round(Float.parseFloat(row.getOrDefault("wlan_radio.data_rate", "0"))))
                .containsExactly(0, 11, 54, 300, 1300, 117, 2042, 163);
    }
}
