package dingo.merger.dedup;

import dingo.runtime.core.Micros;
import org.jspecify.annotations.Nullable;

/** Decides which open transmission a copy belongs to. */
final class Matching {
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

    private final OpenTransmissions open;

    Matching(OpenTransmissions open) {
        this.open = open;
    }

    /** Null if the copy is the first of its transmission. {@code distinct} says that no other frame looks like it. */
    @Nullable
    Transmission findHome(long key, Copy copy, boolean distinct) {
        Transmission nearest = nearest(key, copy, distinct);
        if (distinct || copy.byTsft() || (nearest != null && !copy.radio().trail.bunched)) return nearest;
        Transmission next = nextInSequence(key, copy);
        return next == null ? nearest : next;
    }

    static boolean fits(Transmission candidate, Copy copy, boolean distinct) {
        long distanceUs = distanceUs(candidate, copy);
        if (distanceUs <= FLOOR_US) return true;
        if (distinct && candidate.distinct) return distanceUs <= LOOSE_US;
        if (distanceUs > toleranceUs(candidate, copy) || precedesLastHeard(candidate, copy.radio())) return false;
        return !areTied(candidate, copy) || copy.timeUs() - candidate.latestUs() <= toleranceUs(copy.variance());
    }

    static double toleranceUs(double variance) {
        return Math.min((double) LOOSE_US, FLOOR_US + DEVIATIONS * Math.sqrt(variance));
    }

    /** The nearest equal transmission that the radio has not heard yet, nor anything after. */
    private @Nullable Transmission nearest(long key, Copy copy, boolean distinct) {
        Transmission best = null;
        Transmission candidate = open.newestLike(key);
        for (int i = 0; candidate != null && i < MAX_CANDIDATES; candidate = candidate.older, i++) {
            if (candidate.key != key) continue;
            Copy own = candidate.copyOf(copy.radio());
            if (own != null) return best != null ? best : makeRoom(candidate, own, copy);
            if (best != null && distanceUs(candidate, copy) > distanceUs(best, copy)) break;
            if (fits(candidate, copy, distinct)) {
                best = candidate;
            } else if (!distinct && distanceUs(candidate, copy) > FAR * toleranceUs(candidate, copy)) {
                break;
            }
        }
        return best;
    }

    /** For a host that is known to stall: the first equal transmission after the last one that the radio heard. */
    private @Nullable Transmission nextInSequence(long key, Copy copy) {
        Radio radio = copy.radio();
        double sinceUs = Math.max((double) radio.trail.sinceUs, copy.timeUs() - radio.clock.stallUs());
        Transmission first = null;
        Transmission candidate = open.newestLike(key);
        for (int i = 0; candidate != null && i < MAX_CANDIDATES; candidate = candidate.older, i++) {
            if (candidate.key != key) continue;
            if (candidate.timeUs <= sinceUs || candidate.copyOf(radio) != null) break;
            if (precedesLastHeard(candidate, radio)) break;
            first = candidate;
        }
        return first;
    }

    /**
     * With stamps noisier than the gaps between equal frames, the radio's previous copy may have taken this copy's
     * place, and left the transmission before without one.
     */
    private static @Nullable Transmission makeRoom(Transmission taken, Copy previous, Copy copy) {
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
        Transmission last = radio.trail.last;
        return last != null && last != candidate && candidate.wasHeardBefore(last, radio);
    }

    private static boolean areTied(Transmission candidate, Copy copy) {
        return candidate.copies.get(0).radio().group == copy.radio().group;
    }

    private static double toleranceUs(Transmission candidate, Copy copy) {
        return areTied(candidate, copy) ? toleranceUs(candidate.variance + copy.variance()) : UNTIED_US;
    }

    private static long distanceUs(Transmission candidate, Copy copy) {
        return Math.abs(copy.timeUs() - candidate.timeUs);
    }
}
