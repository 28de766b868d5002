package dingo.controller.core;

import dingo.controller.plan.Survey;
import dingo.proto.run.Micros;
import dingo.proto.schedule.Schedule;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Gives a zone its cycle, and has the scheduler plan it on the executor. */
final class Planner {
    private final ControllerSettings settings;
    private final Executor executor;
    private final SplittableRandom seeds;

    Planner(ControllerSettings settings, Executor executor) {
        this.settings = settings;
        this.executor = executor;
        seeds = new SplittableRandom(settings.seed());
    }

    long periodUs() {
        return Micros.of(settings.period());
    }

    CompletableFuture<PlanReport> start(String zone, List<Survey.Radio> radios, List<Survey.Pair> neighbors) {
        int minDwellMs = (int) settings.minDwell().toMillis();
        var survey = new Survey(cycleMs(radios, minDwellMs), minDwellMs, radios, neighbors);
        long seed = seeds.nextLong();
        return CompletableFuture.supplyAsync(
                () -> new PlanReport(zone, survey, seed, settings.scheduler().plan(survey, new SplittableRandom(seed))),
                executor);
    }

    /** A cycle too short for some radio's minimums grows to twice their sum, so that half can follow the traffic. */
    private int cycleMs(List<Survey.Radio> radios, int minDwellMs) {
        int neededMs = 0;
        for (Survey.Radio radio : radios) {
            neededMs = Math.max(neededMs, radio.channels().size() * radio.shortestSlotMs(minDwellMs));
        }
        int wantedMs = (int) settings.cycle().toMillis();
        return neededMs <= wantedMs ? wantedMs : Math.min(2 * neededMs, Schedule.MAX_CYCLE_MS);
    }
}
