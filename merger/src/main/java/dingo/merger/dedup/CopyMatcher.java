package dingo.merger.dedup;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.FrameIdentity;
import dingo.merger.copies.Tolerances;
import dingo.merger.order.Copy;
import dingo.merger.order.ReorderBuffer;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.RadioFacts;
import org.jspecify.annotations.Nullable;

/**
 * Decides which open transmission a copy belongs to: the nearest equal one that its stamp allows, and that comes after
 * what its radio heard before. Hosts stamp late, so an earlier copy may have taken too late a transmission. A later
 * copy that shows this moves it back.
 */
final class CopyMatcher {
    /** Bounds the work for each copy in a flood of equal frames. */
    private static final int MAX_CANDIDATES = 1024;

    private static final int MAX_MOVES = 16;
    /** A copy that something besides its stamp speaks for may be this many times as far off. */
    private static final int EXPECTED_NOISE = 2;

    private final OpenTransmissions open;

    CopyMatcher(OpenTransmissions open) {
        this.open = open;
    }

    /** Null if the copy is the first of its transmission. {@code previous} is its radio's last copy, if that is open. */
    @Nullable
    Transmission find(Copy copy, @Nullable Placement previous) {
        Transmission best = null;
        Transmission blocked = null;
        Transmission candidate = open.newestLike(copy.key());
        for (int i = 0; candidate != null && i < MAX_CANDIDATES; candidate = candidate.older, i++) {
            if (candidate.key != copy.key()) continue;
            if (isLongBefore(candidate, copy)) break;
            Placement own = candidate.copyOf(copy.radio());
            boolean agrees = candidate.bodyAgreesWith(copy);
            if (own != null) {
                if (agrees) candidate.occursOnce = false;
                if (own == previous && agrees && fits(candidate, copy, 1)) blocked = nearer(candidate, blocked, copy);
                // Transmissions are opened in the order of their latest times, so a rough one may hide a later one.
                boolean hides = own.copy.timeUs() + own.copy.earlyUs() > copy.timeUs() - copy.lateUs();
                if (!hides) break;
                continue;
            }
            if (!agrees || !fits(candidate, copy, FrameIdentity.seldomRepeats(copy.header()) ? EXPECTED_NOISE : 1)) {
                continue;
            }
            if (isBeyondDoubt(candidate, copy) || !comesBefore(candidate, previous)) {
                best = nearer(candidate, best, copy);
            } else blocked = nearer(candidate, blocked, copy);
        }
        if (best == null
                && blocked != null
                && blocked.copyOf(copy.radio()) == null
                && FrameIdentity.seldomRepeats(copy.header())) best = blocked;
        if (best == null) return blocked != null && moveBefore(previous, blocked, MAX_MOVES) ? blocked : null;
        // A driver logs its own frames when it learns their fate, which is out of order.
        if (previous == null || ((copy.flags() | previous.copy.flags()) & RadioFacts.OWN) != 0) return best;
        if (mayBeMisplaced(previous, best) && comesBefore(best, previous) && !moveBefore(previous, best, MAX_MOVES)) {
            separate(previous, best);
        }
        return best;
    }

    /** Makes a rough copy a frame of its own, since its radio heard it before a frame that its transmission follows. */
    private void separate(Placement placement, Transmission next) {
        Copy copy = placement.copy;
        boolean rough = !copy.has(CopyQueue.BY_TSFT | CopyQueue.SUBFRAME);
        if (!rough || placement.transmission.copies.size() < 2 || placement.transmission == next) return;
        var own = new Transmission(copy, Micros.LONG_AGO);
        open.add(own);
        placement.moveTo(own);
    }

    /** Whether the copy's radio has just heard another frame like it, as in a flood that does not count its frames up. */
    boolean repeats(Copy copy) {
        Transmission candidate = open.newestLike(copy.key());
        while (candidate != null && candidate.key != copy.key()) candidate = candidate.older;
        return candidate != null && !candidate.occursOnce && !isLongBefore(candidate, copy);
    }

    /** Moves a copy to an equal transmission before the given one, and its radio's earlier copies too if need be. */
    private boolean moveBefore(@Nullable Placement placement, Transmission limit, int moves) {
        if (placement == null || moves == 0) return false;
        Transmission taken = placement.transmission;
        Copy copy = placement.copy;
        if (taken.state != Transmission.State.OPEN || taken.copies.size() < 2) return false;
        Transmission candidate = taken.older;
        for (int i = 0; candidate != null && i < MAX_CANDIDATES; candidate = candidate.older, i++) {
            if (candidate.key != copy.key()) continue;
            Placement own = candidate.copyOf(copy.radio());
            if (isLongBefore(candidate, copy) || (own != null && own != placement.previous)) return false;
            if (!candidate.bodyAgreesWith(copy)
                    || !fits(candidate, copy, EXPECTED_NOISE)
                    || limit.precedes(candidate, copy.radio())) {
                continue;
            }
            boolean free = own == null && !comesBefore(candidate, placement.previous);
            if (!free && !moveBefore(placement.previous, candidate, moves - 1)) return false;
            placement.moveTo(candidate);
            return true;
        }
        return false;
    }

    private static boolean mayBeMisplaced(Placement previous, Transmission next) {
        return !previous.transmission.occursOnce && previous.transmission.timeUs() >= next.timeUs();
    }

    private static boolean comesBefore(Transmission candidate, @Nullable Placement previous) {
        return previous != null && candidate.precedes(previous.transmission, previous.copy.radio());
    }

    /** Some drivers hand frames over out of order, which must not keep sure copies apart. */
    private static boolean isBeyondDoubt(Transmission candidate, Copy copy) {
        if (candidate.occursOnce) return true;
        return copy.has(CopyQueue.BY_TSFT) && Math.abs(copy.timeUs() - candidate.timeUs()) < Tolerances.LEAST_REPEAT_US;
    }

    private static boolean isLongBefore(Transmission candidate, Copy copy) {
        return copy.timeUs() - candidate.timeUs() > ReorderBuffer.AHEAD_US + copy.lateUs() + candidate.earlyUs();
    }

    private static boolean fits(Transmission candidate, Copy copy, int noises) {
        long afterUs = distanceUs(candidate, copy);
        long toleranceUs = candidate.occursOnce ? Tolerances.SAME_FRAME_US : Tolerances.LEAST_REPEAT_US;
        if (Math.abs(afterUs) <= toleranceUs) return true;
        if (!candidate.first().radio().clock().isTiedTo(copy.radio().clock())) return false;
        // Only a stall explains this, or else two frames of which no radio heard both, nor anything in between.
        boolean suggestsStall = afterUs > 0 && (afterUs > Tolerances.STALL_US || candidate.copies.size() > 1);
        if (suggestsStall
                && afterUs < Tolerances.AGREE_US / 2
                && copy.radio().clock().isUntried()) return true;
        // The noise of each was measured against another radio, so the greater of the two holds both.
        long noiseUs = afterUs > 0
                ? Math.max(copy.lateUs(), candidate.earlyUs())
                : Math.max(copy.earlyUs(), candidate.lateUs());
        return Math.abs(afterUs) <= (candidate.occursOnce ? toleranceUs + noiseUs : toleranceUs / 2 + noises * noiseUs);
    }

    /** A radio that missed the first subframes of an A-MPDU cannot tell when it began, so parts need only overlap. */
    private static long distanceUs(Transmission candidate, Copy copy) {
        return candidate.aggregate == null ? copy.timeUs() - candidate.timeUs() : candidate.aggregate.distanceUs(copy);
    }

    /** Of two that are equally near, the first, which is the older. */
    private static Transmission nearer(Transmission candidate, @Nullable Transmission best, Copy copy) {
        if (best == null) return candidate;
        long furtherUs = Math.abs(distanceUs(candidate, copy)) - Math.abs(distanceUs(best, copy));
        if (furtherUs == 0) {
            furtherUs = Math.abs(copy.timeUs() - candidate.timeUs()) - Math.abs(copy.timeUs() - best.timeUs());
        }
        return furtherUs <= 0 ? candidate : best;
    }
}
