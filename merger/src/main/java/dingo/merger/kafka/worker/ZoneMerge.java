package dingo.merger.kafka.worker;

import dingo.merger.kafka.records.ReportRecord;
import dingo.merger.pipeline.MergePipeline;
import dingo.merger.sync.RadioStream;
import dingo.proto.stream.Batch;
import dingo.proto.stream.ReportCodec;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Feeds one zone's records to a merge core of its own, as a merger feeds it datagrams. */
final class ZoneMerge {
    /** About 100 MB. */
    static final long MAX_HELD = 1_000_000;

    /** How much a worker that takes over reads again. Live clocks settle well within this. */
    static final long REPLAY_US = 10 * Micros.SECOND;

    private static final long MARK_EVERY_US = Micros.SECOND;

    /** For a sniffer whose relay did not live to say that it left. */
    private static final long FORGET_US = 300 * Micros.SECOND;

    private record Mark(long offset, long timeUs) {}

    private static final class Sniffer {
        final RadioStream radio;
        long nextNumber;
        long heardUs;

        Sniffer(RadioStream radio, long firstNumber) {
            this.radio = radio;
            nextNumber = firstNumber;
        }
    }

    final ZoneClock clock;

    private final String name;
    private final UncommittedRecords uncommitted;
    private final MergePipeline core;
    private final Map<Long, Sniffer> sniffers = new LinkedHashMap<>();
    /** A place for each second, back to where a replay would begin. */
    private final List<Mark> marks = new ArrayList<>();

    private long lastOffset;

    ZoneMerge(String name, Duration hold, UncommittedRecords uncommitted) {
        this.name = name;
        this.uncommitted = uncommitted;
        clock = new ZoneClock(Micros.of(hold));
        core = new MergePipeline(hold, uncommitted);
    }

    void take(long offset, ReportRecord record) {
        lastOffset = offset;
        clock.advanceTo(record.timeUs());
        long nowUs = clock.nowUs();
        if (marks.isEmpty() || nowUs - marks.get(marks.size() - 1).timeUs() >= MARK_EVERY_US) {
            mark(offset, nowUs);
            forgetSilent(nowUs);
        }
        if (record instanceof ReportRecord.Reports reports) offer(offset, reports, nowUs);
        if (record instanceof ReportRecord.Left left) forget(left.run());
        if (!clock.isPaused()) core.tick(nowUs);
        if (core.held() > MAX_HELD) {
            uncommitted.count(offset, WorkerCounter.EARLY_RELEASES, 1);
            core.flush();
        }
    }

    void flush() {
        core.flush();
    }

    long held() {
        return core.held();
    }

    long lastOffset() {
        return lastOffset;
    }

    long oldestWaitingOffset() {
        return uncommitted.oldestOffset();
    }

    long replayFrom() {
        return marks.get(0).offset();
    }

    private void mark(long offset, long nowUs) {
        marks.add(new Mark(offset, nowUs));
        long fromUs = Math.min(nowUs, uncommitted.oldestUs()) - REPLAY_US;
        while (marks.size() > 1 && marks.get(1).timeUs() <= fromUs) marks.remove(0);
    }

    private void offer(long offset, ReportRecord.Reports record, long nowUs) {
        Batch batch = record.batch();
        List<FrameReport> reports = ReportCodec.read(batch);
        if (reports.isEmpty()) {
            uncommitted.count(offset, WorkerCounter.DROPPED_MALFORMED, 1);
            return;
        }
        Sniffer sniffer = sniffers.computeIfAbsent(
                record.run(), run -> new Sniffer(core.addRadio(record.radio(), name), batch.first()));
        sniffer.heardUs = nowUs;
        if (batch.first() < sniffer.nextNumber) {
            uncommitted.count(offset, WorkerCounter.SKIPPED_RESENT, batch.count());
            return;
        }
        uncommitted.count(offset, WorkerCounter.FRAMES_LOST_BEFORE_ARRIVAL, batch.first() - sniffer.nextNumber);
        sniffer.nextNumber = batch.end();
        uncommitted.enter(offset, nowUs, sniffer.radio, record);
        core.offer(sniffer.radio, reports, batch.heardUs(), nowUs);
    }

    private void forgetSilent(long nowUs) {
        sniffers.entrySet().stream()
                .filter(sniffer -> nowUs - sniffer.getValue().heardUs > FORGET_US)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::forget);
    }

    private void forget(long run) {
        Sniffer sniffer = sniffers.remove(run);
        if (sniffer != null) core.retire(sniffer.radio);
    }
}
