package dingo.api;

import dingo.proto.stream.Subscription;
import dingo.runtime.text.Text;
import dingo.wifi.frame.MergedFrame;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Carries frames from the network's thread to the caller's. */
final class FrameBuffer implements Subscription.Handler {
    private final int capacity;
    private final Deque<MergedFrame> frames = new ArrayDeque<>();
    private long droppedFull;
    private boolean closed;
    private @Nullable String refusal;

    FrameBuffer(int capacity) {
        this.capacity = capacity;
    }

    /** Drops the newest when full: waiting would let the lease lapse, and that loss cannot be counted. */
    @Override
    public synchronized void frame(MergedFrame frame, long nowUs) {
        refusal = null;
        if (frames.size() >= capacity) {
            droppedFull++;
            return;
        }
        frames.add(frame);
        notifyAll();
    }

    @Override
    public synchronized void refused(String reason) {
        refusal = reason;
        notifyAll();
    }

    synchronized Optional<Frame> next(Duration timeout) throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        long timeoutNanos = Math.max(0, TimeUnit.NANOSECONDS.convert(timeout));
        while (!closed) {
            if (!frames.isEmpty()) return Optional.of(new Frame(frames.remove()));
            String reason = refusal;
            refusal = null;
            if (reason != null) throw new IOException("the merger refused: " + Text.printable(reason));
            long leftNanos = timeoutNanos - (System.nanoTime() - startNanos);
            if (leftNanos <= 0) return Optional.empty();
            TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
        }
        throw new IOException("the subscriber is closed");
    }

    synchronized long droppedFull() {
        return droppedFull;
    }

    /** Returns whether it was open. */
    synchronized boolean close() {
        boolean wasOpen = !closed;
        closed = true;
        notifyAll();
        return wasOpen;
    }
}
