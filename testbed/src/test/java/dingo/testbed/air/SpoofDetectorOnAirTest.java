package dingo.testbed.air;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.events.SpoofDetector;
import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoofDetectorOnAirTest {
    private static final long DWELL_US = 100_000;

    /** Abnormal frames by transmitter, as eight radios hear them: half hop over every channel, half stay on one. */
    private static Map<Long, Integer> abnormal(Air air, int mhz, int seconds) {
        var abnormal = new HashMap<Long, Integer>();
        var hopping = new ArrayList<SimulatedRadio>();
        for (int i = 0; i < 8; i++) {
            var watch = new SpoofDetector();
            SimulatedRadio radio = air.addRadio(i / 2, (report, truth) -> {
                if (!report.radio().corrupt()
                        && watch.isAbnormal(report.header(), report.radio().dbm(), report.timeUs())) {
                    abnormal.merge(report.header().transmitter(), 1, Integer::sum);
                }
            });
            radio.tune(mhz, 0);
            if (i % 2 == 0) hopping.add(radio);
        }
        List<Integer> channels = air.site().channels();
        for (int step = 0; step * DWELL_US < seconds * Micros.SECOND; step++) {
            for (SimulatedRadio radio : hopping) {
                radio.tune(channels.get((step + radio.monitor()) % channels.size()), step * DWELL_US);
            }
            air.advanceTo((step + 1) * DWELL_US);
        }
        return abnormal;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void honestTrafficIsNeverAbnormalEvenUnderLoad(int seed) {
        var air = new Air(seed == 1 ? Site.department() : Site.office(), seed);
        InjectedFault load =
                air.faults().load(air.faults().busiestAccessPoint(), 30 * Micros.SECOND, 60 * Micros.SECOND);
        assertThat(abnormal(air, load.mhz(), 90)).isEmpty();
    }

    @Test
    void aTwinIsAbnormalAndNobodyElse() {
        var air = new Air(Site.office(), 1);
        InjectedFault twin = air.faults().spoofer(0, 5 * Micros.SECOND, 30 * Micros.SECOND);
        assertThat(abnormal(air, twin.mhz(), 30)).containsOnlyKeys(twin.bssid());
    }
}
