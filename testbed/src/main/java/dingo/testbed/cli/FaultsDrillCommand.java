package dingo.testbed.cli;

import ch.qos.logback.classic.Level;
import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.testbed.drill.shell.FaultDrill;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the drill with real processes. */
@Command(
        name = "faults",
        description = "Kills, pauses and starves real daemons on loopback, and checks that they recover by themselves.",
        footer = {"%nExamples:", "  testbed drill faults", "  testbed drill faults --json"})
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class FaultsDrillCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Print one JSON object for each step.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        TestbedCommand.logFrom(Level.ERROR);
        PrintWriter out = spec.commandLine().getOut();
        var mapper = new ObjectMapper();
        FaultDrill.run(step -> {
            out.println(
                    json
                            ? mapper.valueToTree(step).toString()
                            : String.format(
                                    Locale.ROOT,
                                    "%-6s %5.1f s  %s: %s",
                                    step.passed() ? "ok" : "FAILED",
                                    step.seconds(),
                                    step.fault(),
                                    step.result()));
            out.flush();
        });
        return 0;
    }
}
