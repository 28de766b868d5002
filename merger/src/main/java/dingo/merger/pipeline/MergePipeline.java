package dingo.merger.pipeline;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.Tolerances;
import dingo.merger.counters.MergeCounter;
import dingo.merger.dedup.Deduplicator;
import dingo.merger.dedup.FrameSink;
import dingo.merger.order.ReorderBuffer;
import dingo.merger.order.Watermark;
import dingo.merger.sync.RadioStream;
import dingo.merger.sync.Synchroniser;
import dingo.merger.sync.Timeline;
import dingo.proto.stream.Batch;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.wifi.frame.FrameReport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Merges copies in three stages: the {@link Synchroniser} learns the clocks while the copies wait, a {@link
 * ReorderBuffer} passes them on in time order, and a {@link Deduplicator} emits each transmission once.
 *
 * <p>The daemon hands over batches and {@linkplain #tick ticks}. A file merge, which can read ahead as it likes, hands
 * over single copies and says {@linkplain #releaseUpTo how far to go}. Owned by one thread.
 */
public final class MergePipeline implements Ticker {
    /** Releasing costs a pass over the radios, so it is done no more often than this. */
    private static final long RELEASE_EVERY_US = 10 * Micros.MILLISECOND;
    /** Replays that begin within this of each other's frames are taken to be of one occasion. */
    private static final long SAME_OCCASION_US = 60 * Micros.SECOND;

    /**
     * Radios whose frames are put in one order. All live radios share a lane. A replay from another time has its own,
     * so that it neither rushes the others nor comes out late itself.
     */
    private record Lane(ReorderBuffer buffer, Deduplicator deduplicator) {}

    private final FrameSink sink;
    private final Counters<MergeCounter> counters = new Counters<>(MergeCounter.class);
    private final Synchroniser synchroniser = new Synchroniser(counters);
    private final Watermark watermark;
    private final Lane mainLane;
    private final List<Lane> lanes = new ArrayList<>();
    private final List<RadioStream> retiring = new ArrayList<>();
    private long nextReleaseUs = Micros.LONG_AGO;
    private long nextFitUs = Micros.LONG_AGO;
    private long fittedTies;
    private long unpublishedCopies;
    private int aggregates;

    public MergePipeline(Duration hold, FrameSink sink) {
        this.sink = sink;
        watermark = new Watermark(Micros.of(hold));
        mainLane = addLane();
    }

    public RadioStream addRadio(String name, String zone) {
        return synchroniser.addRadio(name, zone);
    }

    /** Waits no longer for a radio, and forgets it once its copies have left. */
    public void retire(RadioStream radio) {
        watermark.stopWaitingFor(radio);
        retiring.add(radio);
    }

    /** Notes that a radio has more to send, and is only being held back. */
    public void keepWaitingFor(RadioStream radio) {
        if (radio.offered() > 0) watermark.received(radio);
    }

    /** As {@link Synchroniser#expect}. */
    public void expect(RadioStream one, long oneUs, RadioStream other, long otherUs) {
        synchroniser.expect(one, oneUs, other, otherUs);
    }

    /** Takes copies that have just arrived. {@code heardUs} is as in {@link Batch}. */
    public void offer(RadioStream radio, List<FrameReport> reports, long heardUs, long nowUs) {
        if (reports.isEmpty()) return;
        long awakeUs = watermark.advanceTo(nowUs);
        boolean live = radio.offered() == 0 ? heardUs != Batch.RECORDED : radio.isLive();
        if (radio.offered() == 0) {
            (live ? mainLane : laneOfReplay(reports.get(0).timeUs()))
                    .buffer()
                    .radios()
                    .add(radio);
        }
        if (live) synchroniser.addLive(radio, reports, heardUs == Batch.RECORDED ? nowUs : heardUs, awakeUs);
        else reports.forEach(report -> synchroniser.add(radio, report, CopyQueue.NO_BODY));
        watermark.received(radio);
        if (heardUs != Batch.RECORDED) watermark.noteAge(nowUs - heardUs);
        if (live && heardUs != Batch.RECORDED) watermark.noteWait(heardUs - radio.newestUs());
        counters.add(MergeCounter.COPIES, reports.size());
    }

    /** Takes one copy from a file. */
    public void offer(RadioStream radio, FrameReport report, byte[] body) {
        if (radio.offered() == 0) mainLane.buffer().radios().add(radio);
        synchroniser.add(radio, report, body);
        unpublishedCopies++;
    }

    /** Notes that a file has no more copies, or none that can be waited for. */
    public void settle(RadioStream radio) {
        synchroniser.settle(radio);
    }

    @Override
    public long tick(long nowUs) {
        long awakeUs = watermark.advanceTo(nowUs);
        if (nowUs >= nextReleaseUs && watermark.expire(synchroniser::settle)) {
            fitClocks(awakeUs >= nextFitUs);
            if (awakeUs >= nextFitUs) nextFitUs = awakeUs + Tolerances.FIT_EVERY_US;
            for (Lane lane : lanes) {
                lane.buffer().releaseUpTo(watermark.completeUs(lane.buffer().radios(), lane.equals(mainLane)));
            }
            nextReleaseUs = nowUs + RELEASE_EVERY_US;
        }
        if (!retiring.isEmpty() && retiring.removeIf(this::forgetIfDrained)) fitClocks(true);
        lanes.removeIf(lane -> !lane.equals(mainLane)
                && lane.buffer().radios().isEmpty()
                && lane.deduplicator().isEmpty());
        return Math.max(nextReleaseUs, watermark.deadlineUs());
    }

    /** The merged time of the earliest copy from a file that waits, or {@link Micros#NEVER}. */
    public long earliestUs() {
        fitClocks(false);
        return mainLane.buffer().earliestUs();
    }

    /** Emits the frames from files up to this merged time. Copies a little later must already have been offered. */
    public void releaseUpTo(long timeUs) {
        publishCopies();
        fitClocks(false);
        mainLane.buffer().releaseUpTo(timeUs);
    }

    /** Emits everything. */
    public void flush() {
        publishCopies();
        for (Lane lane : lanes) lane.buffer().radios().forEach(synchroniser::settle);
        fitClocks(true);
        for (Lane lane : lanes) lane.buffer().releaseUpTo(Micros.NEVER);
    }

    /** Copies that have not left yet. */
    public long held() {
        return counters.get(MergeCounter.COPIES)
                - counters.get(MergeCounter.FRAMES)
                - counters.get(MergeCounter.DUPLICATES);
    }

    public Counters<MergeCounter> counters() {
        return counters;
    }

    private Lane addLane() {
        var deduplicator = new Deduplicator(sink, () -> aggregates = aggregates % Integer.MAX_VALUE + 1, counters);
        var lane = new Lane(new ReorderBuffer(deduplicator), deduplicator);
        lanes.add(lane);
        return lane;
    }

    private Lane laneOfReplay(long firstUs) {
        for (Lane lane : lanes.subList(1, lanes.size())) {
            long emittedUs = lane.deduplicator().emittedUs();
            long fromUs = (emittedUs == Micros.LONG_AGO ? lane.buffer().earliestUs() : emittedUs) - SAME_OCCASION_US;
            boolean reached =
                    lane.buffer().radios().stream().anyMatch(radio -> firstUs <= radio.newestUs() + SAME_OCCASION_US);
            boolean passed = lane.deduplicator().isEmpty() && firstUs < emittedUs;
            if (firstUs >= fromUs && reached && !passed) return lane;
        }
        return addLane();
    }

    private void fitClocks(boolean anyway) {
        boolean tied = synchroniser.ties() != fittedTies;
        fittedTies = synchroniser.ties();
        if (tied) joinLanes();
        if (tied || anyway) lanes.forEach(lane -> lane.buffer().fitClocks());
    }

    /** A replay that shares frames with the radios of an older lane moves there. */
    private void joinLanes() {
        for (int i = 0; i < lanes.size() - 1; i++) {
            Set<RadioStream> older = lanes.get(i).buffer().radios();
            for (RadioStream radio : Timeline.tiedTo(older)) {
                if (radio.offered() == 0 || !older.add(radio)) continue;
                for (Lane lane : lanes.subList(i + 1, lanes.size())) {
                    lane.buffer().radios().remove(radio);
                }
            }
        }
    }

    private void publishCopies() {
        counters.add(MergeCounter.COPIES, unpublishedCopies);
        unpublishedCopies = 0;
    }

    private boolean forgetIfDrained(RadioStream radio) {
        if (radio.held() > 0 || watermark.isHolding(radio)) return false;
        synchroniser.forget(radio);
        watermark.forget(radio);
        for (Lane lane : lanes) {
            lane.buffer().radios().remove(radio);
            lane.deduplicator().forget(radio);
        }
        return true;
    }
}
