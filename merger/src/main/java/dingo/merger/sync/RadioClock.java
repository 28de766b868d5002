package dingo.merger.sync;

import dingo.merger.copies.Tolerances;
import dingo.runtime.core.Micros;

/** The map from one radio's local time to merged time, and how sure it is. {@link Timeline} fits it. */
public final class RadioClock {
    /** How far the stamps of one radio lie on either side of the truth. */
    record Noise(double earlyUs, double lateUs) {
        static final Noise NONE = new Noise(0, 0);

        double widthUs() {
            return earlyUs + lateUs;
        }
    }

    /** A host's longest stall is forgotten over a few thousand matches. */
    private static final double STALL_DECAY = 0.9998;

    /** A host that stalls for one frame in a hundred has done so by then, at up to four matches a frame. */
    private static final int DELAYS_TO_SHOW_STALLS = 2048;

    private long originUs;
    private long offsetUs;
    private double rate;
    private Noise noise = Noise.NONE;
    private double doubtUs;
    private double stallUs;
    private int delays;
    private ClockDomain domain = new ClockDomain(1, this);

    /** Radios whose clocks are tied by shared frames, directly or through others. Compared by identity. */
    static final class ClockDomain {
        final int size;
        /** The clock that a recording's merged times follow. */
        final RadioClock reference;

        ClockDomain(int size, RadioClock reference) {
            this.size = size;
            this.reference = reference;
        }
    }

    public long toMerged(long localUs) {
        return Micros.bounded(localUs + offsetUs + driftedUs(localUs));
    }

    /** How much later than its merged time a frame may have been on air. */
    public double earlyUs() {
        return noise.earlyUs() + doubtUs;
    }

    /** How much earlier than its merged time a frame may have been on air. */
    public double lateUs(boolean heldUp) {
        // The stalls of a host that has them are of any length, and the longest seen is no bound.
        boolean stalls = stallUs > Math.max((double) Tolerances.STALL_US, 2 * noise.lateUs());
        if (stalls) {
            return (heldUp ? (double) Tolerances.AGREE_US : Math.max(Tolerances.AGREE_US / 2.0, 2 * stallUs)) + doubtUs;
        }
        return (heldUp ? Math.max(noise.lateUs(), stallUs) : noise.lateUs()) + doubtUs;
    }

    /** Whether its host has stamped too few shared frames to show that it does not stall. */
    public boolean isUntried() {
        return delays > 0 && delays < DELAYS_TO_SHOW_STALLS;
    }

    /** Whether the merged times of the two radios can be compared closely. */
    public boolean isTiedTo(RadioClock other) {
        return domain == other.domain;
    }

    long toLocal(long mergedUs) {
        long unbentUs = mergedUs - offsetUs;
        return unbentUs - driftedUs(unbentUs - driftedUs(unbentUs - driftedUs(unbentUs)));
    }

    /** Merged seconds for each local one, less 1. */
    double rate() {
        return rate;
    }

    ClockDomain domain() {
        return domain;
    }

    double noiseUs() {
        return noise.widthUs() / (2 * Tolerances.DEVIATIONS);
    }

    void fit(long localUs, long mergedUs, double newRate, double variance) {
        originUs = localUs;
        offsetUs = mergedUs - localUs;
        rate = newRate;
        doubtUs = Math.min((double) Tolerances.AGREE_US, Tolerances.DEVIATIONS * Math.sqrt(variance));
    }

    void join(ClockDomain newDomain, Noise newNoise) {
        domain = newDomain;
        noise = newNoise;
    }

    void steer(long byUs, double byRate) {
        offsetUs += byUs;
        rate += byRate;
    }

    /** Notes how much later than another radio this one's host stamped a frame. */
    void noteDelay(boolean byTsft, double delayUs) {
        stallUs = byTsft ? 0 : Math.max(delayUs, stallUs * STALL_DECAY);
        delays = byTsft ? DELAYS_TO_SHOW_STALLS : Math.min(DELAYS_TO_SHOW_STALLS, delays + 1);
    }

    /** The map is fitted anew before a copy that is far off leaves, so its rate need not be carried there. */
    private long driftedUs(long localUs) {
        return (long)
                (rate * Math.max(-Tolerances.STEER_OVER_US, Math.min(Tolerances.STEER_OVER_US, localUs - originUs)));
    }

    long originUs() {
        return originUs;
    }
}
