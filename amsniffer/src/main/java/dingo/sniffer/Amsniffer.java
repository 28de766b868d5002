package dingo.sniffer;

import dingo.runtime.cli.Cli;
import dingo.sniffer.cli.SnifferCommand;

/** The {@code amsniffer} program. */
public final class Amsniffer {
    private Amsniffer() {}

    public static void main(String[] args) {
        Cli.daemonMain(SnifferCommand::new, "radio", args);
    }
}
