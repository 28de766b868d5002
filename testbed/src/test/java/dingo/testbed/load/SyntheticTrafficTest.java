package dingo.testbed.load;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.counters.MergeCounter;
import dingo.merger.pipeline.MergePipeline;
import dingo.merger.sync.RadioStream;
import dingo.runtime.core.Micros;
import dingo.testbed.air.Air;
import dingo.wifi.frame.FrameReport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SyntheticTrafficTest {
    private static final int RADIOS = 200;
    private static final long BATCH_US = 15 * Micros.MILLISECOND;

    @Test
    void aRingOfRadiosThatStartTogetherIsMergedExactlyWithNoClockStep() {
        var core = new MergePipeline(Duration.ofSeconds(1), (frame, body) -> {});
        var radios = new ArrayList<RadioStream>();
        var batches = new ArrayList<List<FrameReport>>();
        for (int i = 0; i < RADIOS; i++) {
            radios.add(core.addRadio("am" + i, "ring"));
            batches.add(new ArrayList<>());
        }
        var traffic = new SyntheticTraffic(
                RADIOS, Air.EPOCH_US, (radio, report) -> batches.get(radio).add(report));
        for (long untilUs = BATCH_US; untilUs < 4 * Micros.SECOND; untilUs += BATCH_US) {
            while (traffic.nowUs() < untilUs) traffic.playTurn(100_000);
            long nowUs = Air.EPOCH_US + traffic.nowUs();
            for (int i = 0; i < RADIOS; i++) core.offer(radios.get(i), batches.set(i, new ArrayList<>()), nowUs, nowUs);
            core.tick(nowUs);
        }
        core.flush();
        assertThat(core.counters().get(MergeCounter.CLOCK_STEPS)).isZero();
        assertThat(core.counters().get(MergeCounter.FRAMES)).isEqualTo(traffic.transmissions());
    }
}
