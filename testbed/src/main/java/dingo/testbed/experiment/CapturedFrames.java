package dingo.testbed.experiment;

import dingo.testbed.simulation.Deployment;

/** The unique frames that one set of radios captured in a span. */
final class CapturedFrames {
    /** The histogram's last bin takes this many receivers or more. */
    static final int RECEIVERS_MAX = 10;

    private final TimeSpan span;
    private final double[] byInterval;
    private final long[] byReceivers = new long[RECEIVERS_MAX + 1];
    private long frames;
    private long copies;
    private long lastSerial = -1;
    private int lastReceivers;

    CapturedFrames(TimeSpan span) {
        this.span = span;
        byInterval = new double[span.intervals()];
    }

    /** Counts from the air's truth, so that no merger's mistake can pass for a frame. */
    static CapturedFrames of(Deployment deployment, TimeSpan span) {
        var captured = new CapturedFrames(span);
        deployment.onCopy((monitor, report, truth) -> captured.addCopy(truth.serial(), truth.trueUs()));
        return captured;
    }

    void addFrame(long timeUs, int receivers) {
        if (!span.contains(timeUs)) return;
        frames++;
        copies += receivers;
        byInterval[span.intervalOf(timeUs)]++;
        byReceivers[Math.min(receivers, RECEIVERS_MAX)]++;
    }

    /** All copies of one transmission must come in a row, as the air delivers them. */
    void addCopy(long serial, long timeUs) {
        if (!span.contains(timeUs)) return;
        if (serial != lastSerial) {
            lastSerial = serial;
            lastReceivers = 1;
            addFrame(timeUs, 1);
            return;
        }
        copies++;
        if (lastReceivers == RECEIVERS_MAX) return;
        byReceivers[lastReceivers]--;
        byReceivers[++lastReceivers]++;
    }

    long frames() {
        return frames;
    }

    double receiversPerFrame() {
        return (double) copies / frames;
    }

    long heardBy(int receivers) {
        return byReceivers[receivers];
    }

    double[] byInterval() {
        return byInterval.clone();
    }
}
