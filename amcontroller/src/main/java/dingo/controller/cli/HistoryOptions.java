package dingo.controller.cli;

import dingo.controller.history.shell.HistoryStore;
import dingo.runtime.shell.SystemTime;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Where the daemon keeps findings and metrics, and for how long. */
final class HistoryOptions {
    @Option(
            names = "--database",
            paramLabel = "FILE",
            description = "Keep findings and metrics in this SQLite file (default: in memory).")
    private @Nullable Path file;

    @Option(names = "--retention", paramLabel = "TIME", description = "How long to keep them (default 7d).")
    private Duration retention = Duration.ofDays(7);

    HistoryStore start(CommandSpec command) {
        if (retention.compareTo(Duration.ofMinutes(1)) < 0) {
            throw new ParameterException(command.commandLine(), "--retention must be at least 1m");
        }
        return HistoryStore.start(file, retention, SystemTime::wallUs);
    }
}
