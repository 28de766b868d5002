package dingo.testbed.bench.shell;

import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.proto.shell.EventLoop;
import dingo.proto.shell.SystemTime;
import dingo.proto.stream.Subscription;
import dingo.testbed.load.shell.Load;
import dingo.testbed.shell.Child;
import dingo.testbed.shell.Commands;
import dingo.testbed.shell.Tap;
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

    final Child merger;
    final Tap subscriber;
    final EventLoop radios = new EventLoop("radios");
    final Load load;

    LoadedMerger(Path folder, Load.Plan plan, String filter, Subscription.Handler handler)
            throws IOException, InterruptedException {
        Key key = Key.generate(Key.Role.FULL, new SecureRandom());
        Path keyFile = Files.writeString(Files.createTempFile(folder, "bench", ".key"), key.spelling());
        List<?> flags = List.of("--listen", "127.0.0.1:0", "--http", "127.0.0.1:0", "--key-file", keyFile);
        merger = Child.start(Commands.script("merger", flags), "-Xmx512m");
        subscriber = new Tap(merger.address(), KeyRing.of(key), filter, handler);
        load = Load.connect(plan, radios, List.of(merger.address()), KeyRing.of(key));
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
