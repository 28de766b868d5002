package dingo.merger.dedup;

import dingo.merger.order.Copy;
import dingo.merger.sync.RadioStream;
import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One A-MPDU on air, put together from the parts that each radio decoded. */
final class Aggregate {
    private static final int HALF_A_LAP = 2048;

    final int number;
    final List<Transmission> subframes = new ArrayList<>(2);
    /** Whether its subframes have been queued to leave. */
    boolean leaving;

    private final List<RadioStream> radios = new ArrayList<>(4);
    private long startUs = Micros.NEVER;
    private long endUs = Micros.LONG_AGO;

    Aggregate(int number) {
        this.number = number;
    }

    long startUs() {
        return startUs;
    }

    /** Takes the first subframe of what one radio decoded. */
    void heard(Copy copy) {
        if (!radios.contains(copy.radio())) radios.add(copy.radio());
        startUs = Math.min(startUs, copy.timeUs());
        endUs = Math.max(endUs, copy.timeUs() + copy.durationUs());
    }

    boolean wasHeardBy(RadioStream radio) {
        return radios.contains(radio);
    }

    boolean isShared() {
        return radios.size() > 1;
    }

    /** How long after this A-MPDU the copy's PPDU was on air: 0 if they overlap, and negative if it was before. */
    long distanceUs(Copy copy) {
        return copy.timeUs() > endUs ? copy.timeUs() - endUs : Math.min(0, copy.timeUs() + copy.durationUs() - startUs);
    }

    /** In the order of the sender's queue, which is the only order known for subframes that no one radio decoded both of. */
    List<Transmission> inSequence() {
        int origin = subframes.get(0).first().header().sequence() - HALF_A_LAP;
        subframes.sort(Comparator.comparingInt(
                subframe -> (subframe.first().header().sequence() - origin) & (2 * HALF_A_LAP - 1)));
        return subframes;
    }
}
