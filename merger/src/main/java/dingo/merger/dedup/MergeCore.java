package dingo.merger.dedup;

import dingo.proto.stream.Batch;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.wifi.frame.FrameReport;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Merges copies, for the daemon and for files alike. A copy waits in its radio's queue; meanwhile, frames that occur
 * once on air bring the clocks together; then the queues are read in time order and folded.
 *
 * <p>The daemon hands over batches and {@linkplain #tick ticks}. A file merge, which can read ahead as it likes, hands
 * over single copies and says {@linkplain #releaseUpTo how far to go}. Owned by one thread.
 */
public final class MergeCore implements Ticker {
    /** Releasing costs a pass over the radios, so it waits until this much is due. */
    private static final long RELEASE_EVERY_US = 10 * Micros.MILLISECOND;
    /** Recordings that begin within this of each other's frames are taken to be of one occasion. */
    private static final long SAME_OCCASION_US = 60 * Micros.SECOND;

    /** Enough to bring the furthest possible stamp to within a microsecond. */
    private static final int RESTAMP_PASSES = 7;

    private record Due(long atUs, Radio radio, long ordinal, long newestLocalUs) {}

    private final long holdUs;
    private final FrameSink sink;
    private final Counters<MergeCounter> counters = new Counters<>(MergeCounter.class);
    private final List<@Nullable Radio> radios = new ArrayList<>();
    private final Sightings sightings = new Sightings(radios, counters);
    private final Modulations modulations = new Modulations();
    private final Lane mainLane;
    private final List<Lane> otherLanes = new ArrayList<>();
    private final Deque<Due> dues = new ArrayDeque<>();
    private final List<Radio> retiring = new ArrayList<>();
    private long nextReleaseUs = Micros.LONG_AGO;
    private long unpublishedCopies;
    private long radiosAdded;

    public MergeCore(Duration hold, FrameSink sink) {
        holdUs = Micros.of(hold);
        this.sink = sink;
        mainLane = new Lane(new Folder(sink, counters));
    }

    public Radio addRadio(String name, String zone) {
        int free = radios.indexOf(null);
        var radio = new Radio(
                free < 0 ? radios.size() : free,
                radiosAdded++,
                name,
                zone,
                new Backlog(new CopyQueue(modulations), holdUs / 2));
        if (free < 0) radios.add(radio);
        else radios.set(free, radio);
        return radio;
    }

    /** Forgets a radio, once its copies have left. */
    public void retire(Radio radio) {
        retiring.add(radio);
    }

    /** Ties two clocks beforehand, by the {@linkplain Stamps local times} of a frame that both heard. */
    public void tie(Radio teacher, long teacherLocalUs, Radio pupil, long pupilLocalUs, double variance) {
        teacher.group.absorb(teacher, teacherLocalUs, pupil, pupilLocalUs, variance);
    }

    /** Takes copies that have just arrived. {@code heardUs} is as in {@link Batch}. */
    public void offer(Radio radio, List<FrameReport> reports, long heardUs, long nowUs) {
        if (reports.isEmpty()) return;
        if (radio.offered == 0) {
            radio.live = heardUs != Batch.RECORDED;
            place(radio, radio.live ? mainLane : laneForRecording(reports.get(0).timeUs()));
        }
        // A first batch says nothing to other clocks until its own has been set by the arrival time.
        boolean sight = radio.offered > 0 || !radio.live;
        for (FrameReport report : reports) enqueue(radio, report, FrameSink.NO_BODY, sight);
        if (radio.live && heardUs != Batch.RECORDED) {
            boolean stepped = radio.arrival.check(radio, heardUs, nowUs, holdUs / 2);
            if (stepped) counters.increment(MergeCounter.CLOCK_STEPS);
        }
        Lane lane = laneOf(radio);
        lane.newestUs = Math.max(lane.newestUs, radio.timeOf(radio.held() - 1));
        dues.add(new Due(nowUs + holdUs, radio, radio.offered, radio.newestLocalUs));
        publishCopies();
    }

    /** Takes one copy from a file. */
    public void offer(Radio radio, FrameReport report, byte[] body) {
        if (radio.offered == 0) place(radio, mainLane);
        enqueue(radio, report, body, true);
    }

    @Override
    public long tick(long nowUs) {
        if (nowUs >= nextReleaseUs && !dues.isEmpty() && dues.element().atUs() <= nowUs) {
            markDue(nowUs);
            advance();
            if (dues.isEmpty()) mainLane.drain();
            if (dues.isEmpty()) otherLanes.forEach(Lane::drain);
            nextReleaseUs = nowUs + RELEASE_EVERY_US;
        }
        if (!retiring.isEmpty()) retiring.removeIf(this::forgetIfDrained);
        return dues.isEmpty()
                ? Micros.NEVER
                : Math.max(nextReleaseUs, dues.element().atUs());
    }

    /** Emits the frames from files up to this merged time. Copies a little later must already have been offered. */
    public void releaseUpTo(long timeUs) {
        mainLane.dueUs = timeUs;
        advance();
    }

    /** Emits everything. */
    public void flush() {
        dues.clear();
        mainLane.dueUs = Micros.NEVER;
        for (Lane lane : otherLanes) lane.dueUs = Micros.NEVER;
        advance();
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

    private void enqueue(Radio radio, FrameReport report, byte[] body, boolean sight) {
        long ordinal = radio.offered++;
        long localUs = radio.stamps.localUs(report.timeUs(), report.radio().tsftUs());
        long key = Sameness.key(report, radio.zone);
        boolean unique = Sameness.isUnique(report);
        int traits = (radio.stamps.byTsft() ? CopyQueue.BY_TSFT : 0)
                | (unique ? CopyQueue.UNIQUE : 0)
                | (Sameness.isBeacon(report) ? CopyQueue.BEACON : 0);
        radio.copies.add(report, body, localUs, key, ordinal, traits);
        radio.newestLocalUs = localUs;
        unpublishedCopies++;
        if (radio.backlog.settleNewest()) counters.increment(MergeCounter.STAMP_OUTLIERS);
        if (!unique) return;
        radio.noteUnique(key, localUs);
        if (sight && sightings.wants(radio, report, key)) sightings.see(radio, report, key, localUs, ordinal);
    }

    private static void place(Radio radio, Lane lane) {
        if (radio.group.lane == null) radio.group.lane = lane;
        laneOf(radio).add(radio);
    }

    private static Lane laneOf(Radio radio) {
        return Objects.requireNonNull(radio.group.lane);
    }

    private Lane laneForRecording(long firstUs) {
        for (Lane lane : otherLanes) {
            long emittedUs = lane.folder.emittedUs();
            long fromUs = emittedUs == Micros.LONG_AGO ? lane.firstUs - SAME_OCCASION_US : emittedUs;
            if (firstUs >= fromUs && firstUs <= lane.newestUs + SAME_OCCASION_US) return lane;
        }
        var lane = new Lane(new Folder(sink, counters));
        lane.firstUs = firstUs;
        otherLanes.add(lane);
        return lane;
    }

    /** A lane may go as far as the latest copy in it that has been held long enough. */
    private void markDue(long nowUs) {
        var touched = new LinkedHashSet<Radio>();
        while (!dues.isEmpty() && dues.element().atUs() <= nowUs) {
            Due due = dues.remove();
            Radio radio = due.radio();
            radio.dueOrdinal = due.ordinal();
            touched.add(radio);
            // Folding runs ahead, so the batch may have left the queue already.
            long foldedUs = radio.releasedOrdinal < due.ordinal()
                    ? radio.releasedUs
                    : Math.min(radio.releasedUs, radio.align(due.newestLocalUs()));
            laneOf(radio).dueUs = Math.max(laneOf(radio).dueUs, foldedUs);
        }
        for (Radio radio : touched) {
            Lane lane = laneOf(radio);
            radio.copies.trim();
            for (int i = 0; i < radio.held() && radio.copies.ordinal(i) < radio.dueOrdinal; i++) {
                if (lane == mainLane && radio.timeOf(i) > nowUs + Arrival.SLACK_US) {
                    // Left in the future, it would take every other radio's frames out with it.
                    restamp(radio, i, nowUs - holdUs);
                    counters.increment(MergeCounter.STAMP_OUTLIERS);
                }
                lane.dueUs = Math.max(lane.dueUs, radio.timeOf(i));
            }
        }
    }

    /** A shift is in local time, so drift makes it miss by up to a thousandth: by hours, for a stamp years out. */
    private static void restamp(Radio radio, int copy, long timeUs) {
        for (int pass = 0; pass < RESTAMP_PASSES; pass++) radio.copies.shift(copy, timeUs - radio.timeOf(copy));
    }

    private void advance() {
        publishCopies();
        mainLane.advance();
        for (Lane lane : otherLanes) lane.advance();
        otherLanes.removeIf(Lane::isIdle);
    }

    private void publishCopies() {
        counters.add(MergeCounter.COPIES, unpublishedCopies);
        unpublishedCopies = 0;
    }

    private boolean forgetIfDrained(Radio radio) {
        if (radio.held() > 0) return false;
        radio.group.leave(radio);
        radios.set(radio.index, null);
        for (Radio other : radios) {
            if (other != null) other.disputes.remove(radio);
        }
        return true;
    }
}
