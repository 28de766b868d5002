package dingo.wifi.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    @ParameterizedTest
    @CsvSource({
        "36:80, 5180, 80, 5210", "36VHT80, 5180, 80, 5210", "36 80MHz, 5180, 80, 5210",
                "5180 MHz:160 MHz, 5180, 160, 5250",
        "6HT40-, 2437, 40, 2427", "6 HT40+, 2437, 40, 2447", "11:40, 2462, 40, 2452", "40HT40-, 5200, 40, 5190",
        "36HT20, 5180, 20, 5180", "6g:37:160, 6135, 160, 6185", "37W6e:80, 6135, 80, 6145",
                "6g:37:320, 6135, 320, 6105",
        "6g:37:320-2, 6135, 320, 6265", "6g:69:320-2, 6295, 320, 6265", "6g:197EHT320, 6935, 320, 6905"
    })
    void aChannelMayBeGivenItsWidthAndItsNameReadsBack(String text, int mhz, int widthMhz, int centerMhz) {
        var tuning = new Tuning(mhz, widthMhz, centerMhz);
        assertThat(ChannelList.parse(text).tunings()).isEqualTo(Map.of(mhz, tuning));
        assertThat(ChannelList.parse(tuning.name()).tunings().getOrDefault(mhz, Tuning.narrow(mhz)))
                .isEqualTo(tuning);
    }

    @ParameterizedTest
    @CsvSource({
        "6:80, cannot be 80 MHz wide",
        "36:30, cannot be 30 MHz wide",
        "1HT40-, is no part of",
        "36HT40-, write 36:40",
        "36:80+, is not a channel",
        "6g:1:320-2, is no part of",
        "36:40 36:80, two widths"
    })
    void aWidthThatTheChannelDoesNotHaveIsRefused(String text, String cause) {
        assertThatThrownBy(() -> ChannelList.parse(text)).hasMessageContaining(cause);
    }

    @Test
    void widthsMixWithOtherItemsOnlyWhereTheyAreWanted() {
        assertThat(ChannelList.parse("1 6HT40- 11, 36-40:80").tunings()).containsOnlyKeys(2437, 5180, 5200);
        assertThatThrownBy(() -> Channels.parse("36:80")).hasMessageContaining("gives a width");
    }

    @Test
    void aBandStandsForThoseOfItsChannelsThatTheRadioLists() {
        assertThat(Channels.parse("2.4 GHz")).isEqualTo(Channels.parse("1-13"));
        assertThat(Channels.parse("6g")).hasSize(59);
        assertThat(ChannelList.parse("5g, 2412 MHz").on(List.of(2437, 5180, 5745)))
                .containsExactly(2412, 5180, 5745);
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
