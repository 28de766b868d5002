package dingo.controller.survey;

import dingo.proto.control.ControlMessage;
import dingo.wifi.frame.MacHeader;
import java.util.List;
import java.util.Set;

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

        private Channel withoutControlFrames() {
            List<Flow> others = flows.stream()
                    .filter(flow -> flow.header().type() != MacHeader.CONTROL)
                    .toList();
            if (others.size() == flows.size()) return this;
            double kept = others.stream().mapToDouble(Flow::frames).sum()
                    / flows.stream().mapToDouble(Flow::frames).sum();
            return new Channel(mhz, listenedMs, visits, kept * frames, kept * amount, others, sinceVisitMs);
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

    /** On the secondary channels of a wide network, they are copies of frames that are better heard on its primary. */
    TrafficSnapshot withoutControlFramesOn(Set<Integer> secondaries) {
        return new TrafficSnapshot(
                radio,
                abilities,
                channels.stream()
                        .map(channel -> secondaries.contains(channel.mhz()) ? channel.withoutControlFrames() : channel)
                        .toList());
    }
}
