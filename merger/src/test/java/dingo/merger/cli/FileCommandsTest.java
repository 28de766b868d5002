package dingo.merger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.merger.Scene;
import dingo.merger.files.Traces;
import dingo.runtime.cli.Cli;
import dingo.runtime.core.Micros;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.radioheader.DecodedFrame;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCommandsTest {
    @TempDir
    Path folder;

    private final Scene scene = new Scene(1, 3);
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private Path wide;
    private Path narrow;
    private Path output;

    @BeforeEach
    void writeTraces() throws IOException {
        narrow = scene.radio().hearing(station -> station < 4).writeTo(folder.resolve("narrow.pcap"));
        wide = scene.radio().writeTo(folder.resolve("wide.pcap"));
        output = folder.resolve("out.pcapng");
    }

    private int merger(Object... arguments) {
        return Cli.commandLine(new ServeCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    }

    private List<byte[]> framesIn(Path file) {
        var frames = new ArrayList<byte[]>();
        try (var reader = CaptureReader.open(file)) {
            for (DecodedFrame frame; (frame = reader.next()) != null; ) frames.add(frame.copyFrame());
        }
        return frames;
    }

    @Test
    void aMergeKeepsWholeFramesUnlessToldToCutThem() {
        assertThat(merger("merge", "-o", output, wide)).isZero();
        assertThat(framesIn(output)).containsExactlyElementsOf(framesIn(wide));
        assertThat(merger("merge", "--headers-only", "-o", output, wide, narrow))
                .isZero();
        assertThat(framesIn(output)).hasSize(scene.transmissionsHeard()).allMatch(frame -> frame.length <= 26);
        assertThat(err.toString()).contains("wrote " + scene.transmissionsHeard() + " frames", "TSFT, the reference");
    }

    @Test
    void anInputIsNeverOverwrittenEvenUnderAnotherName() throws IOException {
        byte[] before = Files.readAllBytes(wide);
        assertThat(merger("merge", "-o", Files.createLink(folder.resolve("link"), wide), narrow, wide))
                .isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains("also an input");
        assertThat(wide).hasBinaryContent(before);
    }

    @Test
    void aMissingInputLeavesTheOutputAlone() throws IOException {
        Files.writeString(output, "precious");
        assertThat(merger("merge", "-o", output, wide, folder.resolve("absent.pcap")))
                .isEqualTo(1);
        assertThat(err.toString()).hasLineCount(1).contains("absent.pcap", "no such file");
        assertThat(output).hasContent("precious");
    }

    @Test
    void aCutFileGivesItsWholeFramesAndAWarning() throws IOException {
        int whole = framesIn(wide).size();
        byte[] bytes = Files.readAllBytes(wide);
        Files.write(wide, Arrays.copyOf(bytes, bytes.length - 3));
        assertThat(merger("merge", "-o", output, wide)).isZero();
        assertThat(framesIn(output)).hasSize(whole - 1);
        assertThat(err.toString()).contains("warning: " + wide + " is cut short");
    }

    @Test
    void aFullDiskIsReported() {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        assertThat(merger("merge", "-o", "/dev/full", wide)).isEqualTo(1);
        assertThat(err.toString()).hasLineCount(1).contains("cannot write /dev/full");
    }

    @Test
    void rankPrintsCumulativeCoverageAndTopMergesOnlyTheBest() throws IOException {
        assertThat(merger("rank", "--json", "--method", "greedy", narrow, wide)).isZero();
        JsonNode order = new ObjectMapper().readTree(out.toString()).path("order");
        assertThat(order.findValuesAsText("trace")).containsExactly(wide.toString(), narrow.toString());
        assertThat(order.path(0).path("coverage").asDouble())
                .isEqualTo((double) framesIn(wide).size() / scene.transmissionsHeard());
        assertThat(order.path(1).path("coverage").asDouble()).isEqualTo(1);

        assertThat(merger("merge", "--top", 1, "-o", output, narrow, wide)).isZero();
        assertThat(framesIn(output)).hasSameSizeAs(framesIn(wide));
    }

    @Test
    void progressShowsOnlyOnLongWork() {
        var clock = new AtomicLong();
        try (var traces = new Traces(List.of(wide))) {
            var line = new ProgressLine(new PrintWriter(err), traces.all(), clock::get);
            line.at("Merging", 0);
            assertThat(err.toString()).isEmpty();
            clock.set(2 * Micros.SECOND);
            line.at("Merging", wide.toFile().length());
            assertThat(err.toString()).startsWith("Merging: 100%");
        }
    }
}
