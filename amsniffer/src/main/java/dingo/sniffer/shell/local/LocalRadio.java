package dingo.sniffer.shell.local;

import dingo.sniffer.core.Fault;
import dingo.sniffer.core.Trouble;
import dingo.sniffer.shell.Device;
import dingo.sniffer.shell.Threads;
import dingo.sniffer.shell.driver.Dialect;
import dingo.sniffer.shell.nl80211.Nl80211;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An interface of this machine while it captures. */
final class LocalRadio implements Device.Open {
    private static final long WATCH_MS = 1000;
    private static final long TUNE_END_MS = 300;
    private static final int IFF_UP = 1;

    private final Dialect dialect;
    private final @Nullable Nl80211 netlink;
    private final PcapReader reader;
    private final LocalCommands machine;
    private final Runnable restore;
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable Thread tuning;
    private volatile boolean wentDown;

    private LocalRadio(
            Dialect dialect, @Nullable Nl80211 netlink, PcapReader reader, LocalCommands machine, Runnable restore) {
        this.dialect = dialect;
        this.netlink = netlink;
        this.reader = reader;
        this.machine = machine;
        this.restore = restore;
    }

    static LocalRadio watched(
            Dialect dialect, @Nullable Nl80211 netlink, PcapReader reader, LocalCommands machine, Runnable restore) {
        var radio = new LocalRadio(dialect, netlink, reader, machine, restore);
        Threads.start("link-watch", radio::watch);
        return radio;
    }

    @Override
    public String tunedBy() {
        return dialect.name();
    }

    @Override
    public List<Integer> channels() {
        return dialect.channels();
    }

    @Override
    public void tune(int mhz) throws Trouble, InterruptedException {
        synchronized (this) {
            if (closed.getCount() == 0) throw new InterruptedException();
            tuning = Thread.currentThread();
        }
        try {
            dialect.tune(mhz);
        } catch (Trouble e) {
            throw e.fault() == Fault.ABSENT && flags() == null ? vanished() : e;
        } finally {
            synchronized (this) {
                tuning = null;
                notifyAll();
            }
        }
    }

    @Override
    public void read(Device.Frames frames) throws Trouble, InterruptedException {
        try {
            reader.read(frames);
        } catch (Trouble e) {
            if (closed.getCount() == 0) return;
            throw isUp() ? e : whyDown();
        }
        if (wentDown && closed.getCount() > 0) throw whyDown();
    }

    @Override
    public List<Device.ChannelUse> survey() throws Trouble {
        return netlink == null ? List.of() : netlink.survey();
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

    private Trouble whyDown() throws InterruptedException {
        try {
            dialect.diagnose();
        } catch (Trouble e) {
            return flags() == null ? vanished() : e;
        }
        if (flags() == null) return vanished();
        return new Trouble(
                Fault.BUSY, "another program took " + dialect.captureInterface() + " down; tell it to leave it alone");
    }

    private Trouble vanished() {
        return new Trouble(
                Fault.ABSENT, dialect.captureInterface() + " has vanished; check its cable and power, and see dmesg");
    }

    private boolean isUp() {
        String flags = flags();
        return flags != null && (Long.decode(flags) & IFF_UP) != 0;
    }

    private @Nullable String flags() {
        return machine.read("/sys/class/net/" + dialect.captureInterface() + "/flags");
    }
}
