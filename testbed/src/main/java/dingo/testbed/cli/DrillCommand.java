package dingo.testbed.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The parent of the drills. */
@Command(
        name = "drill",
        description = "Checks that dingo keeps working under faults.",
        subcommands = {SimulationDrillCommand.class, FaultsDrillCommand.class, KafkaDrillCommand.class},
        footer = {
            "%nExamples:",
            "  testbed drill faults",
            "  testbed drill kafka",
            "  testbed drill simulation --seeds 10000"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class DrillCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        throw new ParameterException(
                spec.commandLine(),
                "give a drill: " + String.join(", ", spec.subcommands().keySet()));
    }
}
