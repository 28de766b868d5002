package dingo.controller.core;

import dingo.controller.plan.Plan;
import dingo.controller.plan.Survey;
import dingo.controller.survey.Focus;
import dingo.controller.survey.Snapshot;
import dingo.controller.survey.SurveyBuilder;
import dingo.proto.run.Micros;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Gives a zone its cycle, and has it surveyed and planned on the executor. */
final class Planner {
    /** Seeds stay exact in a program that reads JSON numbers as doubles. */
    private static final long SEED_LIMIT = 1L << 53;

    private final ControllerSettings settings;
    private final Attention attention;
    private final Executor executor;
    private final SplittableRandom seeds;

    Planner(ControllerSettings settings, Attention attention, Executor executor) {
        this.settings = settings;
        this.attention = attention;
        this.executor = executor;
        seeds = new SplittableRandom(settings.seed());
    }

    long periodUs() {
        return Micros.of(settings.period());
    }

    long attentionChanges() {
        return attention.changes();
    }

    CompletableFuture<PlanReport> start(String zone, Collection<Radio> radios, List<Survey.Pair> neighbors) {
        List<Snapshot> snapshots = radios.stream().map(Radio::snapshot).toList();
        List<Focus> foci = attention.foci();
        int cycleMs = cycleMs(radios);
        long seed = seeds.nextLong(SEED_LIMIT);
        return CompletableFuture.supplyAsync(
                () -> {
                    var builder = new SurveyBuilder(settings.sampling(), foci);
                    snapshots.forEach(builder::add);
                    Survey survey =
                            builder.build(cycleMs, (int) settings.minDwell().toMillis(), neighbors);
                    Plan plan = settings.scheduler().plan(survey, new SplittableRandom(seed));
                    return new PlanReport(zone, survey, seed, plan);
                },
                executor);
    }

    /** A zone has one cycle, so when it adapts it takes the median of what suits its hopping radios. */
    private int cycleMs(Collection<Radio> radios) {
        int[] wishesMs = radios.stream()
                .filter(radio -> settings.adaptive() && radio.hops())
                .mapToInt(Radio::nextCycleMs)
                .sorted()
                .toArray();
        return wishesMs.length == 0 ? (int) settings.cycle().toMillis() : wishesMs[(wishesMs.length - 1) / 2];
    }
}
