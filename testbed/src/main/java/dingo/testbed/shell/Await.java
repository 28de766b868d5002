package dingo.testbed.shell;

import dingo.error.Failure;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.SystemTime;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Waits for what other processes bring about. */
public final class Await {
    static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final long POLL_MS = 100;

    @FunctionalInterface
    public interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    private Await() {}

    /** Gives up with a {@link Failure} that reads "waited in vain until {@code what}". */
    public static void until(String what, Condition condition) throws IOException, InterruptedException {
        long deadlineUs = SystemTime.nowUs() + Micros.of(PATIENCE);
        while (!condition.holds()) {
            if (SystemTime.nowUs() > deadlineUs) throw new Failure("waited in vain until " + what);
            TimeUnit.MILLISECONDS.sleep(POLL_MS);
        }
    }
}
