package dingo.controller.cli;

import dingo.controller.core.ControllerSettings;
import dingo.controller.plan.Annealer;
import dingo.controller.plan.Coverage;
import dingo.controller.plan.Scheduler;
import dingo.proto.run.Failure;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that choose and tune a scheduler. */
final class SchedulerOptions {
    @Option(
            names = "--scheduler",
            paramLabel = "NAME",
            description = "How to plan: annealing (the default) or coverage.")
    private String name = "annealing";

    @Option(
            names = "--delta",
            paramLabel = "NUMBER",
            description = "Divides the chance of keeping a worse rotation, after each pair (default ${DEFAULT-VALUE}).")
    private double delta = Annealer.DEFAULT.delta();

    @Option(
            names = "--stop-probability",
            paramLabel = "P",
            description = "Stop annealing when that chance has fallen to this (default ${DEFAULT-VALUE}).")
    private double stopProbability = Annealer.DEFAULT.stopProbability();

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the random choices (default ${DEFAULT-VALUE}).")
    private long seed = ControllerSettings.DEFAULT.seed();

    Scheduler scheduler(CommandSpec command) {
        if (name.equalsIgnoreCase("coverage")) return new Coverage();
        if (!name.equalsIgnoreCase("annealing")) {
            throw new ParameterException(
                    command.commandLine(), "--scheduler must be annealing or coverage, not '" + name + "'");
        }
        try {
            return new Annealer(delta, stopProbability);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), Failure.reason(e), e);
        }
    }

    long seed() {
        return seed;
    }
}
