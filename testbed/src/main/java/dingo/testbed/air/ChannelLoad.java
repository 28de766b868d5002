package dingo.testbed.air;

import java.util.ArrayDeque;
import java.util.Deque;

/** The share of the time that an access point found its primary channel busy, over its last 50 beacons. */
final class ChannelLoad {
    private static final int BEACONS = 50;

    private record Reading(long atUs, long busyUs) {}

    private final Deque<Reading> readings = new ArrayDeque<>();
    private long busyUs;
    private long busyUntilUs;
    private double share;

    /** Signals must come in the order in which they begin. */
    void sense(long nowUs, long untilUs) {
        if (untilUs <= busyUntilUs) return;
        busyUs += untilUs - Math.max(nowUs, busyUntilUs);
        busyUntilUs = untilUs;
    }

    void beaconDue(long nowUs) {
        var latest = new Reading(nowUs, busyUs - Math.max(0, busyUntilUs - nowUs));
        readings.add(latest);
        Reading oldest = readings.size() > BEACONS ? readings.remove() : readings.element();
        share = (double) (latest.busyUs - oldest.busyUs) / Math.max(1, nowUs - oldest.atUs);
    }

    double share() {
        return share;
    }
}
