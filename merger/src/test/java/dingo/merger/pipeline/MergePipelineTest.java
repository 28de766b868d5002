package dingo.merger.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dingo.merger.Scene;
import dingo.merger.counters.MergeCounter;
import dingo.merger.sync.RadioStream;
import dingo.proto.stream.Batch;
import dingo.runtime.core.Micros;
import dingo.testing.Frames;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The core as the daemon drives it: batches every 15 ms, on the merger's clock. */
class MergePipelineTest {
    private static final long START = Scene.START_US;
    private static final long SECOND = Micros.SECOND;
    private static final long BATCH_US = 15_000;

    private final List<MergedFrame> merged = new ArrayList<>();
    private final List<Long> delaysUs = new ArrayList<>();
    private long nowUs = START;
    /** From five seconds in until this time, the merger does nothing. */
    private long pausedUntilUs;

    private final MergePipeline core = new MergePipeline(Duration.ofSeconds(1), (frame, body) -> {
        merged.add(frame);
        delaysUs.add(nowUs - frame.timeUs());
    });

    private void play(Scene.Listener... listeners) {
        var radios = new LinkedHashMap<RadioStream, Deque<Scene.Heard>>();
        for (Scene.Listener each : listeners) {
            radios.put(core.addRadio("am" + radios.size(), "z"), new ArrayDeque<>(each.listen()));
        }
        while (core.held() > 0 || radios.values().stream().anyMatch(queue -> !queue.isEmpty())) {
            nowUs += BATCH_US;
            if (nowUs > START + 5 * SECOND && nowUs < pausedUntilUs) core.tick(nowUs = pausedUntilUs);
            radios.forEach((radio, queue) -> {
                var batch = new ArrayList<FrameReport>();
                long heardUs = 0;
                while (!queue.isEmpty() && START + queue.element().trueUs() <= nowUs) {
                    heardUs = START + queue.element().trueUs() + 300;
                    batch.add(queue.remove().report());
                }
                core.offer(radio, batch, heardUs, nowUs);
            });
            core.tick(nowUs);
            assertThat(nowUs).as("the core lets every copy go").isLessThan(START + 1000 * SECOND);
        }
    }

    private static FrameReport copy(byte[] frame, long atUs, int mhz, int flags) {
        var facts = new RadioFacts(RadioFacts.NO_TSFT, mhz, -60, -95, Modulation.UNKNOWN, flags);
        return new FrameReport(atUs, MacHeader.of(frame), frame.length, facts);
    }

    private void hear(RadioStream radio, byte[] frame, long atUs) {
        core.offer(radio, List.of(copy(frame, atUs, 2412, 0)), atUs, nowUs);
    }

    private void pass(long durationUs) {
        for (long endUs = nowUs + durationUs; nowUs < endUs; ) core.tick(nowUs += 1000);
    }

    private void assertInOrderAndOnTime() {
        assertThat(merged.stream()
                        .filter(frame -> !frame.late())
                        .map(MergedFrame::timeUs)
                        .toList())
                .isSorted();
        assertThat(delaysUs.stream()
                        .filter(delay -> delay < SECOND * 8 / 10 || delay > SECOND * 12 / 10)
                        .count())
                .isLessThan(merged.size() / 100);
    }

    @Test
    void aFrameLeavesWhenItsHoldEndsAndNotBefore() {
        hear(core.addRadio("a", "z"), Frames.qosData(1, 10), START);
        pass(SECOND - 1000);
        assertThat(merged).isEmpty();
        pass(1000);
        assertThat(merged).singleElement().extracting(MergedFrame::timeUs).isEqualTo(START);
    }

    @Test
    void copiesFromAdjacentChannelsMergeAndKeepTheirOwnFacts() {
        core.offer(core.addRadio("a", "z"), List.of(copy(Frames.qosData(1, 10), START, 2412, 0)), START, START);
        core.offer(core.addRadio("b", "z"), List.of(copy(Frames.qosData(1, 10), START + 900, 2417, 0)), START, START);
        pass(2 * SECOND);
        assertThat(merged)
                .singleElement()
                .extracting(MergedFrame::receivers)
                .isEqualTo(List.of(new Receiver("a", 2412, -60, -95), new Receiver("b", 2417, -60, -95)));
    }

    @Test
    void equalFramesFromOneRadioAreTwoFramesEvenAcrossARestart() {
        RadioStream radio = core.addRadio("a", "z");
        hear(radio, Frames.ack(Frames.AP), START);
        hear(radio, Frames.ack(Frames.AP), START);
        hear(core.addRadio("a", "z"), Frames.ack(Frames.AP), START);
        pass(2 * SECOND);
        assertThat(merged).hasSize(3);
    }

    @Test
    void framesOfOtherZonesAndCorruptCopiesAreNotMergeed() {
        byte[] frame = Frames.qosData(1, 10);
        hear(core.addRadio("a", "z"), frame, START);
        hear(core.addRadio("b", "other"), frame, START);
        core.offer(core.addRadio("c", "z"), List.of(copy(frame, START, 2412, RadioFacts.CORRUPT)), START, START);
        pass(2 * SECOND);
        assertThat(merged).extracting(MergedFrame::corrupt).containsExactlyInAnyOrder(false, false, true);
    }

    @Test
    void aCopyThatComesAfterItsFrameHasLeftIsMarkedAndCounted() {
        hear(core.addRadio("a", "z"), Frames.qosData(1, 10), START);
        pass(2 * SECOND);
        hear(core.addRadio("b", "z"), Frames.qosData(1, 10), START + 20);
        pass(2 * SECOND);
        assertThat(merged).extracting(MergedFrame::late).containsExactly(false, true);
        assertThat(core.counters().get(MergeCounter.LATE)).isEqualTo(1);
    }

    @Test
    void radiosWithTsftAreMergedExactly() {
        var scene = new Scene(1, 20);
        play(
                scene.radio(),
                scene.radio().hostError(t -> 4000),
                scene.radio().hostError(t -> -70_000).jitter(500));
        assertThat(scene.score(merged)).isEqualTo(new Scene.Score(0, 0, 0));
        assertInOrderAndOnTime();
    }

    @Test
    void hostStampsAloneAreEnough() {
        var scene = new Scene(2, 20);
        play(
                scene.radio().withoutTsft(),
                scene.radio().withoutTsft().hostError(t -> 9000),
                scene.radio().withoutTsft());
        assertThat(scene.score(merged).wrong()).isLessThan(0.005);
        assertThat(scene.score(merged).misordered()).isLessThan(0.002);
    }

    @Test
    void clocksAreTiedThroughRadiosInBetween() {
        var scene = new Scene(3, 20);
        play(
                scene.radio().hearing(station -> station < 4),
                scene.radio().hearing(station -> station >= 9).hostError(t -> 80_000),
                scene.radio().hearing(station -> station >= 3 && station < 7).hostError(t -> -30_000),
                scene.radio().hearing(station -> station >= 6 && station < 10).hostError(t -> 45_000));
        assertThat(scene.score(merged).wrong()).isLessThan(0.001);
        assertThat(scene.score(merged).misordered()).isLessThan(0.002);
    }

    @ParameterizedTest
    @ValueSource(longs = {-Scene.START_US, -3_000_000, 400_000, 86_400_000_000L})
    void aWrongClockIsBroughtToTheMergersAndHoldsNobodyUp(long errorUs) {
        var scene = new Scene(4, 10, true);
        play(scene.radio().hostError(t -> errorUs), scene.radio(), scene.radio());
        assertThat(scene.score(merged).wrong()).isLessThan(0.001);
        assertInOrderAndOnTime();
    }

    @ParameterizedTest
    @ValueSource(longs = {-3_600_000_000L, -2_500_000, -300_000, -60_000, -8000, 8000, 60_000, 300_000, 3_600_000_000L})
    void aStepOfAHostClockIsUndone(long stepUs) {
        for (boolean ofTheReference : List.of(false, true)) {
            var run = new MergePipelineTest();
            var scene = new Scene(5, 20);
            Scene.Listener stepping = scene.radio().withoutTsft().hostError(t -> t > 10 * SECOND ? stepUs : 0);
            if (ofTheReference) run.play(stepping, scene.radio(), scene.radio());
            else run.play(scene.radio(), scene.radio(), stepping);
            assertThat(scene.score(run.merged).wrong()).isLessThan(0.005);
            assertThat(run.core.counters().get(MergeCounter.LATE)).isZero();
            run.assertInOrderAndOnTime();
        }
    }

    @Test
    void wildStampsAreReplacedAndMoveNoClock() {
        var scene = new Scene(6, 20);
        var errors = new SplittableRandom(1);
        play(
                scene.radio(),
                scene.radio()
                        .withoutTsft()
                        .hostError(t -> errors.nextInt(1500) == 0 ? errors.nextLong(-START, START) : 0));
        assertThat(scene.score(merged).wrong()).isLessThan(0.005);
        assertThat(core.counters().get(MergeCounter.STAMP_OUTLIERS)).isPositive();
        assertInOrderAndOnTime();
    }

    @Test
    void aTsftThatIsResetCostsAlmostNothing() {
        var scene = new Scene(7, 30);
        play(
                scene.radio(),
                scene.radio().tsft(t -> 1 + t % (12 * SECOND)),
                scene.radio().tsft(t -> 1 + t % 200_000));
        assertThat(scene.score(merged).wrong()).isLessThan(0.005);
    }

    @Test
    void theOthersStayTiedWhenTheReferenceFallsSilent() {
        var scene = new Scene(8, 90);
        play(
                scene.radio().during(0, 5 * SECOND),
                scene.radio(),
                scene.radio(),
                scene.radio().during(40 * SECOND, 90 * SECOND));
        assertThat(scene.score(merged).wrong()).isLessThan(0.001);
        assertInOrderAndOnTime();
    }

    @Test
    void theTimelineFollowsTheMergersClockAndNotARadiosCrystal() {
        var scene = new Scene(9, 200);
        play(scene.radio().hearing(station -> station < 2).tsft(t -> 1 + t + t / 5000));
        MergedFrame last = merged.get(merged.size() - 1);
        long trueUs = START
                + scene.radio().hearing(station -> station < 2).listen().stream()
                        .filter(copy -> copy.report().header().equals(last.header()))
                        .mapToLong(Scene.Heard::trueUs)
                        .max()
                        .orElseThrow();
        // Left alone, 200 ppm would have added up to 40 ms.
        assertThat(last.timeUs()).isCloseTo(trueUs, within(10_000L));
    }

    @Test
    void aPauseOfTheMergerChangesWhenFramesLeaveAndNotWhich() {
        var scene = new Scene(11, 20);
        pausedUntilUs = START + 9 * SECOND;
        play(scene.radio(), scene.radio().hostError(t -> 4000), scene.radio());
        assertThat(scene.score(merged)).isEqualTo(new Scene.Score(0, 0, 0));
        assertThat(merged).noneMatch(MergedFrame::late);
    }

    @Test
    void replaysKeepTheirOwnTimesAndMergeHoweverFastTheyCome() {
        var scene = new Scene(10, 20);
        FrameReport older = copy(Frames.qosData(1, 10), 1_000_000_000_000_000L, 2412, 0);
        for (long errorUs : new long[] {0, 7_000_000_000L}) {
            var reports = scene.radio().hostError(t -> errorUs).listen().stream()
                    .map(Scene.Heard::report)
                    .toList();
            core.offer(core.addRadio("am" + errorUs, "z"), reports, Batch.RECORDED, nowUs);
        }
        pass(3 * SECOND);
        assertThat(scene.score(merged).wrong()).isLessThan(0.001);
        core.offer(core.addRadio("old", "z"), List.of(older), Batch.RECORDED, nowUs);
        pass(2 * SECOND);
        assertThat(merged.get(merged.size() - 1).timeUs()).isEqualTo(older.timeUs());
        assertThat(merged).noneMatch(MergedFrame::late);
    }
}
