package dingo.testbed.air;

/** A clock that read {@code offsetUs} at true time 0 and gains {@code driftPpm} microseconds a second. */
public record SkewedClock(long offsetUs, double driftPpm) {
    public long localUs(long trueUs) {
        return offsetUs + trueUs + (long) Math.floor(trueUs * driftPpm * 1e-6);
    }

    /** The first true time at which this clock reads {@code localUs} or more. */
    public long trueUs(long localUs) {
        long elapsedUs = localUs - offsetUs;
        long trueUs = elapsedUs - Math.round(elapsedUs * (driftPpm / (1e6 + driftPpm)));
        while (localUs(trueUs) < localUs) trueUs++;
        while (localUs(trueUs - 1) >= localUs) trueUs--;
        return trueUs;
    }
}
