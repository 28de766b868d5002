package dingo.testbed.bench.shell;

import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.stream.Subscription;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.testbed.shell.BackgroundSubscriber;
import dingo.testbed.shell.ChildProcess;
import dingo.testbed.shell.CommandLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.function.LongConsumer;

/** A real, keyed merger with a 512 MB heap, a subscriber, and radios that are in touch but silent until they begin. */
final class LoadedMerger implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    final ChildProcess merger;
    final BackgroundSubscriber subscriber;
    final EventLoop radios = new EventLoop("radios");
    final LoadGenerator load;

    LoadedMerger(Path folder, LoadGenerator.Plan plan, String filter, Subscription.Handler handler)
            throws IOException, InterruptedException {
        Key key = Key.generate(Key.Role.FULL, new SecureRandom());
        Path keyFile = Files.writeString(Files.createTempFile(folder, "bench", ".key"), key.spelling());
        List<?> flags = List.of("--listen", "127.0.0.1:0", "--http", "127.0.0.1:0", "--key-file", keyFile);
        merger = ChildProcess.start(CommandLines.script("merger", flags), "-Xmx512m");
        subscriber = new BackgroundSubscriber(merger.address(), KeyRing.of(key), filter, handler);
        load = LoadGenerator.connect(plan, radios, List.of(merger.address()), KeyRing.of(key));
        subscriber.awaitLease();
    }

    /** Tells the subscriber's handler when the air begins, and then begins it. */
    void begin(LongConsumer handler) {
        long startUs = SystemTime.nowUs();
        subscriber.execute(() -> handler.accept(startUs));
        radios.execute(nowUs -> load.begin(startUs));
    }

    /** Stops the merger once the load is over. Returns whether it had taken all of it. */
    boolean finish() throws InterruptedException {
        boolean taken = radios.await(() -> load.isDone() || !merger.isAlive(), PATIENCE);
        merger.terminate();
        return taken;
    }

    @Override
    public void close() {
        subscriber.close();
        radios.close();
        merger.close();
    }
}
