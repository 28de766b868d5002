package dingo.testbed.cli;

import ch.qos.logback.classic.Level;
import dingo.error.Failure;
import dingo.testbed.drill.CopyLosses;
import dingo.testbed.drill.FaultSimulation;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs the fault simulation over many seeds. */
@Command(
        name = "simulation",
        description = "Runs the three cores under seeded faults, on simulated time, and prints each seed that fails.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  testbed drill simulation --seeds 10000",
            "  testbed drill simulation --first 42 --seeds 1"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class SimulationDrillCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--seeds", paramLabel = "N", description = "How many seeds to run (default: 200).")
    private int seeds = 200;

    @Option(names = "--first", paramLabel = "SEED", description = "The seed to begin with (default: 1).")
    private long first = 1;

    @Override
    public void run() {
        if (seeds < 1) throw new ParameterException(spec.commandLine(), "--seeds must be at least 1");
        TestbedCommand.logFrom(Level.ERROR);
        PrintWriter out = spec.commandLine().getOut();
        CopyLosses total = CopyLosses.NONE;
        int failed = 0;
        for (int i = 0; i < seeds; i++) {
            FaultSimulation.Outcome outcome = new FaultSimulation(first + i).run();
            total = total.plus(outcome.tally());
            if (outcome.broken().isEmpty()) continue;
            failed++;
            out.println(outcome);
            out.flush();
        }
        out.printf(
                Locale.ROOT,
                "%,d of %,d seeds held. Of %,d simulated copies, %,d were dropped and counted, %,d lost with a killed"
                        + " sniffer, %,d lost with a killed merger, and %,d repeated after one.%n",
                seeds - failed,
                seeds,
                total.captured(),
                total.dropped(),
                total.lostWithSniffer(),
                total.lostWithMerger(),
                total.repeated());
        out.flush();
        if (failed > 0) throw new Failure(failed + " seeds broke an invariant; --first SEED --seeds 1 repeats one");
    }
}
