package dingo.testbed;

import dingo.runtime.cli.Cli;
import dingo.testbed.cli.TestbedCommand;

/** The {@code testbed} program. */
public final class Testbed {
    private Testbed() {}

    public static void main(String[] args) {
        Cli.main(new TestbedCommand(), args);
    }
}
