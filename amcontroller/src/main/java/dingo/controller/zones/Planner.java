package dingo.controller.zones;

import dingo.controller.config.ControllerSettings;
import dingo.controller.focus.FocusTable;
import dingo.controller.plan.Plan;
import dingo.controller.plan.Survey;
import dingo.controller.plan.ZoneScheduler;
import dingo.controller.radios.RadioSession;
import dingo.controller.survey.Focus;
import dingo.controller.survey.SurveyBuilder;
import dingo.controller.survey.TrafficSnapshot;
import dingo.runtime.core.Micros;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Gives a zone its cycle, and has it surveyed and planned on the executor. */
public final class Planner {
    /** Seeds stay exact in a program that reads JSON numbers as doubles. */
    private static final long SEED_LIMIT = 1L << 53;

    private final ControllerSettings settings;
    private final FocusTable focusTable;
    private final Executor executor;
    private final SplittableRandom seeds;

    public Planner(ControllerSettings settings, FocusTable focusTable, Executor executor) {
        this.settings = settings;
        this.focusTable = focusTable;
        this.executor = executor;
        seeds = new SplittableRandom(settings.seed());
    }

    long periodUs() {
        return Micros.of(settings.period());
    }

    long focusChanges() {
        return focusTable.changes();
    }

    CompletableFuture<PlanReport> start(
            String zone, Collection<RadioSession> radios, List<Survey.Pair> neighbors, long nowUs) {
        List<TrafficSnapshot> snapshots =
                radios.stream().map(radio -> radio.snapshot(nowUs)).toList();
        List<Focus> foci = focusTable.foci();
        int cycleMs = cycleMs(radios);
        long seed = seeds.nextLong(SEED_LIMIT);
        return CompletableFuture.supplyAsync(
                () -> {
                    var builder = new SurveyBuilder(
                            settings.sampling(), foci, (int) settings.revisit().toMillis(), snapshots);
                    Survey survey =
                            builder.build(cycleMs, (int) settings.minDwell().toMillis(), neighbors);
                    Plan plan = new ZoneScheduler(settings.scheduler()).plan(survey, new SplittableRandom(seed));
                    return new PlanReport(zone, survey, seed, plan);
                },
                executor);
    }

    /** A zone has one cycle, so when it adapts it takes the median of what suits its hopping radios. */
    private int cycleMs(Collection<RadioSession> radios) {
        int[] wishesMs = radios.stream()
                .filter(radio -> settings.adaptive() && radio.hops())
                .mapToInt(RadioSession::nextCycleMs)
                .sorted()
                .toArray();
        return wishesMs.length == 0 ? (int) settings.cycle().toMillis() : wishesMs[(wishesMs.length - 1) / 2];
    }
}
