package dingo.merger.dedup;

import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds clocks that are far apart, from frames that occur once on air, while the copies still wait. It ties a new radio
 * to the others and undoes steps. Fine tracking is left to {@link Transmission#teachClocks}.
 */
final class Sightings {
    /** The table forgets by overwriting, so it is the bound on memory too. */
    private static final int SLOTS = 1 << 16;

    private static final int KEY = 0;
    private static final int LOCAL = 1;
    private static final int ORDINAL = 2;
    private static final int SOURCE = 3;
    /** A bit for each radio that has had this key, or all bits once one has had it twice. */
    private static final int HEARD_BY = 4;

    private static final int LONGS = 5;
    private static final long RECURRING = -1;

    /** Clocks closer than this are pulled in by the frames that fold. */
    static final long AGREE_US = Matching.LOOSE_US / 2;

    private static final int SAMPLE_ONE_IN = 8;
    private static final int NEW_FOR_COPIES = 20_000;
    private static final int UNSAMPLED_FRAMES = 4096;
    private static final int MAX_DISPUTES = 64;
    /** Live clocks are already held to the arrival times, so a wider gap means two different frames. */
    private static final long WIDEST_LIVE_GAP_US = Micros.SECOND;

    private final long[] table = new long[SLOTS * LONGS];
    private final List<@Nullable Radio> radios;
    private final Counters<MergeCounter> counters;
    private int unsampled;

    Sightings(List<@Nullable Radio> radios, Counters<MergeCounter> counters) {
        this.radios = radios;
        this.counters = counters;
    }

    /** While no radio is new or in dispute, a sample of the data frames is enough, the same for every radio. */
    boolean wants(Radio radio, FrameReport report, long key) {
        if (radio.agreedOrdinal < 0 && radio.offered < NEW_FOR_COPIES) unsampled = UNSAMPLED_FRAMES;
        if (unsampled > 0) unsampled--;
        boolean sampled = (key >>> 8) % SAMPLE_ONE_IN == 0 || report.header().type() != MacHeader.DATA;
        return (sampled || unsampled > 0) && !radio.heardRepeatsOf(key);
    }

    void see(Radio radio, FrameReport report, long key, long localUs, long ordinal) {
        int at = ((int) (key >>> 20) & (SLOTS - 1)) * LONGS;
        boolean seen = table[at + KEY] == key;
        long otherLocalUs = table[at + LOCAL];
        long otherOrdinal = table[at + ORDINAL];
        long source = table[at + SOURCE];
        table[at + KEY] = key;
        table[at + LOCAL] = localUs;
        table[at + ORDINAL] = ordinal;
        table[at + SOURCE] = source(radio);
        long heardBy = seen ? table[at + HEARD_BY] : 0;
        long bit = 1L << (radio.index % Long.SIZE);
        table[at + HEARD_BY] = (heardBy & bit) != 0 ? RECURRING : heardBy | bit;
        if (!seen || table[at + HEARD_BY] == RECURRING) return;
        Radio other = radios.get((int) (source >>> 32));
        if (other == null || other == radio || source != source(other) || otherOrdinal >= other.offered) return;
        if (radio.index < other.index) compare(radio, localUs, ordinal, other, otherLocalUs, otherOrdinal, report);
        else compare(other, otherLocalUs, otherOrdinal, radio, localUs, ordinal, report);
    }

    /** A step makes the radio's earlier entries wrong, so their source no longer matches. */
    private static long source(Radio radio) {
        return ((long) radio.index << 32) | radio.steps;
    }

    private void compare(Radio a, long aUs, long aOrdinal, Radio b, long bUs, long bOrdinal, FrameReport report) {
        long gapUs = a.align(aUs) - b.align(bUs);
        if (a.group == b.group && (Math.abs(gapUs) <= AGREE_US || isDrift(a, aUs, b, bUs, gapUs))) {
            a.agreedOrdinal = Math.max(a.agreedOrdinal, aOrdinal);
            b.agreedOrdinal = Math.max(b.agreedOrdinal, bOrdinal);
            if (!a.disputes.isEmpty()) a.disputes.remove(b);
            return;
        }
        // Not between groups, where the one that is far out might become the other's teacher.
        boolean confirmed = a.group == b.group && a.live && b.live && a.arrival.confirmsLead(b.arrival, gapUs);
        if (a.live && b.live && !confirmed && Math.abs(gapUs) > WIDEST_LIVE_GAP_US) return;
        // Between tied clocks, a twin that has long left is an earlier lap of the sequence numbers.
        boolean left = aOrdinal <= a.releasedOrdinal || bOrdinal <= b.releasedOrdinal;
        if (left && a.group == b.group && Math.abs(gapUs) > WIDEST_LIVE_GAP_US) return;
        unsampled = UNSAMPLED_FRAMES;
        long transmitter = report.header().transmitter();
        Dispute dispute = a.disputes.get(b);
        if (dispute == null || !dispute.continuesWith(gapUs)) {
            if (a.disputes.size() >= MAX_DISPUTES) a.disputes.clear();
            dispute = new Dispute(aOrdinal, aUs, bOrdinal, bUs, transmitter);
            a.disputes.put(b, dispute);
        } else if (a.group != b.group) {
            dispute.rebase(a.align(dispute.ownLocalUs) - b.align(dispute.otherLocalUs));
        }
        dispute.vote(gapUs, report);
        if (dispute.isConvincing() && settle(a, b, dispute, confirmed)) a.disputes.remove(b);
    }

    /** A gap that unlearnt drift explains is not a step. The lane takes it up when it gets there. */
    private static boolean isDrift(Radio a, long aUs, Radio b, long bUs, long gapUs) {
        var twins = new Twins(a, aUs, b, bUs, Math.min(a.align(aUs), b.align(bUs)));
        if (!twins.driftExplains(gapUs)) return false;
        if (a.group.lane != null) a.group.lane.remember(twins);
        return true;
    }

    /** A gap that is {@code confirmed} by the arrival times is real, even if neither radio's stamps show a break. */
    private boolean settle(Radio a, Radio b, Dispute dispute, boolean confirmed) {
        long gapUs = dispute.gapUs();
        if (a.group != b.group) {
            long firstGapUs = a.align(dispute.ownLocalUs) - b.align(dispute.otherLocalUs);
            Group.join(a, dispute.ownLocalUs, b, dispute.otherLocalUs + firstGapUs - gapUs, dispute.variance());
            return true;
        }
        boolean aBacked = a.agreedOrdinal >= dispute.ownOrdinal;
        boolean bBacked = b.agreedOrdinal >= dispute.otherOrdinal;
        if (aBacked && bBacked && !dispute.isOverwhelming()) return false;
        // Searching the queues is costly, and a false run can go on for ever.
        if (!dispute.isWorthAnotherLook()) return false;
        Backlog.Break inA = a.backlog.findBreak(-gapUs, aBacked ? 0 : a.agreedOrdinal + 1, dispute.ownOrdinal);
        Backlog.Break inB = b.backlog.findBreak(gapUs, bBacked ? 0 : b.agreedOrdinal + 1, dispute.otherOrdinal);
        boolean shows = inA.evidence() != Backlog.Evidence.NONE || inB.evidence() != Backlog.Evidence.NONE;
        if (!shows && !confirmed && !dispute.needsNoBreak()) return false;
        int blame = a.live == b.live ? weigh(inA, aBacked) - weigh(inB, bBacked) : a.live ? -1 : 1;

        long nowUs = a.align(dispute.ownLocalUs);
        if (blame > 0 || (blame == 0 && a.seniority(nowUs) > b.seniority(nowUs))) {
            step(a, inA, -gapUs, dispute.ownLocalUs, dispute);
        } else {
            step(b, inB, gapUs, dispute.otherLocalUs, dispute);
        }
        return true;
    }

    private static int weigh(Backlog.Break found, boolean backed) {
        return switch (found.evidence()) {
            case JUMP_BACK -> 4;
            case GAP -> backed ? 1 : 3;
            case NONE -> backed ? 0 : 2;
        };
    }

    private void step(Radio radio, Backlog.Break found, long correctionUs, long localUs, Dispute dispute) {
        radio.clock.doubtFrom(localUs + radio.step(found.ordinal(), correctionUs), dispute.variance());
        counters.increment(MergeCounter.CLOCK_STEPS);
    }
}
