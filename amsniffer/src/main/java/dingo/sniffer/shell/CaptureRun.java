package dingo.sniffer.shell;

import dingo.error.Failure;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.sniffer.core.Sniffer;
import dingo.sniffer.counters.SnifferCounter;
import dingo.sniffer.device.DaemonThreads;
import dingo.sniffer.device.FrameQueue;
import dingo.sniffer.device.FrameSource;
import dingo.wifi.radioheader.SkipReason;
import java.time.Duration;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of a source through a core, watched from the main thread until it ends and all is delivered. */
final class CaptureRun {
    private static final Logger LOG = LoggerFactory.getLogger(CaptureRun.class);
    /** A tenth of a second at 300,000 frames a second. */
    private static final int LIVE_QUEUE_FRAMES = 32_768;

    private static final int REPLAY_QUEUE_FRAMES = 4096;
    private static final long WATCH_NANOS = 50_000_000;
    private static final long MERGER_TIMEOUT_US = 10 * Micros.SECOND;
    private static final Duration LAST_FLUSH = Duration.ofSeconds(2);

    private final FrameSource source;
    private final Sniffer sniffer;
    private final EventLoop loop;
    private final String merger;
    private final Counters<SnifferCounter> counters;
    private final FrameQueue queue;
    private final FrameFeeder feeder;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Throttle dropLog = new Throttle(Duration.ofSeconds(30));
    private long dropsLogged;

    CaptureRun(FrameSource source, Sniffer sniffer, EventLoop loop, boolean recorded, String merger) {
        this.source = source;
        this.sniffer = sniffer;
        this.loop = loop;
        this.merger = merger;
        counters = sniffer.counters();
        int capacity = recorded ? REPLAY_QUEUE_FRAMES : LIVE_QUEUE_FRAMES;
        queue = new FrameQueue(capacity, counters, () -> loop.execute(nowUs -> {}));
        feeder = new FrameFeeder(queue, sniffer, recorded);
        sniffer.reportAlso(() -> source.skipped.snapshot().entrySet().stream()
                .collect(Collectors.toMap(count -> "skipped_" + count.getKey(), Map.Entry::getValue)));
    }

    /** Returns a one-line account of the frames. */
    String run(CompletableFuture<?> stop) {
        loop.start(feeder);
        Thread reader = DaemonThreads.start("capture", this::read);
        boolean abandoned = false;
        while (!stop.isDone() && !abandoned && !isFinished()) {
            LockSupport.parkNanos(WATCH_NANOS);
            counters.add(SnifferCounter.DROPPED_BY_KERNEL, source.newKernelDrops());
            source.poll(SystemTime.nowUs());
            abandoned = loop.call(this::watch);
        }
        source.stop(reader);
        if (!abandoned) loop.await(() -> feeder.outstanding() == 0, LAST_FLUSH);
        String summary = loop.call(nowUs -> {
            sniffer.stop(nowUs);
            return summary();
        });
        if (abandoned) {
            throw new Failure("no answer from the merger at " + merger + " for " + MERGER_TIMEOUT_US / Micros.SECOND
                    + " s; is it running, and with the same key? " + summary);
        }
        if (ended.isCompletedExceptionally()) ended.join();
        return summary;
    }

    private void read() {
        try {
            source.read(queue);
            ended.complete(true);
        } catch (InterruptedException e) {
            // A source that is stopped while it waits ends this way.
            ended.complete(false);
        } catch (RuntimeException | LinkageError e) {
            ended.completeExceptionally(e);
        }
    }

    private boolean isFinished() {
        return ended.isDone() && (ended.isCompletedExceptionally() || loop.call(nowUs -> feeder.outstanding() == 0));
    }

    /** Logs new drops, and returns whether to give up on the merger. A radio or an open pipe never does. */
    private boolean watch(long nowUs) {
        long drops = drops();
        if (drops > dropsLogged && dropLog.allows(nowUs)) {
            LOG.warn("Frames are being lost: {}", summary());
            dropsLogged = drops;
        }
        return (source.isFile() || ended.isDone())
                && feeder.outstanding() > 0
                && sniffer.mergerSilenceUs(nowUs) >= MERGER_TIMEOUT_US;
    }

    private long drops() {
        return sniffer.counters().get(SnifferCounter.DROPPED_BACKLOG_FULL)
                + counters.get(SnifferCounter.DROPPED_QUEUE_FULL)
                + counters.get(SnifferCounter.DROPPED_BY_KERNEL);
    }

    private String summary() {
        long sent = sniffer.counters().get(SnifferCounter.FRAMES_ACKNOWLEDGED);
        var line = new StringJoiner(", ").add(sent + (sent == 1 ? " frame sent" : " frames sent"));
        mention(line, feeder.outstanding(), "not acknowledged");
        mention(line, counters.get(SnifferCounter.DROPPED_BACKLOG_FULL), "dropped (merger away or slow)");
        mention(line, counters.get(SnifferCounter.DROPPED_QUEUE_FULL), "dropped (queue full)");
        mention(line, counters.get(SnifferCounter.DROPPED_BY_KERNEL), "dropped (by the kernel)");
        for (SkipReason reason : SkipReason.values()) {
            mention(line, source.skipped.get(reason), "skipped (" + reason.words() + ")");
        }
        String damage = source.damage();
        return damage == null ? line.toString() : line + "; " + damage;
    }

    private static void mention(StringJoiner line, long count, String what) {
        if (count > 0) line.add(count + " " + what);
    }
}
