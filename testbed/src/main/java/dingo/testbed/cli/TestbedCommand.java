package dingo.testbed.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import dingo.runtime.cli.CompletionCommand;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The parent of the testbed's commands. */
@Command(
        name = "testbed",
        description = "Runs dingo on simulated air, with no root and no Wi-Fi card.",
        subcommands = {
            DemoCommand.class,
            CompareCommand.class,
            AbCommand.class,
            BenchCommand.class,
            DrillCommand.class,
            CompletionCommand.class
        },
        footer = {"%nExamples:", "  testbed demo", "  testbed compare department --seeds 2"})
@SuppressWarnings("NullAway.Init") // picocli sets the field.
public final class TestbedCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    /** picocli fills in the field. */
    public TestbedCommand() {}

    @Override
    public void run() {
        throw new ParameterException(
                spec.commandLine(),
                "give a command: " + String.join(", ", spec.subcommands().keySet()));
    }

    /** Hides the daemons' notes of who joins and leaves, unless {@code DINGO_LOG} asks for a level. */
    static void logWarningsOnly() {
        logFrom(Level.WARN);
    }

    static void logFrom(Level least) {
        if (System.getenv("DINGO_LOG") == null && LoggerFactory.getILoggerFactory() instanceof LoggerContext loggers) {
            loggers.getLogger("dingo").setLevel(least);
        }
    }
}
