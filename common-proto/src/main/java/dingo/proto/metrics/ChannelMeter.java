package dingo.proto.metrics;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** One channel's frames, and the time listened to it, in one period. */
final class ChannelMeter {
    final int mhz;
    final Map<Long, BssMeter> networks = new LinkedHashMap<>();
    /** Control frames name no BSS, so they are placed by the station that they name. */
    final Map<Long, BssMeter> networkOfClient = new HashMap<>();

    long listenedUs;
    long activeUs;
    long busyUs;

    private long airtimeUs;
    private int frames;
    private int timedFrames;

    ChannelMeter(int mhz) {
        this.mhz = mhz;
    }

    void add(int frameAirtimeUs) {
        frames++;
        if (frameAirtimeUs > 0) timedFrames++;
        airtimeUs += frameAirtimeUs;
    }

    /** The time to scale by, or 0 if it is too short for that, which makes every rate infinite and so unknown. */
    long usableUs() {
        return listenedUs >= Meter.LEAST_LISTEN_US ? listenedUs : 0;
    }

    /** Whether the radio gives the rates of enough frames to add up their time on air. */
    boolean isTimed() {
        return 2 * timedFrames >= frames;
    }

    double busyPercent() {
        return hasBusyTime() ? Math.min(100, 100.0 * busyUs / activeUs) : heardPercent();
    }

    double unexplainedPercent(double ownPercent) {
        return Math.max(0, busyPercent() - (hasBusyTime() ? heardPercent() : ownPercent));
    }

    private boolean hasBusyTime() {
        return activeUs >= Meter.LEAST_LISTEN_US;
    }

    private double heardPercent() {
        return isTimed() && usableUs() > 0 ? Math.min(100, 100.0 * airtimeUs / listenedUs) : Double.NaN;
    }
}
