package dingo.controller.config;

import dingo.controller.diagnosis.DiagnosisSettings;
import dingo.controller.plan.AnnealingScheduler;
import dingo.controller.plan.Scheduler;
import dingo.controller.survey.Sampling;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Sweep;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Micros;
import java.time.Duration;

/**
 * How the controller plans.
 *
 * @param period the time between two plans of a zone
 * @param seed for the scheduler's random choices
 * @param adaptive whether the cycle follows how fast the traffic moves
 * @param zones those whose radios it plans; others are refused
 * @param revisit the longest time between two visits to a channel that waits for its turn
 */
public record ControllerSettings(
        Scheduler scheduler,
        Duration period,
        Duration cycle,
        Duration minDwell,
        long seed,
        Sampling sampling,
        boolean adaptive,
        DiagnosisSettings diagnosis,
        Zones zones,
        Duration revisit) {
    public static final ControllerSettings DEFAULT = new ControllerSettings(
            AnnealingScheduler.DEFAULT,
            Duration.ofSeconds(20),
            Duration.ofMillis(Schedule.DEFAULT_CYCLE_MS),
            Duration.ofMillis(Schedule.DEFAULT_MIN_DWELL_MS),
            1);

    public ControllerSettings {
        require(period.toMillis() >= 100, "--period must be at least 100ms");
        require(cycle.toMillis() >= 1 && cycle.toMillis() <= Schedule.MAX_CYCLE_MS, "--cycle must be 1ms to 1h");
        // The longest minimum on the most channels still fits the longest cycle.
        require(minDwell.toMillis() >= 1 && minDwell.toMillis() <= 5_000, "--min-dwell must be 1ms to 5s");
        require(!revisit.isNegative() && revisit.toMillis() <= Schedule.MAX_CYCLE_MS, "--revisit must be at most 1h");
    }

    public ControllerSettings(Scheduler scheduler, Duration period, Duration cycle, Duration minDwell, long seed) {
        this(
                scheduler,
                period,
                cycle,
                minDwell,
                seed,
                Sampling.PROPORTIONAL,
                false,
                DiagnosisSettings.DEFAULT,
                Zones.ALL,
                Duration.ofMillis(Sweep.DEFAULT_REVISIT_MS));
    }

    public ControllerSettings withScheduler(Scheduler other) {
        return new ControllerSettings(
                other, period, cycle, minDwell, seed, sampling, adaptive, diagnosis, zones, revisit);
    }

    public ControllerSettings withPeriod(Duration other) {
        return new ControllerSettings(
                scheduler, other, cycle, minDwell, seed, sampling, adaptive, diagnosis, zones, revisit);
    }

    public ControllerSettings withSeed(long other) {
        return new ControllerSettings(
                scheduler, period, cycle, minDwell, other, sampling, adaptive, diagnosis, zones, revisit);
    }

    public ControllerSettings withSampling(Sampling other) {
        return new ControllerSettings(
                scheduler, period, cycle, minDwell, seed, other, adaptive, diagnosis, zones, revisit);
    }

    public ControllerSettings withAdaptive(boolean other) {
        return new ControllerSettings(
                scheduler, period, cycle, minDwell, seed, sampling, other, diagnosis, zones, revisit);
    }

    public ControllerSettings withDiagnosis(DiagnosisSettings other) {
        return new ControllerSettings(
                scheduler, period, cycle, minDwell, seed, sampling, adaptive, other, zones, revisit);
    }

    public ControllerSettings withZones(Zones other) {
        return new ControllerSettings(
                scheduler, period, cycle, minDwell, seed, sampling, adaptive, diagnosis, other, revisit);
    }

    /** One period, or enough visits to a quiet channel to learn from if plans come faster. */
    public long halfLifeUs() {
        return Math.max(Micros.of(period), 8 * Micros.of(cycle));
    }

    private static void require(boolean condition, String message) {
        if (!condition) throw new IllegalArgumentException(message);
    }
}
