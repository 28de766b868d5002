package dingo.controller.survey;

import dingo.proto.control.ControlMessage;
import java.util.List;

/** What one radio has heard lately. It never changes, so any thread may build a survey from it. */
public final class TrafficSnapshot {
    /** {@code amount} is what the strategy counts. */
    record Channel(
            int mhz,
            double listenedMs,
            double visits,
            double frames,
            double amount,
            List<Flow> flows,
            int sinceVisitMs) {
        /** The time listened, fit to divide by. */
        double spanMs() {
            return Math.max(1, listenedMs);
        }
    }

    /** What a radio's heartbeat says of it, and of what the networks announce. */
    public record Abilities(
            int switchMs,
            List<Integer> widthsMhz,
            boolean takesTurns,
            List<ControlMessage.WideChannel> wide,
            List<Integer> named) {}

    final String radio;
    final Abilities abilities;
    final List<Channel> channels;

    TrafficSnapshot(String radio, Abilities abilities, List<Channel> channels) {
        this.radio = radio;
        this.abilities = abilities;
        this.channels = channels;
    }
}
