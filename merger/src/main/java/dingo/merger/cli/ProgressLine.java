package dingo.merger.cli;

import dingo.merger.files.Progress;
import dingo.merger.files.Trace;
import dingo.runtime.core.Micros;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.LongSupplier;

/** Shows on standard error how far a merge has come, once it has taken long enough to wonder. */
final class ProgressLine implements Progress {
    private static final long EVERY_US = 2 * Micros.SECOND;

    private final PrintWriter err;
    private final long totalBytes;
    private final LongSupplier clock;
    private long nextUs;

    ProgressLine(PrintWriter err, List<Trace> traces, LongSupplier clock) {
        this.err = err;
        this.clock = clock;
        totalBytes = Math.max(1, traces.stream().mapToLong(Trace::fileBytes).sum());
        nextUs = clock.getAsLong() + EVERY_US;
    }

    @Override
    public void at(String stage, long bytesRead) {
        long nowUs = clock.getAsLong();
        if (nowUs < nextUs) return;
        nextUs = nowUs + EVERY_US;
        err.println(stage + ": " + 100 * bytesRead / totalBytes + "% of " + totalBytes / 1_000_000 + " MB");
        err.flush();
    }
}
