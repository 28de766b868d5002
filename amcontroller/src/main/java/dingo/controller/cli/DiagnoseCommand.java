package dingo.controller.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.controller.diagnosis.Criterion;
import dingo.controller.diagnosis.DiagnosisSettings;
import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.TraceDiagnosis;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.RadioFacts;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "diagnose",
        description = "Says what is wrong with the networks in a capture, by the daemon's rules.",
        sortOptions = false,
        modelTransformer = DiagnoseCommand.RulesInHelp.class,
        footer = {
            "%nExamples:",
            "  amcontroller diagnose air.pcapng",
            "  zcat old.pcap.gz | amcontroller diagnose --json --threshold loss=10 -"
        })
final class DiagnoseCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "TRACE", description = "A capture or a recording; - is standard input.")
    private Path trace;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private DiagnosisOptions options = new DiagnosisOptions();

    @Override
    public void run() {
        Subcommands.refuseDaemonOptions(command);
        var diagnosis = new TraceDiagnosis(options.settings(command));
        try (MergedFrameReader reader = trace.toString().equals("-")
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
        Subcommands.print(command, json ? new ObjectMapper().valueToTree(result) : report(result));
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

    private static String report(TraceDiagnosis.Result result) {
        var lines = new StringJoiner("\n");
        lines.add("Frames: " + result.frames() + ". Networks: " + result.networks() + ". Findings: "
                + result.findings().size() + ".");
        for (Finding finding : result.findings()) {
            lines.add("");
            lines.add((finding.alert() ? "ALERT " : "") + finding.kind() + " in " + finding.bssid()
                    + (finding.client().isEmpty() ? "" : ", client " + finding.client())
                    + (finding.mhz() == RadioFacts.NO_MHZ ? "" : ", channel " + Channels.name(finding.mhz())));
            lines.add("  From " + time(finding.startUs()) + " to " + time(finding.endUs()));
            lines.add("  " + finding.explanation());
            lines.add("  Filter: " + finding.filter());
            lines.add("  Evidence: "
                    + finding.criteria().stream().map(Criterion::inWords).collect(Collectors.joining(", ")));
            lines.add("  " + finding.remedy());
        }
        if (!result.notEnoughData().isEmpty()) {
            lines.add("\nNot enough data for " + String.join(", ", result.notEnoughData()) + ".");
        }
        if (!result.notPossible().isEmpty()) lines.add("");
        result.notPossible().forEach((kind, why) -> lines.add("Cannot look for " + kind + ": " + why + "."));
        return lines.toString();
    }

    private static Instant time(long timeUs) {
        return Instant.EPOCH.plus(timeUs, ChronoUnit.MICROS).truncatedTo(ChronoUnit.SECONDS);
    }
}
