package dingo.controller.plan;

import java.util.random.RandomGenerator;

/** Plans one zone. The same survey and random numbers give the same plan, on any thread. */
@FunctionalInterface
public interface Scheduler {
    Plan plan(Survey survey, RandomGenerator random);
}
