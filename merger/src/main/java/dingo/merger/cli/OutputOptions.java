package dingo.merger.cli;

import dingo.error.Failure;
import dingo.merger.publish.FrameWriter;
import dingo.merger.publish.RecordingWriter;
import dingo.wifi.capture.FileNames;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and in what form a command writes merged frames. With neither option, as text on standard output. */
final class OutputOptions {
    @Option(names = "--json", description = "Write JSON lines.")
    private boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write pcapng; - is standard output.")
    private @Nullable Path output;

    /** The file that will be written, if it is not standard output. */
    Optional<Path> file() {
        return Optional.ofNullable(output).filter(path -> !path.toString().equals("-"));
    }

    boolean isPcapng() {
        return output != null && !json;
    }

    /** For a merge, which can be run again: an existing file is replaced. */
    FrameWriter replace(Function<OutputStream, FrameWriter> pcapng) {
        return open(false, pcapng);
    }

    /** For a live stream, which cannot: an existing file is added to. */
    FrameWriter append() {
        return open(true, FrameWriter::pcapng);
    }

    private FrameWriter open(boolean append, Function<OutputStream, FrameWriter> pcapng) {
        try {
            Path path = file().orElse(null);
            if (path != null && append && isPcapng()) path = RecordingWriter.fileToAppendTo(path);
            OutputStream out = path == null
                    ? new FileOutputStream(FileDescriptor.out)
                    : Files.newOutputStream(
                            path,
                            StandardOpenOption.CREATE,
                            append ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING);
            if (json) return FrameWriter.json(out);
            return output == null ? FrameWriter.text(out) : pcapng.apply(out);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Whether a failed write only means that the reader, such as {@code head}, has had enough. */
    boolean readerLeft(IOException e) {
        return Failure.reason(e).contains("Broken pipe");
    }

    Failure failure(IOException e) {
        return new Failure("cannot write " + file().map(FileNames::text).orElse("to standard output"), e);
    }
}
