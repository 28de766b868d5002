package dingo.sniffer.device;

import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.sniffer.core.Sniffer;
import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.sniffer.hop.Tuner;
import dingo.wifi.channel.Tuning;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.radioheader.SkipReason;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a {@link Device} open: whenever it fails, the core is told, and it is opened again after a growing pause. */
final class DeviceSource extends FrameSource implements Tuner {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceSource.class);
    private static final long FIRST_PAUSE_MS = 250;
    private static final long LONGEST_PAUSE_MS = 8_000;
    /** A device that worked for this long starts again from the shortest pause. */
    private static final long STEADY_US = 30 * Micros.SECOND;

    private static final long STOP_MS = 800;

    /** The time from one opening of the device to its closing. */
    private static final class Run {
        final Device.Open radio;
        final ExecutorService tuning = Executors.newSingleThreadExecutor(task -> DaemonThreads.daemon("tuner", task));
        private final AtomicBoolean closing = new AtomicBoolean();
        final CountDownLatch closed = new CountDownLatch(1);
        /** Owned by the tuning thread. */
        final Map<Integer, Device.BusyTime> lastBusyTimes = new HashMap<>();

        volatile @Nullable RadioException error;

        Run(Device.Open radio) {
            this.radio = radio;
        }

        void onTuningThread(Runnable task) {
            try {
                tuning.execute(task);
            } catch (RejectedExecutionException e) {
                LOG.debug("The device is closing, and the core is about to hear why", e);
            }
        }

        /** On its own thread, since closing may wait for a driver. */
        void end(@Nullable RadioException cause) {
            if (closing.getAndSet(true)) return;
            error = cause;
            DaemonThreads.start("close", () -> {
                try {
                    radio.close();
                } finally {
                    tuning.shutdownNow();
                    closed.countDown();
                }
            });
        }
    }

    private final Device device;
    private final Throttle busyTimePolls = new Throttle(Duration.ofMillis(2500));
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile Consumer<BiConsumer<Sniffer, Long>> core = task -> {};
    private volatile @Nullable Run run;
    private volatile int widestMhz = Tuning.NARROW_MHZ;

    DeviceSource(Device device) {
        this.device = device;
    }

    @Override
    public Tuner tuner(EventLoop loop) {
        return this;
    }

    @Override
    public void attach(Sniffer sniffer, EventLoop loop) {
        sniffer.awaitRadio();
        core = task -> loop.execute(nowUs -> task.accept(sniffer, nowUs));
    }

    @Override
    public void read(FrameQueue queue) throws InterruptedException {
        long pauseMs = FIRST_PAUSE_MS;
        while (stopped.getCount() > 0) {
            long beganUs = SystemTime.nowUs();
            RadioException error = captureUntilError(queue);
            if (stopped.getCount() == 0) return;
            core.accept((sniffer, nowUs) -> sniffer.radioLost(error, nowUs));
            if (SystemTime.nowUs() - beganUs >= STEADY_US) pauseMs = FIRST_PAUSE_MS;
            if (stopped.await(pauseMs, TimeUnit.MILLISECONDS)) return;
            pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
        }
    }

    @Override
    public void tune(Tuning tuning, Reply reply, long askedUs) {
        Run current = run;
        if (current != null) current.onTuningThread(() -> tune(current, tuning, reply));
    }

    @Override
    public int widestMhz() {
        return widestMhz;
    }

    @Override
    public void reset(RadioException why) {
        Run current = run;
        if (current != null) current.end(why);
    }

    @Override
    public long newKernelDrops() {
        Run current = run;
        return current == null || current.closing.get() ? 0 : current.radio.newKernelDrops();
    }

    @Override
    public void poll(long nowUs) {
        Run current = run;
        if (current != null && busyTimePolls.allows(nowUs)) current.onTuningThread(() -> readBusyTimes(current));
    }

    private void readBusyTimes(Run current) {
        try {
            for (Device.BusyTime total : current.radio.busyTimes()) {
                Device.BusyTime before = current.lastBusyTimes.put(total.mhz(), total);
                if (before == null) continue;
                boolean countsAnew = total.activeMs() < before.activeMs() || total.busyMs() < before.busyMs();
                long activeUs = (total.activeMs() - (countsAnew ? 0 : before.activeMs())) * Micros.MILLISECOND;
                long busyUs = (total.busyMs() - (countsAnew ? 0 : before.busyMs())) * Micros.MILLISECOND;
                core.accept((sniffer, nowUs) -> sniffer.addBusyTime(total.mhz(), activeUs, busyUs));
            }
        } catch (RadioException error) {
            // The diagnosis does without, and a radio that has really failed shows that in its capture.
            LOG.debug("No channel busy time", error);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void stop(Thread reader) {
        stopped.countDown();
        Run current = run;
        if (current != null) current.end(null);
        else reader.interrupt();
        try {
            // Restoring the interface matters more than a quick exit, so a slow close is waited for.
            if (current != null) current.closed.await(10 * STOP_MS, TimeUnit.MILLISECONDS);
            reader.join(current == null ? 10 * STOP_MS : STOP_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private RadioException captureUntilError(FrameQueue queue) throws InterruptedException {
        Run current;
        try {
            current = new Run(device.open());
        } catch (RadioException error) {
            return error;
        }
        run = current;
        try {
            widestMhz = current.radio.widestMhz();
            List<Integer> channels = current.radio.channels();
            core.accept((sniffer, nowUs) -> sniffer.radioReady(channels, nowUs));
            if (stopped.getCount() > 0) current.radio.read(frames(queue));
        } catch (RadioException error) {
            current.end(error);
        } finally {
            current.end(null);
        }
        RadioException error = Objects.requireNonNullElse(
                current.error, new RadioException(RadioFault.FAILED, "the capture ended by itself; see 'dmesg'"));
        if (stopped.getCount() > 0) core.accept((sniffer, nowUs) -> sniffer.radioLost(error, nowUs));
        // A thread that is stuck in a driver cannot be ended, and opening again would only add more.
        current.closed.await();
        current.tuning.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
        run = null;
        return error;
    }

    private void tune(Run current, Tuning tuning, Reply reply) {
        try {
            current.radio.tune(tuning);
            core.accept((sniffer, nowUs) -> reply.tuned(nowUs));
        } catch (RadioException error) {
            if (error.fault() == RadioFault.CHANNEL_REFUSED) {
                core.accept((sniffer, nowUs) -> reply.failed(error, nowUs));
            } else current.end(error);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private FrameHandler frames(FrameQueue queue) {
        return new FrameHandler() {
            @Override
            public void frame(FrameReport report, FrameBody body, long capturedUs) {
                queue.offer(report, body, capturedUs);
            }

            @Override
            public void skipped(SkipReason reason) {
                DeviceSource.this.skipped.increment(reason);
            }
        };
    }
}
