package dingo.testbed.bench.shell;

import dingo.proto.stream.Subscription;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.testbed.shell.BackgroundSubscriber;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.LoopbackSite;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.LongConsumer;

/** A real, keyed merger with a 512 MB heap, a subscriber, and radios that are in touch but silent until they begin. */
final class LoadedMerger {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    final ChildProcess merger;
    final BackgroundSubscriber subscriber;
    final EventLoop radios;
    final LoadGenerator load;

    LoadedMerger(LoopbackSite site, LoadGenerator.Plan plan, String filter, Subscription.Handler handler)
            throws IOException, InterruptedException {
        site.limitHeap(512);
        merger = site.startMerger("--key-file", site.keyFile());
        subscriber = site.subscribe(merger.address(), site.keys(), filter, handler);
        radios = site.newLoop("radios");
        load = LoadGenerator.connect(plan, radios, List.of(merger.address()), site.keys());
        subscriber.awaitLease();
    }

    /** Tells the subscriber's handler when the air begins, and then begins it. */
    void begin(LongConsumer handler) {
        long startUs = SystemTime.nowUs();
        subscriber.execute(() -> handler.accept(startUs));
        radios.execute(nowUs -> load.begin(startUs));
    }

    /** Stops the merger once the load is over. Returns whether it had taken all of it. */
    boolean finish() throws IOException, InterruptedException {
        boolean taken = radios.await(() -> load.isDone() || !merger.isAlive(), PATIENCE);
        merger.terminate();
        return taken;
    }
}
