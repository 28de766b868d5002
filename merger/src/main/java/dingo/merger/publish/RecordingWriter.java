package dingo.merger.publish;

import dingo.merger.dedup.FrameSink;
import dingo.runtime.core.Micros;
import dingo.wifi.capture.FileNames;
import dingo.wifi.capture.PcapngWriter;
import dingo.wifi.frame.MergedFrame;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A pcapng recording that may rotate. It never cuts what a file already holds: it adds a section to a whole pcapng file,
 * and moves on to a numbered name beside any other. Used by one thread.
 */
public final class RecordingWriter implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(RecordingWriter.class);
    private static final int SECTION_MAGIC = 0x0a0d0d0a;
    private static final int SMALLEST_BLOCK = 12;

    /** When to begin a new file; 0 for never. */
    public record Rotation(long bytes, Duration time) {
        public static final Rotation NONE = new Rotation(0, Duration.ZERO);

        boolean isSet() {
            return bytes > 0 || !time.isZero();
        }
    }

    private final Path name;
    private final Rotation rotation;
    private final UnaryOperator<OutputStream> disk;
    private Path file;

    private @Nullable Open open;
    private long wholeBytes;
    private long recorded;
    private int unflushed;
    private boolean fileHasFrames;

    private record Open(FileChannel channel, PcapngWriter writer, long startBytes, long sinceUs) {}

    public RecordingWriter(Path name, Rotation rotation, long nowUs) throws IOException {
        this(name, rotation, nowUs, UnaryOperator.identity());
    }

    RecordingWriter(Path name, Rotation rotation, long nowUs, UnaryOperator<OutputStream> disk) throws IOException {
        this.disk = disk;
        this.name = name;
        this.rotation = rotation;
        file = name;
        if (rotation.isSet()) {
            file = nextFreeName(name);
        } else {
            file = fileToAppendTo(name);
        }
        write(List.of(), nowUs);
    }

    /** The file itself if a pcapng section can be added to it, and otherwise a new one beside it. */
    public static Path fileToAppendTo(Path name) throws IOException {
        if (!Files.isRegularFile(name) || endsWhole(name)) return name;
        Path beside = nextFreeName(name);
        LOG.warn("{} is not a whole pcapng file, so it is left as it is; recording to {}", name, beside);
        return beside;
    }

    /** Hands the frames to the system. After a failure the file is whole, and the next call tries it again. */
    public void write(List<MergedFrame> frames, long nowUs) throws IOException {
        try {
            Open current = open == null ? open(nowUs) : open;
            for (MergedFrame frame : frames) {
                if (fileHasFrames && isFull(current, nowUs)) {
                    flush(current);
                    close();
                    file = nextFreeName(name);
                    fileHasFrames = false;
                    current = open(nowUs);
                }
                current.writer().write(frame, FrameSink.NO_BODY);
                fileHasFrames = true;
                unflushed++;
            }
            flush(current);
        } catch (IOException e) {
            abandon();
            throw e;
        }
    }

    /** Frames that are in a file. A write that fails may still have put some in the file before a rotation. */
    public long recorded() {
        return recorded;
    }

    public Path file() {
        return file;
    }

    @Override
    public void close() throws IOException {
        if (open != null) open.writer().close();
        open = null;
    }

    private void flush(Open current) throws IOException {
        current.writer().flush();
        wholeBytes = current.channel().size();
        recorded += unflushed;
        unflushed = 0;
    }

    private boolean isFull(Open current, long nowUs) {
        return (rotation.bytes() > 0 && current.startBytes() + current.writer().bytesWritten() >= rotation.bytes())
                || (!rotation.time().isZero() && nowUs - current.sinceUs() >= Micros.of(rotation.time()));
    }

    private Open open(long nowUs) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        wholeBytes = channel.size();
        open = new Open(channel, new PcapngWriter(disk.apply(Channels.newOutputStream(channel))), wholeBytes, nowUs);
        return open;
    }

    /** Takes back the part of a block that a failed write may have left. */
    private void abandon() throws IOException {
        unflushed = 0;
        fileHasFrames &= wholeBytes > 0;
        if (open == null) return;
        try (FileChannel channel = open.channel()) {
            open = null;
            if (channel.isOpen() && Files.isRegularFile(file)) channel.truncate(wholeBytes);
        }
    }

    /** Numbers go on from the highest there, so that names stay in time order when old files are deleted. */
    private static Path nextFreeName(Path name) throws IOException {
        String text = FileNames.lastName(name);
        int dot = text.lastIndexOf('.') > 0 ? text.lastIndexOf('.') : text.length();
        String stem = text.substring(0, dot);
        int number = 1 + highestNumber(name, stem, text.substring(dot));
        return name.resolveSibling(
                FileNames.path(String.format(Locale.ROOT, "%s-%05d%s", stem, number, text.substring(dot)))
                        .getFileName());
    }

    private static int highestNumber(Path name, String stem, String extension) throws IOException {
        Pattern numbered = Pattern.compile(Pattern.quote(stem) + "-(\\d{5,9})" + Pattern.quote(extension));
        try (Stream<Path> files = Files.list(name.toAbsolutePath().resolveSibling("."))) {
            return files.map(path -> numbered.matcher(FileNames.lastName(path)))
                    .filter(Matcher::matches)
                    .mapToInt(match -> Integer.parseInt(match.group(1)))
                    .max()
                    .orElse(0);
        }
    }

    /** A block begins and ends with its length, so the last one can be checked from the end. */
    private static boolean endsWhole(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            var in = new DataInputStream(Channels.newInputStream(channel));
            long size = channel.size();
            if (size == 0) return true;
            if (size < SMALLEST_BLOCK || size % 4 != 0 || in.readInt() != SECTION_MAGIC) return false;
            channel.position(size - 4);
            int length = Integer.reverseBytes(in.readInt());
            if (length < SMALLEST_BLOCK || length > size) return false;
            channel.position(size - length + 4);
            return Integer.reverseBytes(in.readInt()) == length;
        }
    }
}
