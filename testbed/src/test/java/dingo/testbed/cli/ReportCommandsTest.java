package dingo.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.runtime.cli.Cli;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.wifi.capture.PcapngWriter;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Receiver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("NullAway.Init") // JUnit sets the folder.
class ReportCommandsTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String... arguments) {
        return Cli.commandLine(new TestbedCommand())
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
    }

    private int ab(String first, String second) {
        return run(
                "ab", first, second, "--json", "-o", folder.resolve("ab.html").toString());
    }

    /** In each second, one frame from each transmitter, and a late one. */
    private String record(String name, int fromS, int untilS, int transmitters, int receivers) throws IOException {
        List<Receiver> radios = IntStream.range(0, receivers)
                .mapToObj(i -> new Receiver("am" + i, 2412, -60, -95))
                .toList();
        Path file = folder.resolve(name);
        try (var writer = new PcapngWriter(Files.newOutputStream(file))) {
            for (int second = fromS; second <= untilS; second++) {
                for (int sender = 0; sender <= transmitters; sender++) {
                    byte[] header = new byte[24];
                    header[0] = (byte) 0x80;
                    header[10] = 2;
                    header[15] = (byte) sender;
                    int flags = sender == transmitters ? MergedFrame.LATE : 0;
                    long timeUs = Air.EPOCH_US + second * Micros.SECOND;
                    var frame = new MergedFrame(
                            timeUs, MacHeader.of(header), 100, Modulation.legacy(2, false), flags, radios);
                    writer.write(frame, new byte[0]);
                }
            }
        }
        return file.toString();
    }

    @Test
    void twoRecordingsAreComparedOverTheWholeIntervalsThatTheyShare() throws IOException {
        assertThat(ab(record("a<b>.pcapng", 0, 75, 2, 3), record("b.pcapng", 10, 200, 3, 1)))
                .isZero();
        JsonNode tables = new ObjectMapper().readTree(out.toString()).get("tables");
        JsonNode sides = tables.get("recordings");
        assertThat(sides.findValuesAsText("frames")).containsExactly("120", "180");
        assertThat(sides.findValuesAsText("heardOnce")).containsExactly("0", "180");
        assertThat(sides.findValuesAsText("ownTransmitters")).containsExactly("0", "1");
        assertThat(sides.findValuesAsText("late")).containsExactly("60", "60");
        assertThat(tables.at("/significance/0/gain").asDouble()).isEqualTo(0.5);
        assertThat(folder.resolve("ab.html")).content().contains("a&lt;b&gt;.pcapng", "<svg");
    }

    @ParameterizedTest
    @CsvSource({"100, 200, do not overlap", "30, 200, share only 30 s", "1, 0, has no frames"})
    void recordingsWithTooLittleInCommonGetOneLine(int fromS, int untilS, String cause) throws IOException {
        assertThat(ab(record("a.pcapng", 0, 60, 1, 1), record("b.pcapng", fromS, untilS, 1, 1)))
                .isOne();
        assertThat(err.toString()).hasLineCount(1).contains(cause);
    }

    @Test
    void aReportNeverOverwritesARecording() throws IOException {
        String file = record("a.pcapng", 0, 60, 1, 1);
        byte[] before = Files.readAllBytes(Path.of(file));
        assertThat(run("ab", file, file, "-o", file)).isOne();
        assertThat(Path.of(file)).hasBinaryContent(before);
    }

    @ParameterizedTest
    @CsvSource({
        "compare nonsense, 2, no experiment is called nonsense",
        "demo --site nowhere, 2, --site must be",
        "compare --seeds 0, 2, --seeds must be",
        "compare --minutes NaN, 2, --minutes must be",
        "compare single --plot p.svg, 2, --plot needs",
        "compare -o no/such/report.html, 1, there is no folder"
    })
    void aMistakeIsNamedBeforeAnythingRuns(String line, int exit, String cause) {
        assertThat(run(line.split(" ", -1))).isEqualTo(exit);
        assertThat(err.toString()).hasLineCount(1).contains(cause);
    }
}
