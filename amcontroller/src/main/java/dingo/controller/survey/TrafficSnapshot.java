package dingo.controller.survey;

import java.util.List;

/** What one radio has heard lately. It never changes, so any thread may build a survey from it. */
public final class TrafficSnapshot {
    /** {@code amount} is what the strategy counts. */
    record Channel(int mhz, double listenedMs, double visits, double frames, double amount, List<Flow> flows) {
        /** The time listened, fit to divide by. */
        double spanMs() {
            return Math.max(1, listenedMs);
        }
    }

    final String radio;
    final int switchMs;
    final List<Channel> channels;

    TrafficSnapshot(String radio, int switchMs, List<Channel> channels) {
        this.radio = radio;
        this.switchMs = switchMs;
        this.channels = channels;
    }
}
