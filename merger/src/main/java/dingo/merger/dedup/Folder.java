package dingo.merger.dedup;

import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.MergedFrame;
import org.jspecify.annotations.Nullable;

/** Takes copies in time order, gathers them into transmissions, and emits those. */
final class Folder {
    /** Reached only when a source gives a vast number of frames one time. */
    private static final int MAX_OPEN = 1 << 17;

    private final OpenTransmissions open = new OpenTransmissions();
    private final Matching matcher = new Matching(open);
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
        Copy copy = Copy.oldestOf(radio, timeUs);
        boolean distinct =
                source.has(0, CopyQueue.BEACON) || (source.has(0, CopyQueue.UNIQUE) && !radio.heardRepeatsOf(key));

        Transmission home = matcher.findHome(key, copy, distinct);
        boolean late = home == null && (timeUs < emittedUs || belongsToLastEmitted(key, copy, distinct));
        radio.trail.follow(copy, home, distinct);
        if (home == null) {
            home = new Transmission(source, timeUs, distinct);
            if (!late) open.open(home);
        } else {
            home.distinct &= distinct;

            copy = copy.weighedAgainst(home);
        }
        home.add(copy);
        home.enrich(source);
        radio.trail.last = home;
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
            duplicates += next.copies.size() - 1;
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

    private boolean belongsToLastEmitted(long key, Copy copy, boolean distinct) {
        Transmission last = lastEmitted;
        return last != null
                && last.key == key
                && last.copyOf(copy.radio()) == null
                && Matching.fits(last, copy, distinct);
    }
}
