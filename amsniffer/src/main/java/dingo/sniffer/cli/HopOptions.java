package dingo.sniffer.cli;

import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Channels;
import dingo.proto.schedule.Schedule;
import dingo.sniffer.core.SnifferConfig;
import dingo.sniffer.strategy.Strategy;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say where a radio listens, and for how long when it works alone. */
final class HopOptions {
    enum StrategyName {
        EQUAL,
        PROPORTIONAL
    }

    @Option(
            names = "--channels",
            paramLabel = "LIST",
            description = "Such as 1,6,11 or 36-48 or 2412 or 6g:37 (default: 1-11).")
    private String channels = "1-11";

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            description = "equal or proportional, used while no controller steers (default: proportional).")
    private StrategyName strategy = StrategyName.PROPORTIONAL;

    @Option(names = "--cycle", paramLabel = "TIME", description = "To visit every channel once (default: 1100ms).")
    private Duration cycle = Duration.ofMillis(1100);

    @Option(names = "--min-dwell", paramLabel = "TIME", description = "The shortest visit (default: 20ms).")
    private Duration minDwell = Duration.ofMillis(20);

    /** @throws IllegalArgumentException if the options make no schedule */
    SnifferConfig config(Identity identity, KeyRing keys) {
        List<Integer> frequencies = Channels.parse(channels);
        if (cycle.toMillis() < 1 || minDwell.toMillis() < 1) {
            throw new IllegalArgumentException("--cycle and --min-dwell must be at least 1ms");
        }
        if (cycle.toMillis() + frequencies.size() * minDwell.toMillis() > Schedule.MAX_CYCLE_MS) {
            throw new IllegalArgumentException("--cycle plus --min-dwell on every channel must be at most an hour");
        }
        Strategy chosen = switch (strategy) {
            case EQUAL -> Strategy.equal(cycle, minDwell);
            case PROPORTIONAL -> Strategy.proportional(cycle, minDwell);
        };
        return new SnifferConfig(identity, keys, frequencies, chosen);
    }
}
