package dingo.sniffer.device;

import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.sniffer.hop.Tuner;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;

/** A radio that lives in the same process, such as a simulated one, and pushes its frames in. */
public final class PushedSource extends FrameSource {
    private final Function<EventLoop, Tuner> tuners;
    private final CompletableFuture<FrameQueue> opened = new CompletableFuture<>();
    private final CountDownLatch stopped = new CountDownLatch(1);

    /** @param tuners makes the tuner, given the loop on which it must reply */
    public PushedSource(Function<EventLoop, Tuner> tuners) {
        this.tuners = tuners;
    }

    /** For one thread, and only after the first tune. A frame that finds the queue full is dropped and counted. */
    public void push(FrameReport report, FrameBody body) {
        opened.join().offer(report, body, SystemTime.nowUs());
    }

    public void push(FrameReport report) {
        push(report, FrameBody.NONE);
    }

    @Override
    public void read(FrameQueue queue) throws InterruptedException {
        opened.complete(queue);
        stopped.await();
    }

    @Override
    public Tuner tuner(EventLoop loop) {
        return tuners.apply(loop);
    }

    @Override
    public void stop(Thread reader) {
        stopped.countDown();
    }
}
