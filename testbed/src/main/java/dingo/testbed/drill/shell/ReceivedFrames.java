package dingo.testbed.drill.shell;

import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.frame.MergedFrame;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Which of the {@link NumberedSniffer}s' frames a stream or a recording has had. Any thread may use it. */
final class ReceivedFrames {
    private final Map<Integer, BitSet> byRun = new HashMap<>();

    /** Reads all the recordings in a folder. */
    static ReceivedFrames recordedIn(Path folder) throws IOException {
        var seen = new ReceivedFrames();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.pcapng")) {
            for (Path file : files) {
                try (var reader = MergedFrameReader.open(file)) {
                    for (MergedFrame frame; (frame = reader.next()) != null; ) seen.add(frame);
                }
            }
        }
        return seen;
    }

    synchronized void add(MergedFrame frame) {
        byRun.computeIfAbsent(NumberedSniffer.runOf(frame), run -> new BitSet()).set(NumberedSniffer.numberOf(frame));
    }

    synchronized boolean hasAll(int run, int from, int until) {
        return byRun.getOrDefault(run, new BitSet()).nextClearBit(from) >= until;
    }

    /** {@code other} must be a copy that no thread adds to. */
    synchronized boolean hasAll(ReceivedFrames other) {
        return other.byRun.entrySet().stream()
                .allMatch(run -> run.getValue().stream().allMatch(number -> hasAll(run.getKey(), number, number + 1)));
    }

    synchronized int newest(int run) {
        return byRun.getOrDefault(run, new BitSet()).length() - 1;
    }

    synchronized int count() {
        return byRun.values().stream().mapToInt(BitSet::cardinality).sum();
    }

    synchronized ReceivedFrames copy() {
        var copy = new ReceivedFrames();
        byRun.forEach((run, numbers) -> copy.byRun.put(run, (BitSet) numbers.clone()));
        return copy;
    }
}
