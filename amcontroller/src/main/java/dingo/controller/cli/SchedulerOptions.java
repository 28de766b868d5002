package dingo.controller.cli;

import dingo.controller.config.ControllerSettings;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.plan.CoverageScheduler;
import dingo.controller.plan.Scheduler;
import dingo.controller.plan.ShuffledScheduler;
import dingo.error.Failure;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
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
    private double delta = AnnealingScheduler.DEFAULT.delta();

    @Option(
            names = "--stop-probability",
            paramLabel = "P",
            description = "Stop annealing when that chance has fallen to this (default ${DEFAULT-VALUE}).")
    private double stopProbability = AnnealingScheduler.DEFAULT.stopProbability();

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the random choices (default ${DEFAULT-VALUE}).")
    private long seed = ControllerSettings.DEFAULT.seed();

    @Option(
            names = "--random",
            negatable = true,
            description = "Shuffle the order of channels, and the phase, in each plan.")
    private boolean random;

    /** Takes what a survey says of how it was planned, except where a flag says otherwise. */
    void fillFrom(JsonValue planner, CommandSpec command) {
        if (!planner.isPresent()) return;
        BiFunction<String, String, Optional<JsonValue>> unlessGiven = (flag, key) -> Optional.of(planner.get(key))
                .filter(value -> value.isPresent()
                        && !command.commandLine().getParseResult().hasMatchedOption(flag));
        name = unlessGiven
                .apply("--scheduler", "scheduler")
                .map(value -> value.oneOf(List.of("annealing", "coverage")))
                .orElse(name);
        delta = unlessGiven
                .apply("--delta", "delta")
                .map(value -> value.between(1, Double.POSITIVE_INFINITY))
                .orElse(delta);
        stopProbability = unlessGiven
                .apply("--stop-probability", "stopProbability")
                .map(value -> value.between(0, 1))
                .orElse(stopProbability);
        seed = unlessGiven.apply("--seed", "seed").map(JsonValue::wholeLong).orElse(seed);
        random = unlessGiven.apply("--random", "random").map(JsonValue::flag).orElse(random);
    }

    Scheduler scheduler(CommandSpec command) {
        return random ? new ShuffledScheduler(named(command)) : named(command);
    }

    /** A shuffle from a seed that everyone knows would hide nothing. */
    long daemonSeed(CommandSpec command) {
        boolean secret = random && !command.commandLine().getParseResult().hasMatchedOption("--seed");
        return secret ? new SecureRandom().nextLong() : seed;
    }

    private Scheduler named(CommandSpec command) {
        if (name.equalsIgnoreCase("coverage")) return new CoverageScheduler();
        if (!name.equalsIgnoreCase("annealing")) {
            throw new ParameterException(
                    command.commandLine(), "--scheduler must be annealing or coverage, not '" + name + "'");
        }
        try {
            return new AnnealingScheduler(delta, stopProbability);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), Failure.reason(e), e);
        }
    }

    long seed() {
        return seed;
    }
}
