package dingo.sniffer.core;

import dingo.proto.control.ControlMessage;
import dingo.proto.health.Meter;
import dingo.proto.run.Micros;
import dingo.proto.run.Ticker;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends the metrics that the controller asks for, and knows whether it asks for headers too. */
final class Reporter implements Ticker {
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

    Reporter(Meter meter, Radio radio, Consumer<ControlMessage> controller) {
        this.meter = meter;
        this.radio = radio;
        this.controller = controller;
    }

    void watch(ControlMessage.Watch request, long nowUs) {
        watch = request;
        periodUs = Math.max(SHORTEST_PERIOD_US, request.periodMs() * Micros.MILLISECOND);
        untilUs = nowUs + LEASE_PERIODS * periodUs;
        dueUs = Math.min(dueUs, nowUs + periodUs);
    }

    boolean wantsHeaders(long nowUs) {
        return watch != null && watch.headers() && nowUs < untilUs;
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
