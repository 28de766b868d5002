package dingo.wifi.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningTest {
    @Test
    void theSecondariesAreTheOtherPartsOfAWideChannel() {
        assertThat(Tuning.of(5220, 80).secondaries()).containsExactly(5180, 5200, 5240);
        assertThat(Tuning.ht40(2437, false).secondaries()).containsExactly(2417);
        assertThat(Tuning.narrow(2412).secondaries()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2412, 40, 2422", "2462, 40, 2452", "2484, 20, 2484", "5180, 160, 5250", "5320, 160, 5250", "5340, 20, 5340",
        "5640, 160, 5570", "5660, 80, 5690", "5720, 80, 5690", "5745, 160, 5815", "5935, 20, 5935", "5955, 320, 6105",
        "6135, 320, 6105", "6995, 320, 6905", "7095, 40, 7085", "7115, 20, 7115", "60480, 20, 60480"
    })
    void theWidestChannelsAreTheStandards(int mhz, int widthMhz, int centerMhz) {
        assertThat(Tuning.widest(mhz, 320)).isEqualTo(new Tuning(mhz, widthMhz, centerMhz));
    }

    @Test
    void eachNarrowerTuningIsTheStandardsOfThatWidth() {
        for (int mhz : Channels.parse("36-177,6g:1-233")) {
            for (Tuning wide = Tuning.widest(mhz, 320); wide.isWide(); wide = wide.narrower()) {
                assertThat(wide.narrower()).isEqualTo(Tuning.of(mhz, wide.widthMhz() / 2));
            }
        }
    }

    @Test
    void aRadioDecodesWhatIsNoWiderAndSharesItsPrimary() {
        assertThat(Tuning.of(5180, 80).decodes(Tuning.of(5180, 40))).isTrue();
        assertThat(Tuning.of(5180, 80).decodes(Tuning.of(5180, 160))).isFalse();
        assertThat(Tuning.of(5180, 80).decodes(Tuning.of(5200, 80))).isFalse();
        assertThat(Tuning.ht40(2437, true).decodes(Tuning.ht40(2437, false))).isFalse();
    }

    @Test
    void whatTheBandDoesNotHaveIsRefused() {
        assertThatThrownBy(() -> Tuning.of(2437, 80)).hasMessageContaining("its widths are [20, 40]");
        assertThatThrownBy(() -> Tuning.ht40(2412, false)).hasMessageContaining("is no part of");
        assertThatThrownBy(() -> new Tuning(5180, 80, 5290)).hasMessageContaining("is no part of");
    }
}
