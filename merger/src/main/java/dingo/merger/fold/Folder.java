package dingo.merger.fold;

import dingo.proto.frame.MergedFrame;
import dingo.proto.run.Counters;
import dingo.proto.run.Micros;
import org.jspecify.annotations.Nullable;

/** Takes copies in time order, decides which transmission each belongs to, and emits the transmissions. */
final class Folder {
    /**
     * How far apart the copies of a frame that looks like no other may be. It is under half a beacon interval, and is
     * also how long a transmission stays open.
     */
    static final long LOOSE_US = 50 * Micros.MILLISECOND;

    /** For frames that repeat, the tolerance is this many standard deviations of the two times, plus the floor. */
    private static final double DEVIATIONS = 5;
    /** No two equal frames are closer on air: even an ACK and its interframe space take longer. */
    private static final double FLOOR_US = 35;
    /** For clocks that no shared frame has tied yet. */
    private static final double UNTIED_US = 5 * Micros.MILLISECOND;

    private static final int MAX_CANDIDATES = 64;
    /** The search ends at a candidate this many tolerances away: older ones are further still. */
    private static final int FAR = 8;
    /** Reached only when a source gives a vast number of frames one time. */
    private static final int MAX_OPEN = 1 << 17;

    private final OpenTransmissions open = new OpenTransmissions();
    private final FrameSink sink;
    private final Counters<MergeCounter> counters;
    private @Nullable Transmission lastEmitted;
    private long emittedUs = Micros.LONG_AGO;
    private long frames;
    private long duplicates;

    Folder(FrameSink sink, Counters<MergeCounter> counters) {
        this.sink = sink;
        this.counters = counters;
    }

    long emittedUs() {
        return emittedUs;
    }

    boolean isEmpty() {
        return open.size() == 0;
    }

    /** Takes the radio's oldest copy. */
    void take(Radio radio, long timeUs) {
        CopyQueue source = radio.copies;
        long key = source.key(0);
        long localUs = source.localUs(0);
        boolean byTsft = source.has(0, CopyQueue.BY_TSFT);
        double variance = radio.clock.noise(byTsft) + (radio.isRoot() ? 0 : doubt(radio, localUs));
        var copy = new Copy(radio, radio.released, localUs, byTsft, timeUs, variance, source.receiver(0, radio.name));
        boolean distinct =
                source.has(0, CopyQueue.BEACON) || (source.has(0, CopyQueue.UNIQUE) && !radio.heardRepeatsOf(key));

        Transmission home = findHome(key, copy, distinct);
        boolean late = home == null && (timeUs < emittedUs || belongsToLastEmitted(key, copy, distinct));
        if (home == null) {
            home = new Transmission(source, timeUs, distinct);
            if (!late) open.open(home);
        } else {
            home.distinct &= distinct;
            duplicates++;
        }
        home.add(copy);
        home.enrich(source);
        radio.lastHeard = home;
        if (late) {
            counters.increment(MergeCounter.LATE);
            frames++;
            home.emit(timeUs, MergedFrame.LATE, sink);
        }
        if (open.size() > MAX_OPEN) emitUpTo(open.earliestUs());
    }

    void emitUpTo(long limitUs) {
        for (Transmission next; (next = open.closeUpTo(limitUs)) != null; ) {
            next.teachClocks();
            emittedUs = Math.max(emittedUs, next.timeUs);
            lastEmitted = next;
            frames++;
            next.emit(emittedUs, 0, sink);
        }
    }

    /** Counters are shared between threads, which is too slow to pay for on every copy. */
    void publishCounts() {
        counters.add(MergeCounter.FRAMES, frames);
        counters.add(MergeCounter.DUPLICATES, duplicates);
        frames = 0;
        duplicates = 0;
    }

    private static double doubt(Radio radio, long localUs) {
        return Math.min(radio.clock.doubt(localUs), (double) (LOOSE_US * LOOSE_US));
    }

    /** The nearest equal transmission that the radio has not heard yet, nor anything after. */
    private @Nullable Transmission findHome(long key, Copy copy, boolean distinct) {
        Transmission best = null;
        Transmission candidate = open.newestLike(key);
        for (int i = 0; candidate != null && i < MAX_CANDIDATES; candidate = candidate.older, i++) {
            if (candidate.key != key) continue;
            Copy own = candidate.copyOf(copy.radio());
            if (own != null) return best != null ? best : makeRoom(candidate, own, copy);
            if (best != null && distanceUs(candidate, copy) >= distanceUs(best, copy)) break;
            if (fits(candidate, copy, distinct)) best = candidate;
            if (!distinct && distanceUs(candidate, copy) > FAR * toleranceUs(candidate, copy)) break;
        }
        return best;
    }

    /**
     * With stamps noisier than the gaps between equal frames, the radio's previous copy may have taken this copy's
     * place, and left the transmission before without one.
     */
    private @Nullable Transmission makeRoom(Transmission taken, Copy previous, Copy copy) {
        if (taken.copies.size() < 2 || distanceUs(taken, copy) > toleranceUs(taken, copy)) return null;
        if (precedesLastHeard(taken, copy.radio())) return null;
        Transmission before = taken.older;
        while (before != null && before.key != taken.key) before = before.older;
        if (before == null || before.copyOf(copy.radio()) != null) return null;
        if (distanceUs(before, previous) > toleranceUs(before, previous)) return null;
        taken.remove(previous);
        before.add(previous);
        return taken;
    }

    private static boolean precedesLastHeard(Transmission candidate, Radio radio) {
        Transmission last = radio.lastHeard;
        return last != null && last != candidate && candidate.wasHeardBefore(last, radio);
    }

    private boolean belongsToLastEmitted(long key, Copy copy, boolean distinct) {
        Transmission last = lastEmitted;
        return last != null && last.key == key && last.copyOf(copy.radio()) == null && fits(last, copy, distinct);
    }

    private static boolean fits(Transmission candidate, Copy copy, boolean distinct) {
        long distanceUs = distanceUs(candidate, copy);
        if (distanceUs <= FLOOR_US) return true;
        if (distinct && candidate.distinct) return distanceUs <= LOOSE_US;
        boolean tied = candidate.copies.get(0).radio().group == copy.radio().group;
        boolean tooLate = tied && copy.timeUs() - candidate.latestUs() > toleranceUs(copy.variance());
        return !tooLate && distanceUs <= toleranceUs(candidate, copy) && !precedesLastHeard(candidate, copy.radio());
    }

    private static double toleranceUs(double variance) {
        return Math.min((double) LOOSE_US, FLOOR_US + DEVIATIONS * Math.sqrt(variance));
    }

    private static double toleranceUs(Transmission candidate, Copy copy) {
        if (candidate.copies.get(0).radio().group != copy.radio().group) return UNTIED_US;
        return toleranceUs(candidate.variance + copy.variance());
    }

    private static long distanceUs(Transmission candidate, Copy copy) {
        return Math.abs(copy.timeUs() - candidate.timeUs);
    }
}
