package dingo.testbed.bench;

import java.io.IOException;
import java.nio.file.Path;

/** One benchmark of {@code testbed bench}. To add one, list it in {@code BenchCommand}. */
@FunctionalInterface
public interface Bench {
    /**
     * Measures, and returns the figures.
     *
     * @param folder empty, and deleted afterwards
     * @param quick asks for a tiny size, at which the counts must be right and the times mean nothing
     */
    BenchResult run(Path folder, boolean quick) throws IOException, InterruptedException;
}
