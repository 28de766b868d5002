package dingo.sniffer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.schedule.Slot;
import dingo.runtime.cli.Cli;
import dingo.sniffer.hop.strategy.Strategy;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HopOptionsTest {
    private static final List<ChannelCount> COUNTS = List.of(
            new ChannelCount(2412, 10, 20, 100_000, 3, 4, 60, 35),
            new ChannelCount(2437, 180, 160, 200_000, 7, 6, 80, 30));

    @ParameterizedTest
    @CsvSource({
        "equal, 500",
        "proportional, 100",
        "Bytes, 200",
        "clients, 300",
        "access-points, 400",
        "voice, 600",
        "alerts, 700"
    })
    void eachStrategyFollowsItsOwnCount(String name, int firstDwellMs) {
        assertThat(strategy("--strategy " + name).next(COUNTS, 0).slots())
                .extracting(Slot::dwellMs)
                .containsExactly(firstDwellMs, 1000 - firstDwellMs);
    }

    @Test
    void adaptiveLengthensASteadyCycle() {
        Strategy strategy = strategy("--adaptive");
        assertThat(strategy.next(COUNTS, 0).cycleMs()).isEqualTo(1000);
        assertThat(strategy.next(COUNTS, 0).cycleMs()).isEqualTo(1250);
    }

    @Test
    void aRandomEqualCountShufflesAndKeepsItsCountAndLimit() {
        Strategy strategy = strategy("--strategy equal-count --until-clients 3 --max-dwell 80ms --random");
        assertThat(Stream.generate(() -> strategy.next(COUNTS, 0).slots().get(0))
                        .limit(100))
                .containsOnly(new Slot(2412, 80), new Slot(2437, 80));
        assertThat(strategy.hasEnough(1000, 2)).isFalse();
        assertThat(strategy.hasEnough(3, 3)).isTrue();
    }

    private static Strategy strategy(String flags) {
        var options = new HopOptions();
        Cli.commandLine(options).parseArgs(("--cycle 1s " + flags).split(" "));
        return options.config(Identity.of("am01"), KeyRing.NONE).strategy();
    }
}
