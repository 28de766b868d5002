package dingo.controller.survey;

import dingo.proto.control.ControlMessage;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Sweep;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.MergedFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;

/**
 * One radio's recent traffic: how much from its own counts, and whose from the merged stream. The two fade together. A
 * channel that it hardly visits pools the samples of several rounds, while one that it stays on soon has enough new
 * ones to drop the old.
 */
public final class RadioTraffic {
    static final int MAX_FLOWS = 2048;
    private static final double ENOUGH_LISTENING_MS = 10_000;
    /** Listening for this long counts as a visit of the sweep, which a slow switch may have cut short. */
    private static final long SWEPT_US = Sweep.BEACON_WAIT_MS * Micros.MILLISECOND * 3 / 4;

    private static final class ChannelTraffic {
        private final FlowTable flows = new FlowTable();
        private double listenedMs;
        private double visits;
        private double frames;
        private double amount;
        private long atUs;
        private long sweptAtUs;

        ChannelTraffic(long nowUs) {
            sweptAtUs = nowUs;
        }
    }

    private final Sampling sampling;
    private final double halfLifeUs;
    private final IntConsumer onFolded;
    private final Map<Integer, ChannelTraffic> byMhz = new HashMap<>();
    private int flows;

    /** {@code onFolded} is told how many flows have lost their addresses for want of room. */
    public RadioTraffic(Sampling sampling, long halfLifeUs, IntConsumer onFolded) {
        this.sampling = sampling;
        this.halfLifeUs = (double) halfLifeUs;
        this.onFolded = onFolded;
    }

    /** Sets the channels on which traffic is counted. */
    public void use(List<Integer> channels, long nowUs) {
        byMhz.keySet().retainAll(channels);
        for (int mhz : channels) byMhz.computeIfAbsent(mhz, key -> new ChannelTraffic(nowUs));
        recount();
    }

    public void add(ControlMessage.ChannelCount count, long nowUs) {
        ChannelTraffic traffic = byMhz.get(count.mhz());
        if (traffic == null || count.listenedUs() == 0) return;
        double kept = traffic.visits == 0
                ? 1
                : Math.min(Math.pow(2, (traffic.atUs - nowUs) / halfLifeUs), ENOUGH_LISTENING_MS / traffic.listenedMs);
        traffic.listenedMs = traffic.listenedMs * kept + count.listenedUs() / 1e3;
        traffic.visits = traffic.visits * kept + 1;
        traffic.frames = traffic.frames * kept + (double) count.frames();
        traffic.amount =
                traffic.amount * kept + (double) Math.max(0, sampling.counted().of(count));
        traffic.atUs = nowUs;
        if (count.listenedUs() >= SWEPT_US) traffic.sweptAtUs = nowUs;
        flows -= traffic.flows.size();
        traffic.flows.fade(kept);
        flows += traffic.flows.size();
    }

    /** Returns whether nothing like this frame was heard lately on that channel. */
    public boolean heard(MergedFrame frame, int mhz) {
        ChannelTraffic traffic = byMhz.get(mhz);
        if (traffic == null || !traffic.flows.add(frame.header(), 1, frame.length())) return false;
        if (++flows > MAX_FLOWS) {
            // The fullest gives way, so that a flood on one channel leaves the others alone.
            ChannelTraffic fullest =
                    Collections.max(byMhz.values(), Comparator.comparingInt(other -> other.flows.size()));
            onFolded.accept(fullest.flows.foldLighterHalf());
            recount();
        }
        return true;
    }

    public double framesPerMs(int mhz) {
        ChannelTraffic traffic = byMhz.get(mhz);
        return traffic == null || traffic.visits == 0 ? 0 : traffic.frames / traffic.listenedMs;
    }

    public TrafficSnapshot snapshot(
            String radio, TrafficSnapshot.Abilities abilities, List<Integer> channels, long nowUs) {
        var heard = new ArrayList<TrafficSnapshot.Channel>();
        for (int mhz : channels) {
            ChannelTraffic traffic = Objects.requireNonNull(byMhz.get(mhz));
            heard.add(new TrafficSnapshot.Channel(
                    mhz,
                    traffic.listenedMs,
                    traffic.visits,
                    traffic.frames,
                    traffic.amount,
                    traffic.flows.flows(),
                    (int) Math.min(Schedule.MAX_CYCLE_MS, (nowUs - traffic.sweptAtUs) / Micros.MILLISECOND)));
        }
        return new TrafficSnapshot(radio, abilities, heard);
    }

    private void recount() {
        flows = byMhz.values().stream()
                .mapToInt(traffic -> traffic.flows.size())
                .sum();
    }
}
