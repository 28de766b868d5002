package dingo.testbed.bench.shell;

import dingo.merger.config.MergerSettings;
import dingo.proto.stream.Subscription;
import dingo.runtime.core.Micros;
import dingo.testbed.load.SyntheticTraffic;
import dingo.testbed.load.shell.LoadGenerator;
import dingo.wifi.frame.MergedFrame;
import org.HdrHistogram.Histogram;

/**
 * Times each data frame from its window's end, one hold after it was due on air, until the subscriber has it. A
 * generator that falls behind thus adds to the delay and cannot hide it. Owned by the subscriber's loop.
 */
final class Delays implements Subscription.Handler {
    private static final long HOLD_US = Micros.of(MergerSettings.DEFAULT.hold());

    private final LoadGenerator.Plan plan;
    private final Histogram measured = new Histogram(3);
    private final Histogram lastSecond = new Histogram(3);
    private long startUs;
    private long frames;

    Delays(LoadGenerator.Plan plan) {
        this.plan = plan;
    }

    void begin(long timeUs) {
        startUs = timeUs;
    }

    @Override
    public void frame(MergedFrame frame, long nowUs) {
        frames++;
        long sentUs = SyntheticTraffic.sentUs(frame.header());
        long leftUs = plan.warmUpUs() + plan.measuredUs() - sentUs;
        if (sentUs < plan.warmUpUs() || leftUs <= 0) return;
        long delayUs = Math.max(0, nowUs - startUs - sentUs - HOLD_US);
        measured.recordValue(delayUs);
        if (leftUs <= Micros.SECOND) lastSecond.recordValue(delayUs);
    }

    long frames() {
        return frames;
    }

    long percentileMs(double percentile) {
        return Math.round(measured.getValueAtPercentile(percentile) / 1e3);
    }

    /** Whether no backlog had built up: most frames of the last measured second came within 100 ms. */
    boolean keptUp() {
        return lastSecond.getTotalCount() > 0 && lastSecond.getValueAtPercentile(50) <= 100 * Micros.MILLISECOND;
    }
}
