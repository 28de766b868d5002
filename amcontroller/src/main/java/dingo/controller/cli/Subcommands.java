package dingo.controller.cli;

import dingo.error.Failure;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** What amcontroller's subcommands have in common. */
final class Subcommands {
    private Subcommands() {}

    /** They would be taken for the daemon's, and have no effect. */
    static void refuseDaemonOptions(CommandSpec command) {
        if (!command.root().commandLine().getParseResult().matchedOptions().isEmpty()) {
            throw new ParameterException(
                    command.commandLine(), "options go after '" + command.name() + "', not before it");
        }
    }

    static void print(CommandSpec command, Object line) {
        PrintWriter out = command.commandLine().getOut();
        out.println(line);
        if (out.checkError()) throw new Failure("cannot write to standard output");
    }
}
