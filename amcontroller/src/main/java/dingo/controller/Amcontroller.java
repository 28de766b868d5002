package dingo.controller;

import dingo.controller.cli.ServeCommand;
import dingo.runtime.cli.Cli;

/** Starts the controller, or one of its subcommands. */
public final class Amcontroller {
    private Amcontroller() {}

    public static void main(String[] args) {
        Cli.daemonMain(ServeCommand::new, "", args);
    }
}
