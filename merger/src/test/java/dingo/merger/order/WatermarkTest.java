package dingo.merger.order;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.Scene;
import dingo.merger.copies.Tolerances;
import dingo.merger.counters.MergeCounter;
import dingo.merger.sync.RadioStream;
import dingo.merger.sync.Synchroniser;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.List;
import org.junit.jupiter.api.Test;

class WatermarkTest {
    private static final long HOLD = Micros.SECOND;
    private static final long STEP = 10_000;

    private final Synchroniser synchroniser = new Synchroniser(new Counters<>(MergeCounter.class));
    private final Watermark watermark = new Watermark(HOLD);
    private final RadioStream prompt = synchroniser.addRadio("prompt", "z");
    private final RadioStream other = synchroniser.addRadio("other", "z");
    private long nowUs = Scene.START_US;

    private void send(RadioStream radio, long heardUs) {
        var report = new FrameReport(heardUs, MacHeader.of(Frames.ack(Frames.AP)), 10, RadioFacts.NONE);
        synchroniser.addLive(radio, List.of(report), heardUs, watermark.advanceTo(nowUs));
        watermark.received(radio);
    }

    /** The prompt radio sends all the while. Returns how far behind the present the stream then is. */
    private long run(long durationUs, Runnable eachStep) {
        for (long endUs = nowUs + durationUs; nowUs < endUs; ) {
            nowUs += STEP;
            send(prompt, nowUs);
            eachStep.run();
            watermark.expire(synchroniser::settle);
        }
        return nowUs - watermark.completeUs(List.of(prompt, other), true);
    }

    @Test
    void aSilentRadioHoldsNobodyUpForLongerThanTheHold() {
        assertThat(run(2 * HOLD, () -> send(other, nowUs))).isEqualTo(HOLD);
        assertThat(run(HOLD, () -> {})).isEqualTo(HOLD);
        assertThat(run(5 * HOLD, () -> {})).isEqualTo(HOLD);
    }

    @Test
    void aRadioThatIsBehindButSendingIsWaitedForUpToTheBound() {
        long[] heardUs = {nowUs};
        Runnable halfSpeed = () -> send(other, heardUs[0] += STEP / 2);
        assertThat(run(6 * HOLD, halfSpeed)).isEqualTo(3 * HOLD + ReorderBuffer.AHEAD_US);
        assertThat(run(2 * Tolerances.MAX_LAG_US, halfSpeed)).isEqualTo(HOLD);
    }

    @Test
    void silenceProvesNothingWhileBatchesWaitInTheSocket() {
        run(2 * HOLD, () -> send(other, nowUs));
        assertThat(run(3 * HOLD, () -> watermark.noteWait(HOLD / 2))).isEqualTo(3 * HOLD + ReorderBuffer.AHEAD_US);
        assertThat(run(HOLD, () -> watermark.noteWait(HOLD / 10))).isEqualTo(HOLD);
    }

    @Test
    void aPauseOfTheMergerEndsNoHold() {
        run(2 * HOLD, () -> send(other, nowUs));
        long pausedUs = nowUs;
        watermark.advanceTo(nowUs += 60 * HOLD);
        watermark.expire(synchroniser::settle);
        assertThat(watermark.completeUs(List.of(prompt, other), true)).isLessThan(pausedUs - HOLD / 2);
    }
}
