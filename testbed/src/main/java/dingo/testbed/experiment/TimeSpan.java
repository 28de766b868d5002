package dingo.testbed.experiment;

import dingo.runtime.core.Micros;

/** A stretch of time, cut into whole intervals. */
record TimeSpan(long fromUs, long intervalUs, int intervals) {
    static TimeSpan whole(long fromUs, long lengthUs) {
        return new TimeSpan(fromUs, lengthUs, 1);
    }

    long untilUs() {
        return fromUs + intervalUs * intervals;
    }

    boolean contains(long timeUs) {
        return timeUs >= fromUs && timeUs < untilUs();
    }

    int intervalOf(long timeUs) {
        return (int) ((timeUs - fromUs) / intervalUs);
    }

    /** What a simulated experiment measured, as a sentence. */
    String describe(int seeds) {
        return "Simulated: %s s of air after %s s of warm-up, %s."
                .formatted(
                        (untilUs() - fromUs) / Micros.SECOND,
                        fromUs / Micros.SECOND,
                        seeds == 1 ? "1 seed" : seeds + " seeds");
    }
}
