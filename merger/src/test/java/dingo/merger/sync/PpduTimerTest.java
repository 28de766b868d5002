package dingo.merger.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.merger.Scene;
import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.Modulations;
import dingo.merger.counters.MergeCounter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.wifi.airtime.Airtime;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PpduTimerTest {
    private static final Modulation SLOW = Modulation.legacy(12, false);
    private static final int DATA_US = Airtime.micros(SLOW, 1026, 5180, 0);
    private static final int ACK_US = Airtime.micros(SLOW, 10, 5180, 0);

    private final CopyQueue copies = new CopyQueue(new Modulations());
    private final Counters<MergeCounter> counters = new Counters<>(MergeCounter.class);
    private final List<Long> references = new ArrayList<>();
    private final PpduTimer timer = new PpduTimer(copies, "z", counters, (frame, ordinal) -> references.add(ordinal));

    private void hear(byte[] frame, long stampUs, boolean withTsft, int flags) {
        var facts = new RadioFacts(withTsft ? 1 + stampUs : RadioFacts.NO_TSFT, 5180, -60, -95, SLOW, flags);
        timer.add(
                new FrameReport(Scene.START_US + stampUs, MacHeader.of(frame), frame.length, facts), CopyQueue.NO_BODY);
    }

    private void hearAt(long... stampsUs) {
        for (long stampUs : stampsUs) hear(Frames.ack(Frames.AP), stampUs, false, 0);
        timer.settle();
    }

    private long gapUs(int ordinal) {
        return copies.localUs(ordinal) - copies.localUs(ordinal - 1);
    }

    @ParameterizedTest
    @CsvSource({"true,true,false", "true,false,false", "false,true,false", "false,false,false", "true,true,true"})
    void framesAreTimedByTheirStartWhereverTheDriverStampsThem(boolean withTsft, boolean atEnd, boolean ownData) {
        hear(Frames.qosData(1, 1000), atEnd && !ownData ? DATA_US : 0, withTsft, ownData ? RadioFacts.OWN : 0);
        hear(Frames.ack(Frames.CLIENT), DATA_US + 16 + (atEnd ? ACK_US : 0), withTsft, 0);
        timer.settle();
        assertThat(gapUs(1)).isEqualTo(DATA_US + 16);
    }

    @Test
    void aCtsToSelfAfterABeaconIsNoAnswer() {
        hear(Frames.beacon(Frames.AP, 1), 0, true, 0);
        hear(Frames.start(1, 12, 0, Frames.AP), 16 + ACK_US, true, 0);
        timer.settle();
        assertThat(gapUs(1)).isEqualTo(16 + ACK_US);
    }

    @Test
    void aWildStampIsReplacedAndTiesNoClock() {
        hearAt(1, 1001, 9_000_000_001L, 3001);
        assertThat(gapUs(2)).isEqualTo(1000);
        assertThat(references).containsExactly(0L, 1L, 3L);
        assertThat(counters.get(MergeCounter.STAMP_OUTLIERS)).isOne();
    }

    @Test
    void stampsThatRunFarBackAreJoinedUp() {
        hearAt(9_000_001, 9_001_001, 2001, 3001);
        assertThat(List.of(gapUs(2), gapUs(3))).containsExactly(0L, 1000L);
        assertThat(timer.steppedBackAt()).isEqualTo(2);
    }

    @Test
    void aStampThatStandsStillCoversTheTimeUntilTheNext() {
        hearAt(1, 1, 1, 3_000_001);
        assertThat(IntStream.range(0, 4).map(copies::standstillUs)).containsExactly(0, 3_000_000, 3_000_000, 0);
    }

    @Test
    void wholeSecondsAreRecognisedOnlyAfterSeveral() {
        hearAt(0, Micros.SECOND, 2 * Micros.SECOND);
        assertThat(timer.resolutionUs()).isOne();
        hearAt(5 * Micros.SECOND);
        assertThat(timer.resolutionUs()).isEqualTo(Micros.SECOND);
    }
}
