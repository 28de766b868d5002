package dingo.merger.dedup;

import dingo.merger.sync.Clock;
import dingo.merger.sync.Stamps;
import dingo.runtime.core.Micros;
import java.util.LinkedHashMap;
import java.util.Map;

/** One source of copies, with all that the core knows of it. */
public final class Radio {
    /** A radio that has learnt nothing from a senior for this long counts as one step further from the root. */
    private static final long DEPTH_AGEING_US = 10 * Micros.SECOND;

    private static final int HOST_STEP_DOWN = 16;
    private static final int RECENT_KEYS = 256;
    private static final long REPEAT_WITHIN_US = Micros.SECOND;

    /** Its place in the core's table, which a later radio may reuse. */
    final int index;

    final long serial;
    final String name;
    final String zone;
    final Backlog backlog;
    final CopyQueue copies;
    final Stamps stamps = new Stamps();
    final Clock clock = new Clock();
    final Map<Radio, Dispute> disputes = new LinkedHashMap<>();
    final Arrival arrival = new Arrival();
    final Trail trail = new Trail();

    Group group;
    boolean live;
    boolean retired;
    long newestLocalUs;
    /** When it last taught or learnt. */
    long lessonUs = Micros.LONG_AGO;

    long releasedOrdinal = -1;
    long releasedUs = Micros.LONG_AGO;
    long offered;
    long released;
    long shared;
    int steps;
    /** The first of its copies that its latest step moved. */
    long steppedOrdinal;
    /** The latest of its copies that another radio put at about the same time. */
    long agreedOrdinal = -1;
    /** Copies before this one have been held long enough. */
    long dueOrdinal;

    long firstOffsetUs;
    long releasedByTsft;

    private final int nameHash;
    private int depth;
    private boolean heardRepeats;
    private long taughtUs;
    private final long[] recentKeys = new long[RECENT_KEYS];
    private final long[] recentUs = new long[RECENT_KEYS];
    private final long[] repeatedKeys = new long[RECENT_KEYS];

    /** How a radio's clock relates to the merged timeline. The offset is the radio's stamp less the merged time. */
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

    Radio(int index, long serial, String name, String zone, Backlog backlog) {
        this.serial = serial;
        this.index = index;
        this.name = name;
        nameHash = name.hashCode();
        this.zone = zone;
        this.backlog = backlog;
        copies = backlog.copies;
        group = new Group(this);
    }

    public String zone() {
        return zone;
    }

    /** How many copies it has been offered, which is the ordinal of the next. */
    public long offered() {
        return offered;
    }

    public int held() {
        return copies.size();
    }

    /** The merged time of a waiting copy, counted from the oldest. */
    public long timeOf(int copy) {
        return Micros.bounded(keepsOwnStamps() ? copies.hostUs(copy) : align(copies.localUs(copy)));
    }

    public Status status() {
        boolean byTsft = 2 * releasedByTsft > released;
        return new Status(
                name,
                offered,
                shared,
                group.tied,
                group.reference() == this,
                byTsft,
                firstOffsetUs,
                group.reference().clock.driftPpm() - clock.driftPpm(),
                Math.sqrt(clock.noise(byTsft)),
                steps);
    }

    long align(long localUs) {
        return group.slew.apply(clock.align(localUs));
    }

    /** A recording that shares nothing has no better clock than its own, so its stamps stay exactly as they are. */
    boolean keepsOwnStamps() {
        return !live && !group.tied;
    }

    boolean isRoot() {
        return group.root == this;
    }

    /** Also true across a restart of the sniffer, which is a new {@code Radio} since its clock may be new. */
    boolean isSameDevice(Radio other) {
        return other == this || (other.nameHash == nameHash && other.name.equals(name));
    }

    /** Seniors teach juniors, never the reverse, so that errors cannot go round in a circle. Lower is senior. */
    long seniority(long nowUs) {
        return (depthAt(nowUs) << 24) + index;
    }

    void taughtBy(Radio teacher, long nowUs) {
        long through = teacher.depthAt(nowUs) + stepDown();
        if (through <= depthAt(nowUs)) setDepth((int) through, nowUs);
    }

    /** A radio with only host stamps ranks far below its teacher, so that it teaches only where no TSFT can. */
    int stepDown() {
        return stamps.byTsft() ? 1 : HOST_STEP_DOWN;
    }

    long depthAt(long nowUs) {
        return isRoot() ? 0 : Math.min(1 << 30, depth + Math.max(0, nowUs - taughtUs) / DEPTH_AGEING_US);
    }

    void setDepth(int newDepth, long nowUs) {
        depth = newDepth;
        taughtUs = nowUs;
    }

    /** Catches senders, floods among them, that do not count their frames up. */
    void noteUnique(long key, long localUs) {
        int slot = (int) key & (RECENT_KEYS - 1);
        if (recentKeys[slot] == key && Math.abs(localUs - recentUs[slot]) < REPEAT_WITHIN_US) {
            repeatedKeys[slot] = key;
            heardRepeats = true;
        }
        recentKeys[slot] = key;
        recentUs[slot] = localUs;
    }

    boolean heardRepeatsOf(long key) {
        return heardRepeats && repeatedKeys[(int) key & (RECENT_KEYS - 1)] == key;
    }

    /** Moves the merged times of this copy and all later ones. Returns how far that moved their local times. */
    long step(long fromOrdinal, long mergedCorrectionUs) {
        long correctionUs =
                mergedCorrectionUs - Math.round(mergedCorrectionUs * (clock.driftPpm() / (1e6 + clock.driftPpm())));
        backlog.shiftFrom(fromOrdinal, correctionUs);
        stamps.shift(correctionUs);
        steps++;
        steppedOrdinal = fromOrdinal;
        disputes.clear();
        return correctionUs;
    }
}
