package dingo.sniffer.report;

import dingo.proto.control.ControlMessage;
import dingo.proto.metrics.Meter;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.sniffer.hop.Radio;
import dingo.sniffer.hop.RecordedRadio;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends the metrics that the controller asks for, and knows whether it asks for headers too. */
public final class MetricReporter implements Ticker {
    private static final long SHORTEST_PERIOD_US = 500 * Micros.MILLISECOND;
    /** A watch holds for this many periods, so a controller that is gone stops costing backhaul. */
    private static final int LEASE_PERIODS = 8;

    private final Meter meter;
    private final Radio radio;
    private final Consumer<ControlMessage> controller;
    private ControlMessage.@Nullable Watch watch;
    private long untilUs = Micros.LONG_AGO;
    private long periodUs = 5 * Micros.SECOND;
    private long dueUs = Micros.LONG_AGO;

    public MetricReporter(Meter meter, Radio radio, Consumer<ControlMessage> controller) {
        this.meter = meter;
        this.radio = radio;
        this.controller = controller;
    }

    public void watch(ControlMessage.Watch request, long nowUs) {
        // A recording may be over before a raised tier could be asked for.
        watch = radio instanceof RecordedRadio ? request.ofEverything() : request;
        periodUs = Math.max(SHORTEST_PERIOD_US, request.periodMs() * Micros.MILLISECOND);
        untilUs = nowUs + LEASE_PERIODS * periodUs;
        dueUs = Math.min(dueUs, nowUs + periodUs);
    }

    public boolean wantsHeaders(long nowUs) {
        return watch != null && watch.headers() && nowUs < untilUs;
    }

    /** Reports the period so far, for a sniffer that stops. */
    public void flush(long nowUs) {
        dueUs = Math.min(dueUs, nowUs);
        tick(nowUs);
    }

    @Override
    public long tick(long nowUs) {
        if (nowUs < dueUs) return dueUs;
        radio.settle(nowUs);
        if (watch != null && nowUs < untilUs) controller.accept(meter.report(watch));
        else meter.beginPeriod();
        dueUs = nowUs - dueUs < periodUs ? dueUs + periodUs : nowUs + periodUs;
        return dueUs;
    }
}
