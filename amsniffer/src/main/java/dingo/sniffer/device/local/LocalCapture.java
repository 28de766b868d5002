package dingo.sniffer.device.local;

import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.device.DaemonThreads;
import dingo.sniffer.device.Device;
import dingo.sniffer.device.driver.MonitorInterface;
import dingo.sniffer.device.nl80211.Nl80211;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.channel.Tuning;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An interface of this machine while it captures. */
final class LocalCapture implements Device.Open {
    private static final long WATCH_MS = 1000;
    private static final long TUNE_END_MS = 300;
    private static final int IFF_UP = 1;

    private final MonitorInterface monitorInterface;
    private final @Nullable Nl80211 netlink;
    private final PcapReader reader;
    private final LocalCommandRunner machine;
    private final Runnable restore;
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable Thread tuning;
    private volatile boolean wentDown;

    private LocalCapture(
            MonitorInterface monitorInterface,
            @Nullable Nl80211 netlink,
            PcapReader reader,
            LocalCommandRunner machine,
            Runnable restore) {
        this.monitorInterface = monitorInterface;
        this.netlink = netlink;
        this.reader = reader;
        this.machine = machine;
        this.restore = restore;
    }

    static LocalCapture watched(
            MonitorInterface monitorInterface,
            @Nullable Nl80211 netlink,
            PcapReader reader,
            LocalCommandRunner machine,
            Runnable restore) {
        var radio = new LocalCapture(monitorInterface, netlink, reader, machine, restore);
        DaemonThreads.start("link-watch", radio::watch);
        return radio;
    }

    @Override
    public String tunedBy() {
        return monitorInterface.name();
    }

    @Override
    public List<Integer> channels() {
        return monitorInterface.channels();
    }

    @Override
    public int widestMhz() {
        return monitorInterface.widestMhz();
    }

    @Override
    public void tune(Tuning wanted) throws RadioException, InterruptedException {
        synchronized (this) {
            if (closed.getCount() == 0) throw new InterruptedException();
            tuning = Thread.currentThread();
        }
        try {
            monitorInterface.tune(wanted);
        } catch (RadioException e) {
            throw e.fault() == RadioFault.ABSENT && flags() == null ? vanished() : e;
        } finally {
            synchronized (this) {
                tuning = null;
                notifyAll();
            }
        }
    }

    @Override
    public void read(FrameHandler frames) throws RadioException, InterruptedException {
        try {
            reader.read(frames);
        } catch (RadioException e) {
            if (closed.getCount() == 0) return;
            throw isUp() ? e : whyDown();
        }
        if (wentDown && closed.getCount() > 0) throw whyDown();
    }

    @Override
    public void catchUp(Duration limit) throws InterruptedException {
        reader.catchUp(limit);
    }

    @Override
    public List<Device.BusyTime> busyTimes() throws RadioException {
        return netlink == null ? List.of() : netlink.busyTimes();
    }

    @Override
    public long newKernelDrops() {
        return reader.newKernelDrops();
    }

    @Override
    public void close() {
        closed.countDown();
        reader.close();
        endTuning();
        restore.run();
    }

    /** A tune that ended after the undo would leave the radio on our channel. */
    private synchronized void endTuning() {
        if (tuning != null) tuning.interrupt();
        long endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TUNE_END_MS);
        try {
            while (tuning != null && endNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, endNanos - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** libpcap waits in silence for an interface that is down, and a radio on one channel is not tuned again. */
    private void watch() {
        try {
            while (!closed.await(WATCH_MS, TimeUnit.MILLISECONDS)) {
                if (isUp()) continue;
                wentDown = true;
                reader.close();
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private RadioException whyDown() throws InterruptedException {
        try {
            monitorInterface.diagnose();
        } catch (RadioException e) {
            return flags() == null ? vanished() : e;
        }
        if (flags() == null) return vanished();
        return new RadioException(
                RadioFault.BUSY,
                "another program took " + monitorInterface.captureInterface() + " down; tell it to leave it alone");
    }

    private RadioException vanished() {
        return new RadioException(
                RadioFault.ABSENT,
                monitorInterface.captureInterface() + " has vanished; check its cable and power, and see dmesg");
    }

    private boolean isUp() {
        String flags = flags();
        return flags != null && (Long.decode(flags) & IFF_UP) != 0;
    }

    private @Nullable String flags() {
        return machine.read("/sys/class/net/" + monitorInterface.captureInterface() + "/flags");
    }
}
