package dingo.merger.publish.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dingo.merger.dedup.FrameSink;
import dingo.merger.publish.FrameWriter;
import dingo.testing.Samples;
import dingo.wifi.frame.MergedFrame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundWriterTest {
    private final Disk disk = new Disk();

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2048, 13_000})
    void everyFrameIsWrittenInOrderBeforeItCloses(int count) throws IOException {
        List<MergedFrame> frames =
                IntStream.range(0, count).mapToObj(Samples::merged).toList();
        try (var writer = new BackgroundWriter(disk)) {
            for (MergedFrame frame : frames) writer.accept(frame, FrameSink.NO_BODY);
        }
        assertThat(disk.written).isEqualTo(frames);
        assertThat(disk.closed).isTrue();
    }

    @Test
    void aFailedWriteIsThrownAsItWasAndTheFileIsStillClosed() {
        disk.full = true;
        var writer = new BackgroundWriter(disk);
        writer.accept(Samples.merged(1), FrameSink.NO_BODY);
        assertThatIOException().isThrownBy(writer::close).withMessage("No space left on device");
        assertThat(disk.closed).isTrue();
    }

    private static final class Disk implements FrameWriter {
        final List<MergedFrame> written = new ArrayList<>();
        boolean full;
        boolean closed;

        @Override
        public void write(MergedFrame frame, byte[] body) throws IOException {
            if (full) throw new IOException("No space left on device");
            written.add(frame);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {
            closed = true;
        }
    }
}
