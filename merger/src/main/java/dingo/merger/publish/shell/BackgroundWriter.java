package dingo.merger.publish.shell;

import dingo.merger.dedup.FrameSink;
import dingo.merger.publish.FrameWriter;
import dingo.wifi.frame.MergedFrame;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Encodes and writes frames on a second thread, while the merge goes on. A failed write surfaces in a later call. */
public final class BackgroundWriter implements FrameSink, Closeable {
    private static final int CHUNK_FRAMES = 2048;
    private static final int MAX_CHUNKS = 4;

    private final FrameWriter writer;
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final Deque<Future<?>> writing = new ArrayDeque<>();
    private MergedFrame[] frames = new MergedFrame[CHUNK_FRAMES];
    private byte[][] bodies = new byte[CHUNK_FRAMES][];
    private int size;

    public BackgroundWriter(FrameWriter writer) {
        this.writer = writer;
    }

    @Override
    public void accept(MergedFrame frame, byte[] body) {
        frames[size] = frame;
        bodies[size++] = body;
        if (size < CHUNK_FRAMES) return;
        try {
            handOver(MAX_CHUNKS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        try (writer) {
            handOver(0);
        } finally {
            thread.shutdownNow();
        }
    }

    private void handOver(int leaveWaiting) throws IOException {
        MergedFrame[] fullFrames = frames;
        byte[][] fullBodies = bodies;
        int count = size;
        writing.add(thread.submit(() -> {
            for (int i = 0; i < count; i++) writer.write(fullFrames[i], fullBodies[i]);
            return count;
        }));
        frames = new MergedFrame[CHUNK_FRAMES];
        bodies = new byte[CHUNK_FRAMES][];
        size = 0;
        try {
            while (writing.size() > leaveWaiting) writing.remove().get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }
}
