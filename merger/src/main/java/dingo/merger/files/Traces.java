package dingo.merger.files;

import dingo.error.Failure;
import dingo.wifi.capture.CaptureInterface;
import dingo.wifi.capture.CaptureMetadata;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.capture.FileNames;
import dingo.wifi.capture.MergedFileWriter;
import dingo.wifi.radioheader.SkipReason;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The traces in the files that a user named. A pipe is copied to a temporary file, since a merge reads twice. */
public final class Traces implements AutoCloseable {
    public static final int MAX_TRACES = 1000;

    /** What a trace's reader and queue take, even if it is short. */
    private static final int HEAP_A_TRACE = 256 << 10;

    private final List<Trace> traces = new ArrayList<>();
    private final Set<String> radios = new HashSet<>();
    private final List<Path> spooled = new ArrayList<>();
    private final CaptureMetadata metadata = new CaptureMetadata();
    private final boolean oneFile;
    // Of the file last added.
    private boolean readToEnd;
    private boolean hasOtherRecords;

    private @Nullable CaptureReader otherRecords;
    private long memoryBytes;

    public Traces(List<Path> files) {
        try {
            oneFile = files.size() == 1;
            for (Path file : files) {
                add(
                        file,
                        files.stream()
                                        .filter(other -> stem(other).equals(stem(file)))
                                        .count()
                                == 1);
            }
            if (memoryBytes > Runtime.getRuntime().maxMemory() * 3 / 4) {
                throw new Failure(traces.size()
                        + " traces are too many for this heap; give it more, as with DINGO_JAVA_OPTS=-Xmx2g");
            }
        } catch (Failure e) {
            close();
            throw e;
        }
    }

    public List<Trace> all() {
        return List.copyOf(traces);
    }

    /** For writing the merge of so many of the traces. It is valid until these are closed. */
    public MergedFileWriter.Inputs inputs(int merged) {
        if (oneFile && !readToEnd) {
            try (CaptureReader reader = CaptureReader.open(traces.get(0).file(), metadata)) {
                while (!readToEnd) readToEnd = reader.next() == null;
                hasOtherRecords = !reader.skipped().isEmpty();
            }
        }
        if (oneFile && hasOtherRecords && otherRecords == null) {
            otherRecords = CaptureReader.openForOtherRecords(traces.get(0).file());
        }
        return new MergedFileWriter.Inputs(metadata, oneFile && merged == 1, otherRecords);
    }

    public boolean metadataOverflowed() {
        return metadata.overflowed();
    }

    @Override
    public void close() {
        if (otherRecords != null) otherRecords.close();
        for (Path file : spooled) file.toFile().delete();
    }

    private void add(Path named, boolean stemIsUnique) {
        boolean isPipe = named.toString().equals("-")
                || (Files.exists(named) && !Files.isRegularFile(named) && !Files.isDirectory(named));
        Path file = isPipe ? spool(named) : named;
        List<CaptureInterface> interfaces;
        long decoderBytes;
        long foreignRecords;
        try (CaptureReader reader = CaptureReader.open(file, metadata)) {
            // A radio may first appear anywhere in such a file, so it is read to its end.
            boolean more = reader.mayGainInterfaces();
            readToEnd = more;
            while (more) more = reader.next() != null;
            interfaces = reader.interfaces().stream()
                    .filter(CaptureInterface::isWireless)
                    .toList();
            hasOtherRecords = !reader.skipped().isEmpty();
            decoderBytes = reader.decoderMemoryBytes();
            foreignRecords = interfaces.size() > 1 ? reader.skipped(SkipReason.NOT_802_11) : 0;
        }
        String name = stemIsUnique ? stem(named) : FileNames.text(named);
        for (CaptureInterface source : interfaces) {
            if (traces.size() == MAX_TRACES) {
                throw new Failure("there are more than " + MAX_TRACES + " traces; merge them in groups");
            }
            String suffix = interfaces.size() > 1 ? "#" + source.label() : "";
            String radio = name + suffix;
            for (int copy = 2; !radios.add(radio); copy++) radio = name + suffix + "~" + copy;
            traces.add(new Trace(
                    FileNames.text(named) + suffix,
                    radio,
                    file,
                    source.index(),
                    interfaces.size() > 1,
                    foreignRecords));
            foreignRecords = 0;
            memoryBytes += HEAP_A_TRACE + decoderBytes;
        }
    }

    private Path spool(Path pipe) {
        boolean standardInput = pipe.toString().equals("-");
        try (InputStream in = standardInput ? System.in : Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("dingo-" + (standardInput ? "stdin" : "pipe") + "-", ".capture");
            spooled.add(copy);
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        } catch (IOException e) {
            throw new Failure("cannot copy " + pipe + " to a temporary file", e);
        }
    }

    private static String stem(Path file) {
        return FileNames.lastName(file)
                .replaceFirst("(?i)(?<=.)\\.(pcapng|pcap|cap|kismet)(\\.(gz|zst|lz4|xz|bz2))?$", "");
    }
}
