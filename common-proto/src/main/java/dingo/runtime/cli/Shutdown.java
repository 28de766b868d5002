package dingo.runtime.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Turns SIGTERM and Ctrl-C into a request that a command answers by flushing and returning its exit code. */
public final class Shutdown {
    private static final int GRACE_SECONDS = 20;
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

    private static final CompletableFuture<Boolean> REQUEST = new CompletableFuture<>();
    private static final AtomicBoolean HOOKED = new AtomicBoolean();

    private Shutdown() {}

    /** Completes on a signal. The command may also complete it, to stop for reasons of its own. */
    public static CompletableFuture<Boolean> requested() {
        if (!HOOKED.getAndSet(true)) addHook();
        return REQUEST.copy();
    }

    /** Asks every command in this process to stop. */
    static void request() {
        REQUEST.complete(true);
    }

    private static void addHook() {
        Runnable hook = () -> {
            request();
            // Left alone, the JVM would report the signal, not the clean stop.
            Runtime.getRuntime()
                    .halt(EXIT_CODE
                            .completeOnTimeout(1, GRACE_SECONDS, TimeUnit.SECONDS)
                            .join());
        };
        Runtime.getRuntime().addShutdownHook(new Thread(hook, "shutdown"));
    }

    static void exit(int code) {
        System.out.flush();
        EXIT_CODE.complete(code);
        System.exit(code);
    }
}
