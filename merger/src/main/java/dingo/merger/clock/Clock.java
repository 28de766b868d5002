package dingo.merger.clock;

/**
 * Maps one radio's local time to its group's, by a Kalman filter over offset and drift, and measures how noisy its
 * stamps are. Offsets are in microseconds and drifts in microseconds a second (ppm).
 */
public final class Clock {
    private static final double FIRST_DRIFT_VARIANCE = 80 * 80;
    /** How far offset and drift wander in a second, as variances. Crystals follow the temperature. */
    private static final double OFFSET_WANDER = 2;

    private static final double DRIFT_WANDER = 2e-3;
    private static final double MAX_DRIFT_PPM = 1000;

    private static final double FIRST_TSFT_VARIANCE = 30 * 30;
    private static final double FIRST_HOST_VARIANCE = 200 * 200;
    private static final double LEAST_VARIANCE = 1;
    private static final double SLOWEST_NOISE_GAIN = 1.0 / 256;
    /** A residual beyond this many variances is an outlier. */
    private static final double GATE = 25;

    private static final int OUTLIERS_FOR_STEP = 4;
    private static final int SAMPLES_FOR_EARLIEST = 200;
    private static final double EARLIEST_DECAY = 0.999;

    private long referenceUs;
    private long wholeOffsetUs;
    private double offsetUs;
    private double driftPpm;
    private double offsetVariance;
    private double covariance;
    private double driftVariance = FIRST_DRIFT_VARIANCE;

    private final double[] noise = {FIRST_HOST_VARIANCE, FIRST_TSFT_VARIANCE};
    private final int[] noiseSamples = new int[2];
    /** How early a host stamp has lately been. Delays only make stamps late, so this is far less than the noise suggests. */
    private double earliestUs;

    private int earlySamples;

    private int outliers;
    private double outlierUs;

    public long align(long localUs) {
        return localUs + wholeOffsetUs + (long) (offsetUs + driftPpm * 1e-6 * (localUs - referenceUs));
    }

    public double driftPpm() {
        return driftPpm;
    }

    /** The variance of one stamp. */
    public double noise(boolean byTsft) {
        return noise[byTsft ? 1 : 0];
    }

    /** How much too early a stamp can be, if a much steadier clock has shown that; otherwise NaN. */
    public double earliestUs(boolean byTsft) {
        return byTsft || earlySamples < SAMPLES_FOR_EARLIEST ? Double.NaN : earliestUs;
    }

    /** Notes how much later a much steadier clock put a frame than this clock's host stamp did. */
    public void noteEarliness(double earlyUs) {
        if (earlyUs * earlyUs > GATE * noise(false)) return;
        earliestUs = Math.max(earlyUs, earliestUs * EARLIEST_DECAY);
        if (earlySamples < SAMPLES_FOR_EARLIEST) earlySamples++;
    }

    /** The variance of the mapping at a time, which grows while the clock learns nothing. */
    public double doubt(long localUs) {
        double seconds = (localUs - referenceUs) * 1e-6;
        double span = Math.abs(seconds);
        return offsetVariance
                + seconds * (2 * covariance + seconds * driftVariance)
                + span * (OFFSET_WANDER + DRIFT_WANDER * span * span / 3);
    }

    /** Moves the mapping by a known amount at a local time, and tilts it about that time. */
    public void shift(long localUs, long byUs, double byPpm) {
        wholeOffsetUs += byUs;
        offsetUs += byPpm * 1e-6 * (referenceUs - localUs);
        driftPpm += byPpm;
    }

    /** Forgets how sure it was: from here it is only known to within the given variance. */
    public void doubtFrom(long localUs, double variance) {
        offsetUs += driftPpm * 1e-6 * (localUs - referenceUs);
        referenceUs = localUs;
        offsetVariance = variance;
        covariance = 0;
        driftVariance = FIRST_DRIFT_VARIANCE;
        outliers = 0;
    }

    /** Learns from a frame that the teacher put {@code residualUs} later than this clock did. */
    public void learn(long localUs, boolean byTsft, double residualUs, Clock teacher, boolean teacherByTsft) {
        advance(localUs);
        double stampVariance = noise(byTsft) + teacher.noise(teacherByTsft);
        double total = offsetVariance + stampVariance;
        double surprise = residualUs * residualUs / total;
        adjustNoise(byTsft, Math.min(surprise, GATE), total);
        teacher.adjustNoise(teacherByTsft, Math.min(surprise, GATE), total);
        if (surprise > GATE) {
            noteOutlier(localUs, residualUs, stampVariance);
            return;
        }
        outliers = 0;
        double offsetGain = offsetVariance / total;
        double driftGain = covariance / total;
        offsetUs += offsetGain * residualUs;
        driftPpm = Math.max(-MAX_DRIFT_PPM, Math.min(MAX_DRIFT_PPM, driftPpm + driftGain * residualUs));
        driftVariance -= driftGain * covariance;
        covariance *= 1 - offsetGain;
        offsetVariance *= 1 - offsetGain;
    }

    /** Outliers that agree with each other are a small step, or a change of rate. */
    private void noteOutlier(long localUs, double residualUs, double stampVariance) {
        outliers = Math.abs(residualUs - outlierUs) < Math.abs(residualUs) / 3 ? outliers + 1 : 1;
        outlierUs = residualUs;
        if (outliers < OUTLIERS_FOR_STEP) return;
        offsetUs += residualUs;
        doubtFrom(localUs, stampVariance);
    }

    /** One step of expectation-maximisation: each clock takes the share of the blame that its noise explains. */
    private void adjustNoise(boolean byTsft, double surprise, double total) {
        int kind = byTsft ? 1 : 0;
        if (noiseSamples[kind] < 1 / SLOWEST_NOISE_GAIN) noiseSamples[kind]++;
        double gain = Math.max(SLOWEST_NOISE_GAIN, 3.0 / (noiseSamples[kind] + 12));
        noise[kind] = Math.max(LEAST_VARIANCE, noise[kind] * (1 + gain * noise[kind] / total * (surprise - 1)));
    }

    private void advance(long localUs) {
        if (localUs <= referenceUs) return;
        double seconds = (localUs - referenceUs) * 1e-6;
        offsetVariance = doubt(localUs);
        covariance += seconds * (driftVariance + DRIFT_WANDER * seconds / 2);
        driftVariance += DRIFT_WANDER * seconds;
        offsetUs += driftPpm * seconds;
        referenceUs = localUs;
    }
}
