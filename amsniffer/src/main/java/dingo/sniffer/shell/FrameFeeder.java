package dingo.sniffer.shell;

import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.sniffer.core.Sniffer;
import dingo.sniffer.device.FrameQueue;
import java.util.List;

/** Moves frames from the queue into the core at each tick. Owned by the core's thread. */
final class FrameFeeder implements Ticker {
    /** While frames flow, fetching them this often costs less than being woken for each. */
    private static final long POLL_US = Micros.MILLISECOND;

    private final FrameQueue queue;
    private final Sniffer sniffer;
    private final boolean sourceCanWait;

    FrameFeeder(FrameQueue queue, Sniffer sniffer, boolean sourceCanWait) {
        this.queue = queue;
        this.sniffer = sniffer;
        this.sourceCanWait = sourceCanWait;
    }

    @Override
    public long tick(long nowUs) {
        // The acknowledgement that ends congestion brings a tick with it.
        boolean fed = !(sourceCanWait && sniffer.isCongested()) && feed(nowUs);
        return Math.min(sniffer.tick(nowUs), fed ? nowUs + POLL_US : Micros.NEVER);
    }

    /** Frames that the source has handed over and the merger has not acknowledged. */
    long outstanding() {
        return queue.size() + sniffer.pending();
    }

    private boolean feed(long nowUs) {
        List<FrameQueue.Captured> frames = queue.take();
        for (FrameQueue.Captured frame : frames) sniffer.frame(frame.report(), frame.body(), frame.atUs(), nowUs);
        return !frames.isEmpty();
    }
}
