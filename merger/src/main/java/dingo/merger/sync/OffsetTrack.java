package dingo.merger.sync;

import dingo.merger.copies.Tolerances;
import dingo.runtime.core.Micros;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * How far a clock B is ahead of a clock A, over time. A Kalman filter follows the newest matches, and leaves a knot at
 * each. Copies leave later than that, so their times lie between two knots, and no drift is carried over a silence.
 */
final class OffsetTrack {
    private static final double FIRST_DRIFT_VARIANCE = Math.pow(Tolerances.DRIFT * 1e6, 2);
    /** A drift is carried this far however short its fit, which the filter has shrunk towards 0. */
    private static final long LEAST_REACH_US = 60 * Micros.SECOND;

    /** No crystal is this far off, so a steeper rise is a step. */
    private static final double MAX_DRIFT_PPM = 1000;

    private static final int MAX_KNOTS = 1 << 14;

    /** The gap at one moment of A's time. Drift is in µs a second. */
    record Knot(long aUs, long gapUs, double driftPpm, double variance) {}

    private final Deque<Knot> knots = new ArrayDeque<>();
    private @Nullable Knot passed;

    private long fittedFromUs;
    private long atUs;
    private long wholeUs;
    private double fractionUs;
    private double driftPpm;
    private double variance;
    private double covariance;
    private double driftVariance = FIRST_DRIFT_VARIANCE;

    /** Starts the fit afresh, from a gap that is known to within the variance. */
    void restart(long aUs, long gapUs, double gapVariance) {
        fittedFromUs = aUs;
        atUs = aUs;
        wholeUs = gapUs;
        fractionUs = 0;
        driftPpm = 0;
        variance = gapVariance;
        covariance = 0;
        driftVariance = FIRST_DRIFT_VARIANCE;
        while (!knots.isEmpty() && knots.getLast().aUs() >= aUs) knots.removeLast();
        knots.add(newest());
    }

    /** How far a gap is from the one that the newest matches predict. */
    double surpriseUs(long aUs, long gapUs) {
        return (double) (gapUs - wholeUs) - fractionUs - driftPpm * carriedSeconds(aUs - atUs);
    }

    /** The variance of that prediction. */
    double variance(long aUs) {
        double seconds = Math.abs(aUs - atUs) * 1e-6;
        return variance + seconds * (2 * Math.abs(covariance) + seconds * driftVariance) + wander(seconds);
    }

    void update(long aUs, long gapUs, double noiseVariance) {
        if (aUs - atUs > reachUs()) {
            restart(aUs, gapUs, noiseVariance);
            return;
        }
        if (aUs > atUs) predict(aUs);
        double surpriseUs = surpriseUs(aUs, gapUs);
        double gain = variance / (variance + noiseVariance);
        double driftGain = covariance / (variance + noiseVariance);
        fractionUs += gain * surpriseUs;
        driftPpm = bounded(driftPpm + driftGain * surpriseUs);
        driftVariance -= driftGain * covariance;
        covariance *= 1 - gain;
        variance *= 1 - gain;
        boolean due = knots.isEmpty() || atUs - knots.getLast().aUs() >= Tolerances.FIT_EVERY_US / 2;
        if (due && knots.size() < MAX_KNOTS) knots.add(newest());
    }

    /** The gap at a moment of A's time. The moments asked for should not run back, since older knots are forgotten. */
    Knot at(long aUs) {
        while (!knots.isEmpty() && knots.element().aUs() <= aUs) passed = knots.remove();
        Knot next = knots.isEmpty() ? newest() : knots.element();
        Knot before = passed;
        if (aUs >= atUs) {
            long gapUs = wholeUs + Math.round(fractionUs + driftPpm * carriedSeconds(aUs - atUs));
            return new Knot(aUs, gapUs, aUs - atUs < reachUs() ? driftPpm : 0, variance(aUs));
        }
        if (before == null || aUs < before.aUs() || next.aUs() <= before.aUs()) {
            Knot first = before == null ? next : before;
            double seconds = Math.abs(aUs - first.aUs()) * 1e-6;
            long gapUs = first.gapUs() + Math.round(driftPpm * carriedSeconds(aUs - first.aUs()));
            return new Knot(
                    aUs, gapUs, driftPpm, first.variance() + seconds * seconds * driftVariance + wander(seconds));
        }
        double spanUs = (double) (next.aUs() - before.aUs());
        double share = (aUs - before.aUs()) / spanUs;
        double riseUs = (double) (next.gapUs() - before.gapUs());
        return new Knot(
                aUs,
                before.gapUs() + Math.round(share * riseUs),
                // Between close knots, the slope is mostly noise.
                spanUs < Micros.SECOND ? driftPpm : bounded(riseUs / spanUs * 1e6),
                (1 - share) * before.variance()
                        + share * next.variance()
                        + wander(share * (1 - share) * spanUs * 1e-6));
    }

    /** The gap at the first knot that is still to be reached, which is near enough to turn B's time into A's. */
    long nextGapUs() {
        return (knots.isEmpty() ? newest() : knots.element()).gapUs();
    }

    private Knot newest() {
        return new Knot(atUs, wholeUs + Math.round(fractionUs), driftPpm, variance);
    }

    private void predict(long aUs) {
        double seconds = (aUs - atUs) * 1e-6;
        variance += seconds * (2 * covariance + seconds * driftVariance) + wander(seconds);
        covariance += seconds * (driftVariance + Tolerances.DRIFT_WANDER * seconds / 2);
        driftVariance += Tolerances.DRIFT_WANDER * seconds;
        fractionUs += driftPpm * seconds;
        atUs = aUs;
    }

    private double carriedSeconds(long elapsedUs) {
        return Math.max(-reachUs(), Math.min(reachUs(), (double) elapsedUs)) * 1e-6;
    }

    private double reachUs() {
        return LEAST_REACH_US + Tolerances.DRIFT_REACH * (double) (atUs - fittedFromUs);
    }

    private static double bounded(double ppm) {
        return Math.max(-MAX_DRIFT_PPM, Math.min(MAX_DRIFT_PPM, ppm));
    }

    private static double wander(double seconds) {
        return seconds * (Tolerances.OFFSET_WANDER + Tolerances.DRIFT_WANDER * seconds * seconds / 3);
    }
}
