package dingo.testbed.cli;

import dingo.error.Failure;
import dingo.testbed.experiment.AbTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Compares two mergers' recordings of the same air. */
@Command(
        name = "ab",
        description = "Compares two recordings of the same air, prints Markdown, and writes an HTML report.",
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  testbed ab alone.pcapng coordinated.pcapng -o report.html")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class AbCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "A", description = "The baseline, as `merger --write` recorded it.")
    private Path first;

    @Parameters(index = "1", paramLabel = "B", description = "The recording to set against it.")
    private Path second;

    @Option(names = "--interval", paramLabel = "TIME", description = "The length of each sample (default: 20s).")
    private Duration interval = Duration.ofSeconds(20);

    @Mixin
    private ReportOptions output;

    @Override
    public Integer call() throws IOException {
        if (interval.toSeconds() < 1 || interval.toHours() > 24) {
            throw new ParameterException(spec.commandLine(), "--interval must be 1s to 24h");
        }
        Path page = output.page(spec);
        for (Path recording : List.of(first, second)) {
            if (Files.exists(page) && Files.exists(recording) && Files.isSameFile(page, recording)) {
                throw new Failure("the report would overwrite " + recording + "; give -o another name");
            }
        }
        output.publish(AbTest.compare(first, second, interval), spec);
        return 0;
    }
}
