package dingo.wifi.airtime;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.Modulation.Phy;
import dingo.wifi.frame.RadioFacts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirtimeTest {
    @ParameterizedTest
    @CsvSource({
        // An ACK at 1, 11 short, 6 and 24 Mbit/s.
        "LEGACY, 2, 1, 20, 800, 1, 10, 2412, 1000, 304",
        "LEGACY, 22, 1, 20, 800, 1, 10, 2412, 11000, 107",
        "LEGACY, 12, 1, 20, 800, 0, 10, 5180, 6000, 44",
        "LEGACY, 48, 1, 20, 800, 0, 10, 2412, 24000, 34",
        // 36 + 4 * ceil(12022 / 260)
        "HT, 7, 1, 20, 800, 0, 1496, 5180, 65000, 224",
        // 40 + 4 * ceil(0.9 * ceil(12022 / 1080))
        "HT, 15, 2, 40, 400, 0, 1496, 5180, 300000, 84",
        "HT, 32, 1, 40, 800, 0, 10, 5180, 6000, 60",
        "HT, 76, 4, 20, 800, 0, 1496, 5180, 214500, 108",
        // 40 + 4 * ceil(12054 / 1560); with STBC, a second training field.
        "VHT, 9, 1, 80, 800, 0, 1496, 5180, 390000, 72",
        "VHT, 9, 1, 80, 800, 2, 1496, 5180, 390000, 76",
        // 43.2 + 13.6 * ceil(12054 / 1170); with STBC, 50.4 and an even count.
        "HE, 7, 1, 20, 800, 0, 1496, 5180, 86029, 193",
        "HE, 7, 1, 20, 800, 2, 1496, 5180, 86029, 214",
        "HE, 11, 2, 80, 800, 4, 96, 5955, 1200956, 64",
        "UNKNOWN, 0, 1, 20, 800, 0, 100, 2412, 0, 0",
        "HT, 77, 1, 20, 800, 0, 100, 2412, 0, 0",
        "VHT, 15, 1, 20, 800, 0, 100, 5180, 0, 0"
    })
    void ratesAndTimesFollowTheStandard(
            Phy phy, int rate, int streams, int width, int guard, int options, int length, int mhz, int kbps, int us) {
        var modulation = new Modulation(phy, rate, streams, width, guard, options);
        assertThat(Airtime.kbps(modulation)).isEqualTo(kbps);
        assertThat(Airtime.micros(modulation, length, mhz, 0)).isEqualTo(us);
    }

    @Test
    void thePartsOfAnAggregateAndOnePreambleAddUpToOneLongFrame() {
        var modulation = new Modulation(Phy.HT, 7, 1, 20, 800, 0);
        int parts = 10 * Airtime.micros(modulation, 1496, 2412, RadioFacts.AGGREGATED);
        int whole = Airtime.micros(modulation, 10 * 1504 - 4, 2412, 0);
        assertThat(parts + Airtime.sharedMicros(modulation, 2412)).isBetween(whole - 5, whole + 5);
    }
}
