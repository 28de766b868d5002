package dingo.controller.zones;

import dingo.controller.plan.Plan;
import dingo.controller.plan.Survey;

/** One decision. A {@code ZoneScheduler} makes the same plan again from the survey and {@code new SplittableRandom(seed)}. */
public record PlanReport(String zone, Survey survey, long seed, Plan plan) {
    /** Told of each plan as it goes out, on the thread that owns the controller. */
    @FunctionalInterface
    public interface Listener {
        void planned(PlanReport report, long nowUs);
    }

    public int radios() {
        return survey.radios().size();
    }
}
