package dingo.runtime.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand for every program. */
@Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh.",
        footer = {"%nExamples:", "  source <(${ROOT-COMMAND-NAME} completion)"})
public final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    /** For picocli. */
    public CompletionCommand() {}

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        out.print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
        out.flush();
    }
}
