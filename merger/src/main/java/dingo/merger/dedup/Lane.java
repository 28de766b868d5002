package dingo.merger.dedup;

import dingo.merger.sync.Slew;
import dingo.runtime.core.Micros;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Radios whose frames are put in one order. All live radios share a lane. A recording from another time has its own,
 * so that it neither rushes the others nor comes out late itself.
 */
final class Lane {
    private static final int STREAMS_FORESEEN = 16;
    private static final int MAX_TWINS = 1 << 16;
    /** A recording's group follows the root's host clock, unless that is so far off that it must have been set. */
    private static final long FOLLOWED_ERROR_US = Micros.SECOND;

    final Folder folder;
    /** Frames up to this time have been held long enough. */
    long dueUs = Micros.LONG_AGO;

    long firstUs = Micros.LONG_AGO;
    long newestUs = Micros.LONG_AGO;

    private final Set<Radio> radios = new LinkedHashSet<>();
    private final PriorityQueue<Twins> twins = new PriorityQueue<>(Comparator.comparingLong(Twins::dueUs));
    private final RadioHeap heads = new RadioHeap();

    Lane(Folder folder) {
        this.folder = folder;
    }

    void add(Radio radio) {
        radios.add(radio);
    }

    void remove(Radio radio) {
        radios.remove(radio);
    }

    boolean isIdle() {
        return radios.isEmpty() && folder.isEmpty();
    }

    void remember(Twins pair) {
        if (twins.size() < MAX_TWINS) twins.add(pair);
    }

    /** Emits all that is due. Folding runs a little ahead, so that a frame's later copies are in before it leaves. */
    void advance() {
        long foldUntilUs = dueUs + Matching.LOOSE_US;
        heads.clear();
        for (Radio radio : radios) {
            if (radio.held() == 0) continue;
            long headUs = radio.timeOf(0);
            heads.add(radio, headUs);
            if (radios.size() > STREAMS_FORESEEN) radio.copies.warm(radio.copies.localUs(0) + foldUntilUs - headUs);
        }
        while (!heads.isEmpty() && heads.firstUs() <= foldUntilUs) {
            // Before the head's time is worked out, since both of these correct clocks.
            folder.emitUpTo(Math.min(dueUs, heads.firstUs() - Matching.LOOSE_US));
            if (teachUpTo(heads.firstUs())) {
                heads.refresh();
                continue;
            }
            Radio radio = heads.first();
            release(radio);
            if (radio.held() > 0) heads.replaceFirst(radio.timeOf(0));
            else heads.removeFirst();
        }
        folder.emitUpTo(dueUs);
        folder.publishCounts();
    }

    /** Emits what was folded ahead, once nothing that it could wait for is left. */
    void drain() {
        folder.emitUpTo(Micros.NEVER);
        folder.publishCounts();
    }

    private boolean teachUpTo(long timeUs) {
        boolean taught = false;
        while (!twins.isEmpty() && twins.element().dueUs() <= timeUs + Matching.LOOSE_US) {
            twins.remove().teach();
            taught = true;
        }
        return taught;
    }

    private void release(Radio radio) {
        long timeUs = radio.timeOf(0);
        long stampErrorUs = radio.copies.hostUs(0) - timeUs;
        if (radio.released == 0) radio.firstOffsetUs = stampErrorUs;
        if (radio.copies.has(0, CopyQueue.BY_TSFT)) radio.releasedByTsft++;
        Slew slew = radio.group.slew;
        if (!radio.live
                && radio.group.reference() == radio
                && !radio.keepsOwnStamps()
                && Math.abs(stampErrorUs) < FOLLOWED_ERROR_US) {
            slew.observe(stampErrorUs);
        }
        slew.steer(radio.clock.align(radio.copies.localUs(0)));
        folder.take(radio, timeUs);
        radio.released++;
        radio.releasedUs = timeUs;
        radio.releasedOrdinal = radio.copies.ordinal(0);
        radio.backlog.removeFirst();
    }
}
