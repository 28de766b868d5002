package dingo.testbed.bench.shell;

import dingo.controller.config.ControllerSettings;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.plan.CoverageScheduler;
import dingo.controller.plan.Scheduler;
import dingo.controller.plan.Survey;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.testbed.air.Site;
import dingo.testbed.bench.Bench;
import dingo.testbed.bench.BenchResult;
import dingo.testbed.simulation.Deployment;
import dingo.testbed.simulation.DeploymentSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Times both schedulers, warm, on the surveys that a controller really takes of simulated sites. */
public final class PlanBench implements Bench {
    private static final int SURVEY_S = 10;
    private static final long WARM_UP_NS = 3_000_000_000L;
    private static final int ROUNDS = 9;

    @Override
    public BenchResult run(Path folder, boolean quick) {
        var table = new BenchResult(
                "Median of " + ROUNDS + " plans in a warm JVM, on a controller's survey of " + SURVEY_S
                        + " s of simulated air.",
                "Radios",
                "Neighbour pairs",
                "Links heard",
                "`annealing`",
                "`coverage`");
        for (Site site : quick ? List.of(Site.department()) : List.of(Site.department(), Site.campus())) {
            Survey survey = survey(site);
            long links = survey.radios().stream()
                    .flatMap(radio -> radio.channels().stream())
                    .mapToLong(channel -> channel.heard().size())
                    .sum();
            long warmUpNs = quick ? 0 : WARM_UP_NS;
            table.row(
                    (long) survey.radios().size(),
                    (long) survey.neighbors().size(),
                    links,
                    median(AnnealingScheduler.DEFAULT, survey, warmUpNs),
                    median(new CoverageScheduler(), survey, warmUpNs));
        }
        return table;
    }

    private static Survey survey(Site site) {
        var air = new Air(site, 1);
        var settings = ControllerSettings.DEFAULT.withPeriod(Duration.ofSeconds(2));
        var surveys = new ArrayDeque<Survey>();
        new Deployment(air, DeploymentSettings.coordinated(1).withController(settings))
                .onPlan(report -> surveys.add(report.survey()));
        air.advanceTo(SURVEY_S * Micros.SECOND);
        return surveys.getLast();
    }

    private static String median(Scheduler scheduler, Survey survey, long warmUpNs) {
        var random = new SplittableRandom(1);
        for (long start = System.nanoTime(); System.nanoTime() - start < warmUpNs; ) scheduler.plan(survey, random);
        long[] nanos = new long[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            scheduler.plan(survey, random);
            nanos[round] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return BenchResult.decimal(nanos[ROUNDS / 2] / 1e6, 1) + " ms";
    }
}
