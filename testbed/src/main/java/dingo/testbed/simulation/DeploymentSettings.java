package dingo.testbed.simulation;

import dingo.controller.config.ControllerSettings;
import dingo.proto.link.KeyRing;
import dingo.sniffer.hop.strategy.Strategy;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a deployment's daemons are configured.
 *
 * @param seed for boot ids and jitter; the air and the scheduler have their own
 * @param strategies gives each monitor, at each start, what it follows while no controller steers
 * @param controller null for sniffers that work alone
 */
public record DeploymentSettings(
        long seed,
        KeyRing keys,
        IntFunction<Strategy> strategies,
        @Nullable ControllerSettings controller) {
    /** Every daemon with its default flags. */
    public static DeploymentSettings coordinated(long seed) {
        ControllerSettings settings = ControllerSettings.DEFAULT.withSeed(seed);
        return new DeploymentSettings(
                seed, KeyRing.NONE, monitor -> Strategy.proportional(settings.cycle(), settings.minDwell()), settings);
    }

    /** Proportional sampling with no controller. */
    public static DeploymentSettings independent(long seed) {
        return coordinated(seed).withController(null);
    }

    public DeploymentSettings withKeys(KeyRing other) {
        return new DeploymentSettings(seed, other, strategies, controller);
    }

    public DeploymentSettings withStrategies(IntFunction<Strategy> other) {
        return new DeploymentSettings(seed, keys, other, controller);
    }

    public DeploymentSettings withController(@Nullable ControllerSettings other) {
        return new DeploymentSettings(seed, keys, strategies, other);
    }
}
