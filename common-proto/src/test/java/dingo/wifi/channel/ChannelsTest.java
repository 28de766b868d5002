package dingo.wifi.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelsTest {
    @Test
    void listsRangesAndFrequenciesComeOutAscendingAndOnce() {
        assertThat(Channels.parse(" 11, 1,6 2412")).containsExactly(2412, 2437, 2462);
        assertThat(Channels.parse("12 - 14")).containsExactly(2467, 2472, 2484);
        assertThat(Channels.parse("36-48")).containsExactly(5180, 5200, 5220, 5240);
        assertThat(Channels.parse("140-153")).containsExactly(5700, 5720, 5745, 5765);
        assertThat(Channels.parse("6G:37,6g:1-5")).containsExactly(5955, 5975, 6135);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ",", "0", "15", "six", "6g:3", "99999", "1-"})
    void whatIsNoChannelIsRefusedWithExamples(String text) {
        assertThatThrownBy(() -> Channels.parse(text)).hasMessageContaining("is not a channel; try");
    }

    @Test
    void aRangeMayNotRunBackwards() {
        assertThatThrownBy(() -> Channels.parse("11-1")).hasMessageContaining("runs backwards");
    }

    @Test
    void everyNameReadsBack() {
        for (int mhz = 2400; mhz <= 7200; mhz++) {
            assertThat(Channels.parse(Channels.name(mhz))).containsExactly(mhz);
        }
        assertThat(IntStream.of(2437, 5180, 6135, 60_480).mapToObj(Channels::name))
                .containsExactly("6", "36", "6g:37", "60480");
    }
}
