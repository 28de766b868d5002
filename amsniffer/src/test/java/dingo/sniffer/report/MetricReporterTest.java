package dingo.sniffer.report;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage.Watch;
import dingo.proto.metrics.Meter;
import dingo.runtime.core.Micros;
import dingo.sniffer.hop.RecordedRadio;
import dingo.sniffer.measure.ChannelCounts;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MetricReporterTest {
    private final Meter meter = new Meter();
    private final MetricReporter reporter =
            new MetricReporter(meter, new RecordedRadio(new ChannelCounts(List.of(2412), meter)), message -> {});

    private static Watch watch(boolean headers) {
        return new Watch(1000, 0, 0, 0, false, headers, Map.of());
    }

    @Test
    void headersAreWantedOnlyWhileAWatchThatAsksForThemHolds() {
        assertThat(reporter.wantsHeaders(0)).isFalse();
        reporter.watch(watch(false), 0);
        assertThat(reporter.wantsHeaders(0)).isFalse();
        reporter.watch(watch(true), 0);
        assertThat(reporter.wantsHeaders(8 * Micros.SECOND - 1)).isTrue();
        assertThat(reporter.wantsHeaders(8 * Micros.SECOND)).isFalse();
    }

    @Test
    void aLateTickKeepsThePhaseButAStallIsNotMadeUpFor() {
        reporter.watch(watch(false), 0);
        assertThat(reporter.tick(0)).isEqualTo(Micros.SECOND);
        assertThat(reporter.tick(Micros.SECOND + 300)).isEqualTo(2 * Micros.SECOND);
        assertThat(reporter.tick(5 * Micros.SECOND + 7)).isEqualTo(6 * Micros.SECOND + 7);
    }
}
