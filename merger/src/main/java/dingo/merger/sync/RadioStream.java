package dingo.merger.sync;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.Tolerances;
import dingo.merger.counters.MergeCounter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One radio's copies on their way into a merge, with its clock. A sniffer that restarts has a new one. */
public final class RadioStream {
    /** How a radio's clock relates to the merged timeline. The offset is its first stamp less the merged time. */
    public record Status(
            String name,
            long copies,
            long shared,
            boolean linked,
            boolean reference,
            boolean byTsft,
            long offsetUs,
            double driftPpm,
            double noiseUs,
            int steps) {}

    /** A clock that reads before 2000 was never set. */
    private static final long SET_CLOCK_US = 946_684_800 * Micros.SECOND;

    final CopyQueue copies;
    final PpduTimer timer;
    final RadioClock clock = new RadioClock();
    final Map<RadioStream, ClockPair> pairs = new LinkedHashMap<>();
    /** Absent for a recording, whose times say nothing of the present. */
    @Nullable
    Arrivals arrivals;
    /** The latest of its copies that another radio put at the same time. */
    long agreedOrdinal = -1;

    int steps;
    /** Grows whenever its local times are moved, so that times noted earlier are known to be stale. */
    int corrections;

    private final long serial;
    private final String name;
    private final int nameHash;
    private final String zone;
    private long firstStampUs;
    private long firstOffsetUs;
    private long releasedUs = Micros.LONG_AGO;
    private long releasedLocalUs = Micros.LONG_AGO;
    private long shared;

    RadioStream(
            long serial,
            String name,
            String zone,
            CopyQueue copies,
            Counters<MergeCounter> counters,
            ReferenceFrames references) {
        this.serial = serial;
        this.name = name;
        nameHash = name.hashCode();
        this.zone = zone;
        this.copies = copies;
        timer = new PpduTimer(copies, zone, counters, (frame, ordinal) -> references.add(this, frame, ordinal));
    }

    /** Counts the radios in the order in which they came. */
    public long serial() {
        return serial;
    }

    public String name() {
        return name;
    }

    public String zone() {
        return zone;
    }

    public CopyQueue copies() {
        return copies;
    }

    public RadioClock clock() {
        return clock;
    }

    public boolean isLive() {
        return arrivals != null;
    }

    /** How many copies it has been offered, which is the ordinal of the next. */
    public long offered() {
        return copies.end();
    }

    public int held() {
        return copies.size();
    }

    /** Whether its oldest copy has its final local time, and so may leave. */
    public boolean isReady() {
        return copies.first() < timer.settledEnd();
    }

    /** The merged time of a waiting copy. */
    public long timeUs(long ordinal) {
        return keepsOwnStamps() ? copies.hostUs(ordinal) : clock.toMerged(copies.localUs(ordinal));
    }

    /** The merged time of the newest copy, waiting or not. */
    public long newestUs() {
        return held() == 0 ? releasedUs : timeUs(copies.end() - 1);
    }

    /** The merged time of the last copy that left. */
    public long releasedUs() {
        return releasedUs;
    }

    /** How much later than its merged time a waiting copy may have been on air. */
    public long earlyUs(long ordinal) {
        return keepsOwnStamps() ? 0 : (long) (clock.earlyUs() + hostErrorUs(ordinal, 1)) + copies.standstillUs(ordinal);
    }

    /** How much earlier than its merged time a waiting copy may have been on air. */
    public long lateUs(long ordinal) {
        if (keepsOwnStamps()) return 0;
        return (long)
                (clock.lateUs(copies.has(ordinal, CopyQueue.HELD_UP)) + hostErrorUs(ordinal, Tolerances.DEVIATIONS));
    }

    /** Lets the oldest copy go, at the given merged time. */
    public void release(long timeUs) {
        long ordinal = copies.first();
        if (ordinal == 0) firstOffsetUs = copies.hostUs(0) - timeUs;
        releasedUs = timeUs;
        releasedLocalUs = copies.localUs(ordinal);
        copies.removeFirst();
    }

    /** Counts a copy of a frame that another radio heard too. */
    public void countShared() {
        shared++;
    }

    /** Also true across a restart of the sniffer. */
    public boolean isSameDevice(RadioStream other) {
        return other == this || (other.nameHash == nameHash && other.name.equals(name));
    }

    public Status status() {
        RadioClock reference = clock.domain().reference;
        return new Status(
                name,
                offered(),
                shared,
                isTied(),
                reference == clock,
                hasTsft(),
                firstOffsetUs,
                (reference.rate() - clock.rate()) * 1e6,
                clock.noiseUs(),
                steps + timer.stepsBack());
    }

    void add(FrameReport report, byte[] body) {
        if (offered() == 0) firstStampUs = report.timeUs();
        timer.add(report, body);
    }

    boolean isTied() {
        return clock.domain().size > 1;
    }

    /** A recording that shares nothing has no better clock than its own, so its stamps stay exactly as they are. */
    boolean keepsOwnStamps() {
        return !isLive() && !isTied();
    }

    boolean hasTsft() {
        return timer.isTsftUsual();
    }

    boolean hasSetClock() {
        return firstStampUs >= SET_CLOCK_US;
    }

    /** The unit of the stamps that its local times come from. */
    long resolutionUs() {
        return hasTsft() ? 1 : timer.resolutionUs();
    }

    /** How much local time passed between a waiting copy and the one before it. */
    long gapBeforeUs(long ordinal) {
        long beforeUs = ordinal > copies.first() ? copies.localUs(ordinal - 1) : releasedLocalUs;
        return beforeUs == Micros.LONG_AGO ? 0 : copies.localUs(ordinal) - beforeUs;
    }

    /** What a host's stamp adds to the error of a clock that was fitted to the TSFT, or to finer stamps. */
    private double hostErrorUs(long ordinal, double delays) {
        if (copies.has(ordinal, CopyQueue.BY_TSFT)) return 0;
        return (hasTsft() ? delays * timer.hostDelayUs() : 0) + (double) (timer.resolutionUs() - 1);
    }
}
