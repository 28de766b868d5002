package dingo.testbed.load;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.fold.MergeCore;
import dingo.merger.fold.MergeCounter;
import dingo.merger.fold.Radio;
import dingo.proto.frame.FrameReport;
import dingo.proto.run.Micros;
import dingo.testbed.air.Air;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CrowdTest {
    private static final int RADIOS = 200;
    private static final long BATCH_US = 15 * Micros.MILLISECOND;

    @Test
    void aRingOfRadiosThatStartTogetherIsMergedExactlyWithNoClockStep() {
        var core = new MergeCore(Duration.ofSeconds(1), (frame, body) -> {});
        var radios = new ArrayList<Radio>();
        var batches = new ArrayList<List<FrameReport>>();
        for (int i = 0; i < RADIOS; i++) {
            radios.add(core.addRadio("am" + i, "ring"));
            batches.add(new ArrayList<>());
        }
        var crowd = new Crowd(
                RADIOS, Air.EPOCH_US, (radio, report) -> batches.get(radio).add(report));
        for (long untilUs = BATCH_US; untilUs < 4 * Micros.SECOND; untilUs += BATCH_US) {
            while (crowd.nowUs() < untilUs) crowd.playTurn(100_000);
            long nowUs = Air.EPOCH_US + crowd.nowUs();
            for (int i = 0; i < RADIOS; i++) core.offer(radios.get(i), batches.set(i, new ArrayList<>()), nowUs, nowUs);
            core.tick(nowUs);
        }
        core.flush();
        assertThat(core.counters().get(MergeCounter.CLOCK_STEPS)).isZero();
        assertThat(core.counters().get(MergeCounter.FRAMES)).isEqualTo(crowd.transmissions());
    }
}
