package dingo.sniffer.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.schedule.Slot;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class StrategyTest {
    private static final Duration CYCLE = Duration.ofSeconds(1);
    private static final Duration MINIMUM = Duration.ofMillis(20);
    private static final List<ChannelCount> COUNTS = List.of(
            new ChannelCount(2412, 300, 0, 100_000),
            new ChannelCount(2437, 300, 0, 300_000),
            new ChannelCount(2462, 0, 0, 100_000));

    @Test
    void dwellFollowsRateAndTheMinimumStretchesTheCycle() {
        assertThat(Strategy.proportional(CYCLE, MINIMUM).next(COUNTS).slots())
                .extracting(Slot::dwellMs)
                .containsExactly(750, 250, 20);
    }

    @Test
    void equalTimeIgnoresTrafficAndFillsTheCycle() {
        assertThat(Strategy.equal(CYCLE, MINIMUM).next(COUNTS).slots())
                .extracting(Slot::dwellMs)
                .containsExactly(333, 334, 333);
    }
}
