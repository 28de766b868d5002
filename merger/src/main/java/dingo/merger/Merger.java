package dingo.merger;

import dingo.merger.cli.ServeCommand;
import dingo.runtime.cli.Cli;

/** Many streams in; one ordered stream out, each transmission once. */
public final class Merger {
    private Merger() {}

    public static void main(String[] args) {
        Cli.daemonMain(ServeCommand::new, "", args);
    }
}
