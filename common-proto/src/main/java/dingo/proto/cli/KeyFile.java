package dingo.proto.cli;

import dingo.error.Failure;
import dingo.proto.link.KeyRing;
import dingo.runtime.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a key ring equal to its file, so that keys can be changed while a daemon runs. */
public final class KeyFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int CHECK_SECONDS = 2;
    private static final ScheduledExecutorService CHECKER = Executors.newSingleThreadScheduledExecutor(task -> {
        var thread = new Thread(task, "keys");
        thread.setDaemon(true);
        return thread;
    });

    final KeyRing ring;

    private final Path file;
    private boolean unreadable;

    KeyFile(Path file) {
        this.file = file;
        ring = read(file);
    }

    public static KeyRing read(Path file) {
        return KeyRing.parse(Text.read(file, MAX_BYTES), file.toString());
    }

    /** A pipe cannot be read twice, so its keys stay as they are. */
    @SuppressWarnings("FutureReturnValueIgnored") // It runs for as long as the program, and logs its own failures.
    static KeyRing follow(Path file) {
        var followed = new KeyFile(file);
        if (Files.isRegularFile(file)) {
            CHECKER.scheduleWithFixedDelay(followed::check, CHECK_SECONDS, CHECK_SECONDS, TimeUnit.SECONDS);
        }
        return followed.ring;
    }

    /** A file that is missing or half written changes nothing. */
    void check() {
        Logger log = LoggerFactory.getLogger(KeyFile.class);
        try {
            if (ring.replaceWith(read(file))) log.info("Now using the keys in {}: {}", file, ring.keys());
            unreadable = false;
        } catch (Failure e) {
            if (!unreadable) log.warn("Keeping the keys in use: {}", e.getMessage());
            unreadable = true;
        }
    }
}
