package dingo.controller.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.controller.diagnosis.DiagnosisSettings;
import dingo.controller.diagnosis.TraceDiagnosis;
import dingo.controller.report.HtmlReport;
import dingo.controller.report.TextReport;
import dingo.error.Failure;
import dingo.runtime.text.Text;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.capture.FileNames;
import dingo.wifi.capture.MergedFrameReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "diagnose",
        description = "Says what is wrong with the networks in a capture, by the daemon's rules.",
        sortOptions = false,
        modelTransformer = DiagnoseCommand.RulesInHelp.class,
        footer = {
            "%nExamples:",
            "  amcontroller diagnose air.pcapng --html report.html",
            "  merger merge -o - hall.pcap lab.pcap | amcontroller diagnose -",
            "  zcat old.pcap.gz | amcontroller diagnose --json --threshold loss=10 -"
        })
final class DiagnoseCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "TRACE", description = "A capture or a recording; - is standard input.")
    private Path trace;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Also write the report as one page, with plots over time.")
    private @Nullable Path page;

    @Mixin
    private DiagnosisOptions options = new DiagnosisOptions();

    @Override
    public void run() {
        Subcommands.refuseDaemonOptions(command);
        if (page != null) refuseToOverwriteTrace(page);
        var diagnosis = new TraceDiagnosis(options.settings(command));
        try (MergedFrameReader reader = isStandardInput()
                ? new MergedFrameReader(CaptureReader.open(System.in, "standard input"), "stdin")
                : MergedFrameReader.open(trace)) {
            diagnosis.addAll(reader);
            String damage = reader.capture().damage();
            if (damage != null) command.commandLine().getErr().println("warning: " + damage);
        }
        TraceDiagnosis.Result result = diagnosis.finish();
        for (String limit : diagnosis.limitsPassed()) {
            command.commandLine().getErr().println("warning: only the first " + limit + " are diagnosed");
        }
        Subcommands.print(command, json ? new ObjectMapper().valueToTree(result) : TextReport.of(result));
        if (page != null) write(page, result);
    }

    private boolean isStandardInput() {
        return trace.toString().equals("-");
    }

    private void refuseToOverwriteTrace(Path file) {
        try {
            if (!isStandardInput() && Files.exists(file) && Files.exists(trace) && Files.isSameFile(file, trace)) {
                throw new ParameterException(command.commandLine(), "--html names the capture itself");
            }
        } catch (IOException e) {
            throw new Failure("cannot write " + file, e);
        }
    }

    private void write(Path file, TraceDiagnosis.Result result) {
        String source = isStandardInput() ? "standard input" : Text.printable(FileNames.lastName(trace));
        try {
            Files.write(file, HtmlReport.of(source, result).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new Failure("cannot write " + file, e);
        }
    }

    /** Adds the built-in rules to the help, so that they are written down in one place. */
    static final class RulesInHelp implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec spec) {
            var footer = new ArrayList<>(List.of(spec.usageMessage().footer()));
            footer.add("%nBuilt-in thresholds and rules:");
            DiagnosisSettings.builtIn().forEach(line -> footer.add("  " + line));
            spec.usageMessage().footer(footer.toArray(String[]::new));
            return spec;
        }
    }
}
