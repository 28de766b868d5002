package dingo.merger.dedup;

import dingo.runtime.core.Micros;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps one radio's waiting copies in time order, and mends their times after an outlier or a step. */
final class Backlog {
    private static final int MAX_SINK = 1024;

    /** Where a step would lie: before the copy with this ordinal. */
    record Break(long ordinal, Evidence evidence) {}

    /** In rising order of strength. */
    enum Evidence {
        NONE,
        /** A silence as long as a forward step. */
        GAP,
        /** Time ran backwards by about the step. */
        JUMP_BACK
    }

    final CopyQueue copies;

    /** A stamp further back than this is not disorder but an outlier or a step. */
    private final long disorderUs;

    private long releasedLocalUs = Micros.LONG_AGO;

    Backlog(CopyQueue copies, long disorderUs) {
        this.copies = copies;
        this.disorderUs = disorderUs;
    }

    /** Puts the copy just added in its place. Returns whether it showed the one before to be an outlier. */
    boolean settleNewest() {
        int newest = copies.size() - 1;
        if (newest == 0) return false;
        boolean outlier = mendOutlier(newest - 1);
        sink(newest);
        return outlier;
    }

    long releasedLocalUs() {
        return releasedLocalUs;
    }

    void removeFirst() {
        releasedLocalUs = copies.localUs(0);
        copies.removeFirst();
    }

    /** The likeliest place, among the ordinals {@code from} to {@code to}, for a step that this correction undoes. */
    Break findBreak(long correctionUs, long from, long to) {
        var best = new Break(Math.min(from, to), Evidence.NONE);
        long size = Math.abs(correctionUs);
        long previousUs = releasedLocalUs;
        long bestMisfitUs = Micros.NEVER;
        for (int index : byArrival()) {
            long ordinal = copies.ordinal(index);
            long jumpUs = copies.localUs(index) - previousUs;
            boolean inRange = ordinal >= from && ordinal <= to && previousUs != Micros.LONG_AGO;
            previousUs = copies.localUs(index);
            boolean fits = correctionUs > 0 ? jumpUs < -size / 4 && jumpUs > -2 * size : jumpUs > size - size / 4;
            long misfitUs = Math.abs(jumpUs + correctionUs);
            if (inRange && fits && misfitUs < bestMisfitUs) {
                bestMisfitUs = misfitUs;
                best = new Break(ordinal, correctionUs > 0 ? Evidence.JUMP_BACK : Evidence.GAP);
            }
        }
        return best;
    }

    void shiftFrom(long ordinal, long correctionUs) {
        for (int i = 0; i < copies.size(); i++) {
            if (copies.ordinal(i) >= ordinal) copies.shift(i, correctionUs);
        }
        for (int i = 1; i < copies.size(); i++) sink(i);
    }

    private boolean mendOutlier(int index) {
        long beforeUs = index > 0 ? copies.localUs(index - 1) : releasedLocalUs;
        long ownUs = copies.localUs(index);
        long afterUs = copies.localUs(index + 1);
        if (beforeUs == Micros.LONG_AGO || afterUs < beforeUs - disorderUs) return false;
        if (ownUs >= beforeUs - disorderUs && ownUs <= afterUs + disorderUs) return false;
        copies.shift(index, beforeUs + (afterUs - beforeUs) / 2 - ownUs);
        return true;
    }

    private void sink(int index) {
        long localUs = copies.localUs(index);
        for (int at = index; at > Math.max(0, index - MAX_SINK); at--) {
            long aheadUs = copies.localUs(at - 1) - localUs;
            if (aheadUs <= 0 || aheadUs > disorderUs) return;
            copies.swap(at - 1, at);
        }
    }

    private List<Integer> byArrival() {
        return IntStream.range(0, copies.size())
                .boxed()
                .sorted(Comparator.comparingLong(copies::ordinal))
                .toList();
    }
}
