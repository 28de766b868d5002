package dingo.testbed.shell;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A new folder. Closing it removes it with all that it holds, and so does the end of this JVM. */
public final class TempFolder implements Closeable {
    private final Path path;

    private TempFolder(Path path) {
        this.path = path;
    }

    public static TempFolder create(String prefix) throws IOException {
        return ExitCleanup.track(() -> new TempFolder(Files.createTempDirectory(prefix)));
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        delete(path.toFile());
        ExitCleanup.forget(this);
    }

    private static void delete(File file) {
        // A link goes at the first try, so what it points to is left alone.
        if (file.delete() || Files.isSymbolicLink(file.toPath())) return;
        for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) delete(child);
        file.delete();
    }
}
