package dingo.sniffer.shell;

import dingo.proto.run.Micros;
import dingo.proto.run.Ticker;
import dingo.sniffer.core.Sniffer;
import java.util.List;

/** Moves frames from the queue into the core at each tick. Owned by the core's thread. */
final class Feeder implements Ticker {
    /** While frames flow, fetching them this often costs less than being woken for each. */
    private static final long POLL_US = Micros.MILLISECOND;

    /**
     * Fewer than fill the stream's window. Acknowledgements are read only between ticks, so with more, a sniffer that is
     * behind would spend its time on frames that it then has no turn to send.
     */
    static final int FRAMES_A_TICK = 1024;

    private final FrameQueue queue;
    private final Sniffer sniffer;
    private final boolean sourceCanWait;
    private List<FrameQueue.Captured> taken = List.of();
    private int fed;

    Feeder(FrameQueue queue, Sniffer sniffer, boolean sourceCanWait) {
        this.queue = queue;
        this.sniffer = sniffer;
        this.sourceCanWait = sourceCanWait;
    }

    @Override
    public long tick(long nowUs) {
        // The acknowledgement that ends congestion brings a tick with it.
        if (sourceCanWait && sniffer.isCongested()) return sniffer.tick(nowUs);
        feed(nowUs);
        long againUs = fed < taken.size() ? nowUs : taken.isEmpty() ? Micros.NEVER : nowUs + POLL_US;
        return Math.min(sniffer.tick(nowUs), againUs);
    }

    /** Frames that the source has handed over and the merger has not acknowledged. */
    long outstanding() {
        return queue.size() + taken.size() - fed + sniffer.pending();
    }

    private void feed(long nowUs) {
        if (fed == taken.size()) {
            taken = queue.take();
            fed = 0;
        }
        for (int end = Math.min(taken.size(), fed + FRAMES_A_TICK); fed < end; ) {
            FrameQueue.Captured frame = taken.get(fed++);
            sniffer.frame(frame.report(), frame.atUs(), nowUs);
        }
    }
}
