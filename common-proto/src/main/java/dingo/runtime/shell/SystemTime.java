package dingo.runtime.shell;

import dingo.runtime.core.Micros;
import java.time.Duration;
import java.time.Instant;

/** The time that shells hand to cores: the wall clock as it stood at start-up, running on without steps. */
public final class SystemTime {
    private static final long START_NANOS = System.nanoTime();
    private static final long START_US = wallUs();

    private SystemTime() {}

    public static long nowUs() {
        return START_US + (System.nanoTime() - START_NANOS) / 1_000;
    }

    /** The wall clock, which may step. Capture stamps are on this clock. */
    public static long wallUs() {
        return Micros.of(Duration.between(Instant.EPOCH, Instant.now()));
    }
}
