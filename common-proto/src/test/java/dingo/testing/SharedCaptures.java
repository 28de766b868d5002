package dingo.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The public captures that may lie beside the checkout. Tests that need them skip, saying so, when they do not. */
public final class SharedCaptures {
    public static final Path ROOT = Path.of(System.getProperty("dingo.root", ".."));
    private static final Path FOLDER = ROOT.resolve("../shared/captures").normalize();

    private SharedCaptures() {}

    public static Path path(String name) {
        boolean present = Files.isDirectory(FOLDER);
        if (!present) System.err.println("Skipped a test: there are no captures in ../shared/captures");
        assumeTrue(present, "there are no captures in ../shared/captures");
        return FOLDER.resolve(name);
    }

    public static List<Path> list(String folder) throws IOException {
        try (var files = Files.list(path(folder))) {
            return files.sorted().toList();
        }
    }
}
