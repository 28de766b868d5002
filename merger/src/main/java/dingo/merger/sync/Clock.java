package dingo.merger.sync;

import org.jspecify.annotations.Nullable;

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

    private static final double FIRST_TSFT_VARIANCE = 8 * 8;
    private static final double FIRST_HOST_VARIANCE = 200 * 200;
    private static final double LEAST_VARIANCE = 2 * 2;
    private static final double SLOWEST_NOISE_GAIN = 1.0 / 256;
    /** A residual beyond this many variances is an outlier. */
    private static final double GATE = 25;

    /** The running mean of residuals, in standard deviations, passes the limit after five outliers on one side. */
    private static final double BIAS_GAIN = 0.1;

    private static final double BIAS_CLIP = 3;
    private static final double BIAS_LIMIT = 1.1;
    /** Two lessons measure the noise if they are so close that drift adds nothing between them. */
    private static final long LESSON_PAIR_US = 200_000;

    private static final int LESSONS_TO_LEAD = 100;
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

    private double stallUs;
    private double bias;

    private int lessonsGiven;
    private long soundSinceUs;
    private @Nullable Clock lastTeacher;
    private long lastLessonUs;
    private double lastResidualUs;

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

    /** The longest that the host has lately taken to stamp a frame, beyond what is usual. */
    public double stallUs() {
        return stallUs;
    }

    /** Notes how much later this clock's host stamped a frame than all radios together put it. */
    public void noteLateness(double lateUs) {
        stallUs = Math.max(lateUs, stallUs * EARLIEST_DECAY);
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

    /** Whether others have lately learnt from it while it had no teacher. The doubt between them is then theirs. */
    public boolean leads() {
        return lessonsGiven == LESSONS_TO_LEAD;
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
        bias = 0;
        soundSinceUs = localUs;
        lastTeacher = null;
    }

    /** Learns from a frame that the teacher put {@code residualUs} later than this clock did. */
    public void learn(long localUs, boolean byTsft, double residualUs, Clock teacher, boolean teacherByTsft) {
        advance(localUs);
        double stampVariance = noise(byTsft) + teacher.noise(teacherByTsft);
        if (teacher == lastTeacher && localUs - lastLessonUs < LESSON_PAIR_US) {
            // An error in the offset is in both residuals, so their difference shows the noise alone.
            double changeUs = residualUs - lastResidualUs;
            double surprise = Math.min(GATE, changeUs * changeUs / (2 * stampVariance));
            adjustNoise(byTsft, surprise, stampVariance);
            teacher.adjustNoise(teacherByTsft, surprise, stampVariance);
        }
        noteBias(localUs, residualUs, stampVariance);
        lessonsGiven = 0;
        if (teacher.lessonsGiven < LESSONS_TO_LEAD) teacher.lessonsGiven++;
        lastTeacher = teacher;
        lastLessonUs = localUs;
        lastResidualUs = residualUs;
        double total = offsetVariance + stampVariance;
        if (residualUs * residualUs > GATE * total) return;
        lastResidualUs *= stampVariance / total;
        double offsetGain = offsetVariance / total;
        double driftGain = covariance / total;
        offsetUs += offsetGain * residualUs;
        driftPpm = Math.max(-MAX_DRIFT_PPM, Math.min(MAX_DRIFT_PPM, driftPpm + driftGain * residualUs));
        driftVariance -= driftGain * covariance;
        covariance *= 1 - offsetGain;
        offsetVariance *= 1 - offsetGain;
    }

    /** Residuals that keep to one side mean a small step or a change of rate, so the filter is made less sure. */
    private void noteBias(long localUs, double residualUs, double stampVariance) {
        double deviations = residualUs / Math.sqrt(offsetVariance + stampVariance);
        bias += BIAS_GAIN * (Math.max(-BIAS_CLIP, Math.min(BIAS_CLIP, deviations)) - bias);
        if (Math.abs(bias) < BIAS_LIMIT) return;
        double errorUs = Math.min(Math.abs(residualUs), Math.abs(lastResidualUs));
        double ratePpm = 2 * errorUs / Math.max(1e-3, (localUs - soundSinceUs) * 1e-6);
        offsetVariance += errorUs * errorUs;
        driftVariance = Math.max(driftVariance, Math.min(FIRST_DRIFT_VARIANCE, ratePpm * ratePpm));
        soundSinceUs = localUs;
        bias = 0;
    }

    /** One step of expectation-maximisation: each clock takes the share of the blame that its noise explains. */
    private void adjustNoise(boolean byTsft, double surprise, double total) {
        int kind = byTsft ? 1 : 0;
        if (noiseSamples[kind] < 1 / SLOWEST_NOISE_GAIN) noiseSamples[kind]++;
        double gain = Math.max(SLOWEST_NOISE_GAIN, 6.0 / (noiseSamples[kind] + 12));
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
