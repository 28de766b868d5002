package dingo.merger.dedup;

import dingo.wifi.frame.Receiver;

/**
 * One radio's copy of a transmission that is being gathered.
 *
 * @param ordinal its number in the order in which the radio's copies were offered
 * @param place its number in the order in which the radio heard frames
 * @param bunched the host stamped the next frame sooner after this one than the air allows, so this one was held up
 * @param variance of {@code timeUs}, from the stamp's noise and the clock's doubt
 */
record Copy(
        Radio radio,
        long ordinal,
        long place,
        long localUs,
        boolean byTsft,
        boolean bunched,
        long timeUs,
        double variance,
        Receiver receiver) {
    /** Even the shortest frame takes longer on air. */
    private static final long BUNCHED_US = 20;

    static Copy oldestOf(Radio radio, long timeUs) {
        CopyQueue source = radio.copies;
        long localUs = source.localUs(0);
        boolean byTsft = source.has(0, CopyQueue.BY_TSFT);
        boolean bunched = !byTsft && source.size() > 1 && source.localUs(1) - localUs < BUNCHED_US;
        double misfitUs = radio.trail.misfitUs / 3.0;
        double doubt = radio.isRoot() || radio.clock.leads() ? 0 : radio.clock.doubt(localUs);
        double variance = radio.clock.noise(byTsft) + misfitUs * misfitUs + doubt;
        return new Copy(
                radio,
                source.ordinal(0),
                radio.released,
                localUs,
                byTsft,
                bunched,
                timeUs,
                variance,
                source.receiver(0, radio.name));
    }

    boolean precedesStep() {
        return ordinal < radio.steppedOrdinal;
    }

    /** A host stamp far behind the other copies was held up, and must not drag the transmission's time with it. */
    Copy weighedAgainst(Transmission home) {
        double lateUs = (double) (timeUs - home.timeUs);
        if (byTsft || lateUs <= Matching.toleranceUs(home.variance + variance)) return this;
        return new Copy(radio, ordinal, place, localUs, false, bunched, timeUs, lateUs * lateUs, receiver);
    }
}
