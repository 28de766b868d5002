package dingo.controller.core;

import dingo.controller.plan.Annealer;
import dingo.controller.plan.Scheduler;
import dingo.proto.schedule.Schedule;
import java.time.Duration;

/**
 * How the controller plans.
 *
 * @param period the time between two plans of a zone
 * @param seed for the scheduler's random choices
 */
public record ControllerSettings(Scheduler scheduler, Duration period, Duration cycle, Duration minDwell, long seed) {
    public static final ControllerSettings DEFAULT = new ControllerSettings(
            Annealer.DEFAULT, Duration.ofSeconds(20), Duration.ofMillis(1100), Duration.ofMillis(20), 1);

    public ControllerSettings {
        require(period.toMillis() >= 100, "--period must be at least 100ms");
        require(cycle.toMillis() >= 1 && cycle.toMillis() <= Schedule.MAX_CYCLE_MS, "--cycle must be 1ms to 1h");
        // The longest minimum on the most channels still fits the longest cycle.
        require(minDwell.toMillis() >= 1 && minDwell.toMillis() <= 5_000, "--min-dwell must be 1ms to 5s");
    }

    public ControllerSettings withPeriod(Duration other) {
        return new ControllerSettings(scheduler, other, cycle, minDwell, seed);
    }

    public ControllerSettings withSeed(long other) {
        return new ControllerSettings(scheduler, period, cycle, minDwell, other);
    }

    private static void require(boolean condition, String message) {
        if (!condition) throw new IllegalArgumentException(message);
    }
}
