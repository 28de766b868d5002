package dingo.sniffer.shell;

import dingo.proto.radio.SkipReason;
import dingo.proto.run.Counters;
import dingo.proto.shell.EventLoop;
import dingo.sniffer.core.Sniffer;
import dingo.sniffer.core.Tuner;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An open interface or recording. Another thread may call any method while {@link #read} runs. */
public abstract class Source {
    public static final double UNPACED = Double.POSITIVE_INFINITY;

    final Counters<SkipReason> skipped = new Counters<>(SkipReason.class);

    Source() {}

    public static Source live(Device device) {
        return new DeviceSource(device);
    }

    /** The file {@code -} is standard input. */
    public static Source replay(Path file, double speed) {
        return ReplaySource.open(file, speed);
    }

    /** Fills the queue until the frames end or {@link #stop} is called. */
    abstract void read(FrameQueue queue) throws InterruptedException;

    /** Null for a recording. */
    abstract @Nullable Tuner tuner(EventLoop loop);

    /** Called once, before the core's first tick. */
    void attach(Sniffer sniffer, EventLoop loop) {}

    /** Makes the thread that runs {@link #read} end, without waiting long for it. */
    abstract void stop(Thread reader);

    /** Whether it could be read again later, so that there is no need to outwait a silent merger. */
    boolean isFile() {
        return false;
    }

    /** Called many times a second, for what must be asked of the driver now and then. It must not block. */
    void poll(long nowUs) {}

    /** Frames that the kernel dropped since the last call. */
    long newKernelDrops() {
        return 0;
    }

    /** Why the frames ended early, or null. */
    @Nullable
    String damage() {
        return null;
    }
}
