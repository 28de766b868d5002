package dingo.testbed.shell;

import dingo.sniffer.device.Device;
import dingo.wifi.channel.Tuning;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** A radio for a real sniffer process that hears the same on every channel. A subclass supplies the frames. */
public abstract class StubDevice implements Device.Open {
    protected final CountDownLatch closed = new CountDownLatch(1);

    @Override
    public final List<Integer> channels() {
        return List.of();
    }

    @Override
    public final void tune(Tuning tuning) {}

    @Override
    public final long newKernelDrops() {
        return 0;
    }

    @Override
    public final void close() {
        closed.countDown();
    }
}
