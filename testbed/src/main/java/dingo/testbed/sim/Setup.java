package dingo.testbed.sim;

import dingo.controller.core.ControllerSettings;
import dingo.proto.link.KeyRing;
import dingo.sniffer.strategy.Strategy;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a deployment's daemons are configured.
 *
 * @param seed for boot ids and jitter; the air and the scheduler have their own
 * @param strategies gives each monitor, at each start, what it follows while no controller steers
 * @param controller null for sniffers that work alone
 */
public record Setup(
        long seed,
        KeyRing keys,
        IntFunction<Strategy> strategies,
        @Nullable ControllerSettings controller) {
    /** Every daemon with its default flags. */
    public static Setup coordinated(long seed) {
        ControllerSettings settings = ControllerSettings.DEFAULT.withSeed(seed);
        Strategy strategy = Strategy.proportional(settings.cycle(), settings.minDwell());
        return new Setup(seed, KeyRing.NONE, monitor -> strategy, settings);
    }

    /** Proportional sampling with no controller. */
    public static Setup independent(long seed) {
        return coordinated(seed).withController(null);
    }

    public Setup withKeys(KeyRing other) {
        return new Setup(seed, other, strategies, controller);
    }

    public Setup withStrategies(IntFunction<Strategy> other) {
        return new Setup(seed, keys, other, controller);
    }

    public Setup withController(@Nullable ControllerSettings other) {
        return new Setup(seed, keys, strategies, other);
    }
}
