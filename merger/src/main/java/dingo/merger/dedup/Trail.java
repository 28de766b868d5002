package dingo.merger.dedup;

import dingo.runtime.core.Micros;
import org.jspecify.annotations.Nullable;

/** What a radio's latest copies say about its next one. */
final class Trail {
    @Nullable
    Transmission last;

    /** Its next frame was on air after this time, whatever its stamp says. */
    long sinceUs = Micros.LONG_AGO;
    /** Whether its next frame was held up behind the last. */
    boolean bunched;
    /** How far its TSFT was from another's on the last frame that they shared: an error that the clock may not know of. */
    long misfitUs;

    /** Notes a copy, and the transmission that it joins, if any. */
    void follow(Copy copy, @Nullable Transmission home, boolean distinct) {
        bunched = copy.bunched();
        if (home == null) {
            if (!bunched && !copy.byTsft()) sinceUs = copy.timeUs() - (long) Matching.toleranceUs(copy.variance());
            return;
        }
        sinceUs = home.timeUs;
        Copy first = home.copies.get(0);
        if (distinct && copy.byTsft() && first.byTsft()) {
            misfitUs = Math.abs(copy.timeUs() - first.timeUs());
            first.radio().trail.misfitUs = misfitUs;
        }
    }
}
