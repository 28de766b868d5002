package dingo.proto.demand;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.ChannelCount;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DemandTest {
    @ParameterizedTest
    @CsvSource({"TIME,1e6", "FRAMES,400", "BYTES,8000", "VOICE,20", "ALERTS,28", "CLIENTS,3", "ACCESS_POINTS,2"})
    void countsAreTakenPerSecondListenedButDistinctAddressesAsTheyStand(Demand demand, double weight) {
        assertThat(demand.weight(new ChannelCount(2412, 100, 2000, 250_000, 3, 2, 5, 7)))
                .isEqualTo(weight);
    }

    @ParameterizedTest
    @EnumSource
    void aChannelThatWasNotListenedToClaimsNothing(Demand demand) {
        assertThat(demand.weight(new ChannelCount(2412, 100, 2000, 0, 3, 2, 5, 7)))
                .isZero();
    }
}
