package dingo.controller.cli;

import dingo.controller.diagnosis.DiagnosisSettings;
import dingo.error.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that change what counts as trouble. */
final class DiagnosisOptions {
    @Option(names = "--metric-period", paramLabel = "TIME", description = "How often health is measured (default 5s).")
    private Duration period = Duration.ofSeconds(5);

    @Option(
            names = "--threshold",
            paramLabel = "NAME=NUMBER",
            description = "Changes a threshold, such as loss=8. May be repeated.")
    private List<String> thresholds = new ArrayList<>();

    @Option(
            names = "--rule",
            paramLabel = "RULE",
            description =
                    "Replaces the rules for one outcome, such as 'congestion: airtime > 80 for 3'. May be repeated.")
    private List<String> rules = new ArrayList<>();

    DiagnosisSettings settings(CommandSpec command) {
        try {
            return DiagnosisSettings.of(period, thresholds, rules);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), Failure.reason(e), e);
        }
    }
}
