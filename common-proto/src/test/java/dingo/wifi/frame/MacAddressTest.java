package dingo.wifi.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.testing.Frames;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MacAddressTest {
    @ParameterizedTest
    @ValueSource(strings = {"f2:00:ab:00:00:01", "F2-00-AB-00-00-01", " f200ab000001\n"})
    void theUsualSpellingsReadAlike(String text) {
        assertThat(MacAddress.parse(text)).isEqualTo(0xf200_ab00_0001L);
        assertThat(MacAddress.format(MacAddress.parse(text))).isEqualTo("f2:00:ab:00:00:01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "02:00:00:00:00", "02:00:00:00:00:01:02", "0g:00:00:00:00:01"})
    void anythingElseIsRefusedByName(String text) {
        assertThatThrownBy(() -> MacAddress.parse(text)).hasMessageContaining("'" + text + "' is not a MAC address");
    }

    @Test
    void groupsAndAbsentAddressesAreNotStations() {
        assertThat(LongStream.of(Frames.AP, MacAddress.BROADCAST, 0x0100_5e00_0001L, MacAddress.NONE, 0)
                        .filter(MacAddress::isStation))
                .containsExactly(Frames.AP);
    }
}
