package dingo.sniffer.device;

import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.sniffer.hop.Tuner;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.radioheader.DecodedFrame;
import dingo.wifi.radioheader.SkipReason;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A capture file or pipe. It waits when the queue is full, and so loses nothing. */
final class ReplaySource extends FrameSource {
    private static final SkipReason[] REASONS = SkipReason.values();

    private final CaptureReader capture;
    private final boolean isFile;
    private final @Nullable ReplayPacer pacer;
    private volatile @Nullable String damage;

    private ReplaySource(CaptureReader capture, boolean isFile, double speed) {
        this.capture = capture;
        this.isFile = isFile;
        pacer = speed == UNPACED ? null : new ReplayPacer(speed);
    }

    static ReplaySource open(Path file, double speed) {
        if (file.toString().equals("-")) {
            return new ReplaySource(CaptureReader.open(System.in, "standard input"), false, speed);
        }
        return new ReplaySource(CaptureReader.open(file), Files.isRegularFile(file), speed);
    }

    @Override
    public void read(FrameQueue queue) throws InterruptedException {
        try (capture) {
            for (DecodedFrame frame = next(); frame != null; frame = next()) {
                if (pacer != null) {
                    long nowUs = SystemTime.nowUs();
                    TimeUnit.MICROSECONDS.sleep(pacer.dueUs(frame.report().timeUs(), nowUs) - nowUs);
                }
                queue.put(frame.report(), frame.body());
            }
            if (!Thread.currentThread().isInterrupted()) damage = capture.damage();
        }
    }

    @Override
    @Nullable
    public Tuner tuner(EventLoop loop) {
        return null;
    }

    @Override
    public void stop(Thread reader) {
        reader.interrupt();
    }

    @Override
    public boolean isFile() {
        return isFile;
    }

    @Override
    @Nullable
    public String damage() {
        return damage;
    }

    private @Nullable DecodedFrame next() {
        DecodedFrame frame = capture.next();
        for (SkipReason reason : REASONS) {
            long more = capture.skipped(reason) - skipped.get(reason);
            if (more > 0) skipped.add(reason, more);
        }
        return frame;
    }
}
