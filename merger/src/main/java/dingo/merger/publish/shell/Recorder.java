package dingo.merger.publish.shell;

import dingo.error.Failure;
import dingo.merger.publish.RecordingWriter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.runtime.core.Ticker;
import dingo.runtime.shell.SystemTime;
import dingo.wifi.frame.MergedFrame;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the recording on its own thread, so that a slow or full disk never holds up the stream. */
public final class Recorder implements Consumer<MergedFrame>, Ticker, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    private static final int CHUNK_FRAMES = 2048;
    private static final int MAX_CHUNKS = 256;
    private static final long CHUNK_US = 100 * Micros.MILLISECOND;
    private static final long CLOSE_TIMEOUT_SECONDS = 10;

    /** What became of the frames that were to be recorded. */
    public enum Counter {
        RECORDED,
        DROPPED_DISK_SLOW,
        DROPPED_WRITE_FAILED
    }

    private final RecordingWriter recording;
    private final Counters<Counter> counters = new Counters<>(Counter.class);
    private final BlockingQueue<List<MergedFrame>> chunks = new ArrayBlockingQueue<>(MAX_CHUNKS);
    private final Thread thread = new Thread(this::writeChunks, "recorder");
    private final Throttle slowLog = new Throttle(Duration.ofSeconds(30));
    private List<MergedFrame> chunk = new ArrayList<>();
    private long handOverUs;
    private volatile boolean failing;

    public Recorder(Path file, RecordingWriter.Rotation rotation) {
        try {
            recording = new RecordingWriter(file, rotation, SystemTime.nowUs());
        } catch (IOException e) {
            throw new Failure("cannot record to " + file, e);
        }
        LOG.info("Recording to {}", recording.file());
        thread.setDaemon(true);
        thread.start();
    }

    /** Called on the daemon's thread, as {@link #tick} is. */
    @Override
    public void accept(MergedFrame frame) {
        chunk.add(frame);
        if (chunk.size() >= CHUNK_FRAMES) handOver();
    }

    @Override
    public long tick(long nowUs) {
        if (nowUs >= handOverUs && !chunk.isEmpty()) {
            handOver();
            handOverUs = nowUs + CHUNK_US;
        }
        return chunk.isEmpty() ? Micros.NEVER : handOverUs;
    }

    public Counters<Counter> counters() {
        return counters;
    }

    public boolean isFailing() {
        return failing;
    }

    /** Call once the daemon's thread has stopped. */
    @Override
    public void close() {
        handOver();
        try {
            if (chunks.offer(List.of(), CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                thread.join(1000 * CLOSE_TIMEOUT_SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void handOver() {
        if (chunk.isEmpty()) return;
        if (!chunks.offer(chunk)) {
            counters.add(Counter.DROPPED_DISK_SLOW, chunk.size());
            if (slowLog.allows(SystemTime.nowUs())) {
                LOG.warn("The disk cannot keep up; the recording is missing frames");
            }
        }
        chunk = new ArrayList<>();
    }

    /** An empty chunk marks the end. */
    private void writeChunks() {
        try (recording) {
            for (List<MergedFrame> frames = chunks.take(); !frames.isEmpty(); frames = chunks.take()) write(frames);
        } catch (IOException e) {
            LOG.error("Cannot close {}: {}", recording.file(), Failure.reason(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void write(List<MergedFrame> frames) {
        long before = recording.recorded();
        try {
            recording.write(frames, SystemTime.nowUs());
            counters.add(Counter.RECORDED, frames.size());
            if (failing) LOG.info("Recording to {} again", recording.file());
            failing = false;
        } catch (IOException e) {
            long saved = recording.recorded() - before;
            counters.add(Counter.RECORDED, saved);
            counters.add(Counter.DROPPED_WRITE_FAILED, frames.size() - saved);
            if (!failing) {
                LOG.error(
                        "Cannot record to {}: {}. The stream goes on, and recording resumes when it can",
                        recording.file(),
                        Failure.reason(e));
            }
            failing = true;
        }
    }
}
