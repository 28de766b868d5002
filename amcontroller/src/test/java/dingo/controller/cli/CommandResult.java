package dingo.controller.cli;

import dingo.runtime.cli.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What came of running amcontroller in this process. */
record CommandResult(int exit, String out, String err) {
    static CommandResult with(String... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        int exit = Cli.commandLine(new ServeCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args);
        return new CommandResult(exit, out.toString(), err.toString());
    }

    /** Both streams, after the exit code if it is not 0. */
    String text() {
        return (exit == 0 ? "" : "exit " + exit + " ") + (out + err).strip();
    }
}
