package dingo.sniffer.device;

import dingo.runtime.core.Counters;
import dingo.runtime.shell.EventLoop;
import dingo.sniffer.core.Sniffer;
import dingo.sniffer.hop.Tuner;
import dingo.wifi.radioheader.SkipReason;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An open interface or recording. Another thread may call any method while {@link #read} runs. */
public abstract class FrameSource {
    public static final double UNPACED = Double.POSITIVE_INFINITY;

    public final Counters<SkipReason> skipped = new Counters<>(SkipReason.class);

    FrameSource() {}

    public static FrameSource live(Device device) {
        return new DeviceSource(device);
    }

    /** The file {@code -} is standard input. */
    public static FrameSource replay(Path file, double speed) {
        return ReplaySource.open(file, speed);
    }

    /** Fills the queue until the frames end or {@link #stop} is called. */
    public abstract void read(FrameQueue queue) throws InterruptedException;

    /** Null for a recording. */
    public abstract @Nullable Tuner tuner(EventLoop loop);

    /** Called once, before the core's first tick. */
    public void attach(Sniffer sniffer, EventLoop loop) {}

    /** Makes the thread that runs {@link #read} end, without waiting long for it. */
    public abstract void stop(Thread reader);

    /** Whether it could be read again later, so that there is no need to outwait a silent merger. */
    public boolean isFile() {
        return false;
    }

    /** Called many times a second, for what must be asked of the driver now and then. It must not block. */
    public void poll(long nowUs) {}

    /** Frames that the kernel dropped since the last call. */
    public long newKernelDrops() {
        return 0;
    }

    /** Why the frames ended early, or null. */
    @Nullable
    public String damage() {
        return null;
    }
}
