package dingo.testbed.shell;

import dingo.error.Failure;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Closes what is still open when the JVM ends, newest first, so that a process is dead before its folder goes. */
final class ExitCleanup {
    private static final Deque<Closeable> OPEN = new ArrayDeque<>();
    private static boolean ending;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(ExitCleanup::closeAll, "leftovers"));
    }

    @FunctionalInterface
    interface Opener<T> {
        T open() throws IOException;
    }

    private ExitCleanup() {}

    /** Opens under the lock, so that the JVM cannot end between opening and noting. */
    static synchronized <T extends Closeable> T track(Opener<T> opener) throws IOException {
        if (ending) throw new Failure("the run was stopped");
        T opened = opener.open();
        OPEN.push(opened);
        return opened;
    }

    static synchronized void forget(Closeable closed) {
        OPEN.remove(closed);
    }

    private static synchronized void closeAll() {
        ending = true;
        while (!OPEN.isEmpty()) {
            try {
                OPEN.pop().close();
            } catch (IOException e) {
                System.err.println("Cannot clean up: " + Failure.reason(e));
            }
        }
    }
}
