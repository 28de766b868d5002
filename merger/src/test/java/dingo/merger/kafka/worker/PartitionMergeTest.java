package dingo.merger.kafka.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dingo.merger.Scene;
import dingo.merger.kafka.records.FrameRecord;
import dingo.merger.kafka.records.ReportRecord;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.MergedFrame;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PartitionMergeTest {
    private static final long HOUR_US = 3600 * Micros.SECOND;

    private final Scene scene = new Scene(1, 30);
    private final FakePartition log = new FakePartition().add("hall", 0, radio(0), radio(HOUR_US), radio(-20_000));

    @Test
    void aWorkerEmitsEachTransmissionOnceAndInOrderUnderAnIdentityOfItsOwn() {
        FakePartition.Worker worker = log.mergedWhole();
        assertThat(scene.score(worker.frames("hall"))).isEqualTo(new Scene.Score(0, 0, 0));
        assertThat(byIdentity(worker.output)).hasSameSizeAs(worker.output);
        long frames = scene.transmissionsHeard();
        assertThat(worker.counters.snapshot())
                .isEqualTo(Map.of("copies", log.copies(), "frames", frames, "duplicates", log.copies() - frames));
        assertThat(worker.partition.checkpoint().doneBefore()).isEqualTo(log.entries.size());
    }

    @Test
    void aZonesFramesAreTheSameWhateverSharesItsPartition() {
        List<MergedFrame> alone = log.mergedWhole().frames("hall");
        log.add("lab", HOUR_US, radio(0), radio(0)).add("yard", -HOUR_US, radio(0));
        assertThat(log.mergedWhole().frames("hall")).isEqualTo(alone);
    }

    @Test
    @Tag("system")
    void whereverAWorkerDiesItsSuccessorLosesNothingAndEveryRepeatHasTheSameIdentity() {
        log.add("lab", HOUR_US, radio(0), radio(0));
        Map<List<Long>, List<Object>> whole = byIdentity(log.mergedWhole().output);
        int repeats = 0;
        for (int death = 200; death < log.entries.size(); death += log.entries.size() / 23) {
            List<FrameRecord> both = withFailover(death);
            assertThat(byIdentity(both)).as("death at %d", death).isEqualTo(whole);
            repeats += both.size() - whole.size();
        }
        assertThat(repeats).isPositive();
    }

    @Test
    void withNoisyHostStampsAFailoverStillLosesNoCopyAndAddsFewFrames() {
        log.add(
                "lab",
                0,
                radio(0),
                scene.radio().withoutTsft().jitter(300).listen(),
                scene.radio().withoutTsft().listen());
        int whole = log.mergedWhole().output.size();
        for (int death = 200; death < log.entries.size(); death += log.entries.size() / 11) {
            List<FrameRecord> both = withFailover(death);
            assertThat(both.stream()
                            .mapToLong(record -> record.frame().receivers().size())
                            .sum())
                    .isGreaterThanOrEqualTo(log.copies());
            assertThat(byIdentity(both).size()).as("death at %d", death).isCloseTo(whole, withinPercentage(0.1));
        }
    }

    @Test
    void nothingThatStillWaitsIsCommitted() {
        FakePartition.Worker worker = log.worker(Checkpoint.START).readUpTo(log.entries.size() / 2);
        Checkpoint checkpoint = worker.partition.checkpoint();
        long nowUs = timeAt(worker.partition.nextOffset() - 1);
        assertThat(worker.partition.held()).isPositive();
        assertThat(nowUs - timeAt(checkpoint.doneBefore())).isBetween(900_000L, 1_200_000L);
        assertThat(timeAt(checkpoint.doneBefore()) - timeAt(checkpoint.replayFrom()))
                .isBetween(ZoneMerge.REPLAY_US, ZoneMerge.REPLAY_US + 3 * Micros.SECOND);
    }

    @Test
    void aSuccessorThatIsStillReplayingEmitsNothingAndKeepsTheCheckpoint() {
        Checkpoint checkpoint = log.worker(Checkpoint.START)
                .readUpTo(log.entries.size() / 2)
                .partition
                .checkpoint();
        FakePartition.Worker successor = log.worker(checkpoint).readUpTo((int) checkpoint.doneBefore());
        assertThat(successor.output).isEmpty();
        assertThat(successor.counters.snapshot()).isEmpty();
        assertThat(successor.partition.checkpoint()).isEqualTo(checkpoint);
    }

    @Test
    void aCheckpointSurvivesItsMetadataAndAnOperatorsOffsetHasNoReplay() {
        assertThat(Checkpoint.of(90, new Checkpoint(90, 40).metadata())).isEqualTo(new Checkpoint(90, 40));
        assertThat(Checkpoint.of(90, "")).isEqualTo(new Checkpoint(90, 90));
        assertThat(Checkpoint.of(30, "replay-from=40")).isEqualTo(new Checkpoint(30, 30));
    }

    @Test
    void recordsThatExpiredUnreadAreCountedButNotThoseThatWereDoneOrCameBeforeTheFirstWorker() {
        byte[] tick = new ReportRecord.Tick(Scene.START_US).toBytes();
        Map.of(new Checkpoint(90, 40), 10L, new Checkpoint(120, 40), 0L, Checkpoint.START, 0L)
                .forEach((start, deleted) -> {
                    FakePartition.Worker worker = log.worker(start);
                    worker.partition.take(100, "hall", tick);
                    worker.partition.take(101, "hall", tick);
                    assertThat(worker.counters.get(WorkerCounter.RECORDS_DELETED_UNREAD))
                            .isEqualTo(deleted);
                });
    }

    @Test
    void aBatchThatTwoRelaysPassedOnIsTakenOnceAndAMissingOneIsCounted() {
        int first = nextReports(500);
        FakePartition.Entry twice = log.entries.get(first);
        log.entries.add(first + 20, twice);
        FakePartition.Entry missing = log.entries.remove(nextReports(900));
        FakePartition.Worker worker = log.mergedWhole();
        assertThat(worker.counters.get(WorkerCounter.SKIPPED_RESENT)).isEqualTo(countOf(twice));
        assertThat(worker.counters.get(WorkerCounter.FRAMES_LOST_BEFORE_ARRIVAL))
                .isEqualTo(countOf(missing));
        assertThat(scene.score(worker.frames("hall")).repeated()).isZero();
    }

    @Test
    void aZoneWaitsOutARelayThatWasAwaySoThatKeptCopiesAreStillMerged() {
        long fromUs = Scene.START_US + 10 * Micros.SECOND;
        long untilUs = fromUs + 5 * Micros.SECOND;
        log.entries.removeIf(entry ->
                entry.record() instanceof ReportRecord.Tick tick && tick.timeUs() >= fromUs && tick.timeUs() < untilUs);
        // The sniffers find the new relay one after another, and then send all that they have kept.
        log.entries.replaceAll(entry -> entry.record() instanceof ReportRecord.Reports kept && kept.timeUs() >= fromUs
                ? new FakePartition.Entry(
                        entry.zone(),
                        new ReportRecord.Reports(
                                Math.max(kept.timeUs(), untilUs + (kept.run() - 1) * 700_000),
                                kept.run(),
                                kept.radio(),
                                kept.batch()))
                : entry);
        log.entries.sort(Comparator.comparingLong(entry -> entry.record().timeUs()));
        assertThat(scene.score(log.mergedWhole().frames("hall"))).isEqualTo(new Scene.Score(0, 0, 0));
    }

    @Test
    void aZoneWhoseRelayIsGoneIsEmptiedAndHoldsUpNoCommit() {
        log.entries.subList(log.entries.size() / 2, log.entries.size()).clear();
        for (long afterUs = 0; afterUs <= 2 * PartitionMerge.ABANDONED_US; afterUs += Micros.SECOND) {
            log.entries.add(new FakePartition.Entry("lab", new ReportRecord.Tick(Scene.START_US + afterUs)));
        }
        FakePartition.Worker worker = log.worker(Checkpoint.START).readUpTo(log.entries.size() - 62);
        assertThat(worker.partition.held()).isPositive();
        worker.readUpTo(log.entries.size());
        assertThat(copiesIn(worker.output)).isEqualTo(log.copies());
        assertThat(worker.partition.checkpoint().doneBefore()).isEqualTo(log.entries.size());
    }

    @Test
    void aRelayWhoseClockWentBackStallsItsZoneOnlyBriefly() {
        log.entries.addAll(new FakePartition()
                .add("other", 0, radio(0), radio(0), radio(0)).add("hall", -HOUR_US, radio(0)).entries.stream()
                        .filter(entry -> entry.zone().equals("hall"))
                        .toList());
        FakePartition.Worker worker = log.mergedWhole();
        assertThat(worker.counters.get(WorkerCounter.ZONE_RESTARTS)).isOne();
        assertThat(copiesIn(worker.output)).isEqualTo(log.copies());
    }

    @Test
    void theZonesOfAPartitionAreBounded() {
        FakePartition.Worker worker = log.worker(Checkpoint.START);
        byte[] reports = log.entries.get(nextReports(0)).record().toBytes();
        for (int zone = 0; zone <= PartitionMerge.MAX_ZONES; zone++) {
            worker.partition.take(zone, "zone" + zone, reports);
        }
        assertThat(worker.partition.zones()).isEqualTo(PartitionMerge.MAX_ZONES);
        assertThat(worker.counters.get(WorkerCounter.DROPPED_TOO_MANY_ZONES)).isOne();
    }

    @Test
    void aStrayOrDamagedRecordIsCountedOrTakenButNeverStopsTheWorker() {
        FakePartition.Worker worker = log.worker(Checkpoint.START);
        worker.partition.take(0, null, log.entries.get(0).record().toBytes());
        worker.partition.take(1, "hall", null);
        worker.partition.take(2, "hall", "dg, said someone".getBytes(StandardCharsets.UTF_8));
        assertThat(worker.counters.get(WorkerCounter.DROPPED_MALFORMED)).isEqualTo(3);

        var random = new SplittableRandom(1);
        for (int offset = 3; offset < log.entries.size(); offset++) {
            byte[] value = log.entries.get(offset).record().toBytes();
            if (random.nextInt(5) == 0) value[random.nextInt(3, value.length)] = (byte) random.nextInt();
            worker.partition.take(
                    offset,
                    "hall",
                    random.nextInt(50) == 0 ? Arrays.copyOf(value, random.nextInt(value.length)) : value);
        }
        assertThat(copiesIn(worker.output) + worker.partition.held())
                .isEqualTo(worker.counters.get(WorkerCounter.COPIES));
    }

    /** What a worker that dies at this offset, a little after its last commit, and its successor emit between them. */
    private List<FrameRecord> withFailover(int death) {
        FakePartition.Worker first = log.worker(Checkpoint.START).readUpTo(death - 100);
        Checkpoint committed = first.partition.checkpoint();
        var both = new ArrayList<>(first.readUpTo(death).output);
        both.addAll(log.worker(committed).readUpTo(log.entries.size()).output);
        return both;
    }

    private static Map<List<Long>, List<Object>> byIdentity(List<FrameRecord> records) {
        var frames = new HashMap<List<Long>, List<Object>>();
        for (FrameRecord record : records) {
            MergedFrame frame = record.frame();
            frames.putIfAbsent(
                    List.of(record.run(), record.number()), List.of(frame.header(), Set.copyOf(frame.receivers())));
        }
        return frames;
    }

    private List<Scene.Heard> radio(long hostErrorUs) {
        return scene.radio().hostError(trueUs -> hostErrorUs).listen();
    }

    private long timeAt(long offset) {
        return log.entries.get((int) offset).record().timeUs();
    }

    private int nextReports(int from) {
        return log.entries.get(from).record() instanceof ReportRecord.Reports ? from : nextReports(from + 1);
    }

    private static long countOf(FakePartition.Entry entry) {
        return ((ReportRecord.Reports) entry.record()).batch().count();
    }

    private static long copiesIn(List<FrameRecord> records) {
        return records.stream()
                .mapToLong(record -> record.frame().receivers().size())
                .sum();
    }
}
