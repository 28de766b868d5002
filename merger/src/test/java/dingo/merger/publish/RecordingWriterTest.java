package dingo.merger.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.runtime.core.Micros;
import dingo.testing.Samples;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.frame.MergedFrame;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingWriterTest {
    private static final RecordingWriter.Rotation EACH_SECOND = new RecordingWriter.Rotation(0, Duration.ofSeconds(1));

    @TempDir
    Path folder;

    private long room = Long.MAX_VALUE;

    @Test
    void aRestartAddsToAWholeFile() throws IOException {
        record(RecordingWriter.Rotation.NONE, frames(0, 3));
        record(RecordingWriter.Rotation.NONE, frames(3, 5));
        assertThat(read("air.pcapng")).isEqualTo(frames(0, 5));
    }

    @Test
    void aCutOrForeignFileIsLeftAsItIs() throws IOException {
        record(RecordingWriter.Rotation.NONE, frames(0, 3));
        Path file = folder.resolve("air.pcapng");
        byte[] cut = Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 8);
        int number = 0;
        for (byte[] content : List.of(cut, "some notes, kept".getBytes(StandardCharsets.UTF_8))) {
            Files.write(file, content);
            record(RecordingWriter.Rotation.NONE, frames(3, 5));
            assertThat(file).hasBinaryContent(content);
            assertThat(read("air-0000" + ++number + ".pcapng")).isEqualTo(frames(3, 5));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void rotationBySizeLosesNothingAndLeavesNoEmptyFile(int bytes) throws IOException {
        record(new RecordingWriter.Rotation(bytes, Duration.ZERO), frames(0, 40));
        var all = new ArrayList<MergedFrame>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                List<MergedFrame> frames = read(file.getFileName().toString());
                assertThat(frames).isNotEmpty();
                assertThat(Files.size(file)).isLessThan(bytes + 400);
                all.addAll(frames);
            }
        }
        assertThat(all).isEqualTo(frames(0, 40));
    }

    @Test
    void rotationByTimeGoesOnFromTheHighestNumber() throws IOException {
        Files.createFile(folder.resolve("air-00007.pcapng"));
        try (RecordingWriter recording = open(EACH_SECOND)) {
            recording.write(frames(0, 1), 0);
            recording.write(frames(1, 2), Micros.SECOND - 1);
            recording.write(frames(2, 3), Micros.SECOND);
        }
        assertThat(read("air-00008.pcapng")).isEqualTo(frames(0, 2));
        assertThat(read("air-00009.pcapng")).isEqualTo(frames(2, 3));
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 500, 1500, 2500})
    void aFullDiskLeavesWholeFilesAnExactCountAndARecordingThatResumes(int bytesLeft) throws IOException {
        long saved;
        try (RecordingWriter recording = open(new RecordingWriter.Rotation(1000, Duration.ZERO))) {
            recording.write(frames(0, 2), 0);
            room = bytesLeft;
            assertThatThrownBy(() -> recording.write(frames(2, 50), 0)).hasMessage("No space left on device");
            saved = recording.recorded();
            room = Long.MAX_VALUE;
            recording.write(frames(50, 52), 0);
        }
        var all = new ArrayList<MergedFrame>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                all.addAll(read(file.getFileName().toString()));
            }
        }
        assertThat(all)
                .isEqualTo(Stream.concat(frames(0, (int) saved).stream(), frames(50, 52).stream())
                        .toList());
    }

    private RecordingWriter open(RecordingWriter.Rotation rotation) throws IOException {
        return new RecordingWriter(folder.resolve("air.pcapng"), rotation, 0, disk -> new FilterOutputStream(disk) {
            @Override
            public void write(int octet) throws IOException {
                if (room-- <= 0) throw new IOException("No space left on device");
                out.write(octet);
            }
        });
    }

    private void record(RecordingWriter.Rotation rotation, List<MergedFrame> frames) throws IOException {
        try (RecordingWriter recording = open(rotation)) {
            recording.write(frames, 0);
        }
    }

    private static List<MergedFrame> frames(int from, int to) {
        return IntStream.range(from, to).mapToObj(Samples::merged).toList();
    }

    private List<MergedFrame> read(String name) throws IOException {
        var frames = new ArrayList<MergedFrame>();
        try (MergedFrameReader reader = MergedFrameReader.open(folder.resolve(name))) {
            for (MergedFrame frame = reader.next(); frame != null; frame = reader.next()) frames.add(frame);
        }
        return frames;
    }
}
