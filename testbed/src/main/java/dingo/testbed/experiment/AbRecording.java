package dingo.testbed.experiment;

import dingo.error.Failure;
import dingo.runtime.core.Micros;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One side of an A/B test: a file that is read once for its extent, and once more for the span that both share. */
final class AbRecording {
    private static final int NAMES_MAX = 1_000_000;

    final Path file;
    final long firstUs;
    final long lastUs;
    final Set<Long> transmitters = new HashSet<>();
    final Set<String> radios = new HashSet<>();
    final List<String> warnings = new ArrayList<>();
    long corrupt;
    long late;
    private long unlisted;

    AbRecording(Path file) {
        this.file = file;
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new Failure(file + " is not a plain file; a recording is read twice, so save it first");
        }
        var times = new LongSummaryStatistics();
        String damage = read(frame -> {
            if (!frame.corrupt() && !frame.late()) times.accept(frame.timeUs());
        });
        if (times.getCount() == 0) throw new Failure(damage != null ? damage : file + " has no frames to compare");
        if (damage != null) warnings.add(damage + ".");
        firstUs = times.getMin();
        lastUs = times.getMax();
    }

    /** A late frame may repeat another, and a corrupt one cannot be matched with its copies, so neither counts. */
    CapturedFrames tally(TimeSpan span) {
        var captured = new CapturedFrames(span);
        read(frame -> {
            if (!span.contains(frame.timeUs())) return;
            if (frame.corrupt()) {
                corrupt++;
            } else if (frame.late()) {
                late++;
            } else {
                captured.addFrame(frame.timeUs(), frame.receivers().size());
                for (Receiver receiver : frame.receivers()) list(radios, receiver.radio());
                if (MacAddress.isStation(frame.header().transmitter())) {
                    list(transmitters, frame.header().transmitter());
                }
            }
        });
        if (unlisted > 0) {
            warnings.add(file + " names over " + NAMES_MAX + " transmitters or radios; " + unlisted
                    + " mentions of further ones are not counted.");
        }
        long empty = Arrays.stream(captured.byInterval())
                .filter(frames -> frames == 0)
                .count();
        if (empty > 0) {
            warnings.add(file + " has no frames in " + empty + " of the " + span.intervals()
                    + " intervals. If its sniffers or its merger were down, the comparison is unfair.");
        }
        return captured;
    }

    String extent() {
        return file + " runs from " + time(firstUs) + " to " + time(lastUs);
    }

    static Instant time(long timeUs) {
        return Instant.ofEpochSecond(Math.floorDiv(timeUs, Micros.SECOND));
    }

    private <T> void list(Set<T> names, T name) {
        if (names.size() < NAMES_MAX) {
            names.add(name);
        } else if (!names.contains(name)) {
            unlisted++;
        }
    }

    /** Returns why the file ended early, if it did. */
    private @Nullable String read(Consumer<MergedFrame> each) {
        try (MergedFrameReader reader = MergedFrameReader.open(file)) {
            for (MergedFrame frame = reader.next(); frame != null; frame = reader.next()) each.accept(frame);
            return reader.capture().damage();
        }
    }
}
