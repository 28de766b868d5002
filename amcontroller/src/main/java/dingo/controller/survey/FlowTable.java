package dingo.controller.survey;

import dingo.wifi.frame.MacHeader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The flows that one radio heard lately on one channel. */
final class FlowTable {
    /** A lone frame is forgotten after three half-lives. */
    private static final double FAINTEST_FRAMES = 0.125;

    private static final class FlowCount {
        private final MacHeader header;
        private double frames;
        private double bytes;

        FlowCount(MacHeader header) {
            this.header = header;
        }

        Flow flow() {
            return new Flow(header, frames, bytes);
        }
    }

    private final Map<Long, FlowCount> counts = new HashMap<>();

    int size() {
        return counts.size();
    }

    /** Returns whether the flow is new. */
    boolean add(MacHeader header, double frames, double bytes) {
        FlowCount count = counts.computeIfAbsent(Flow.keyOf(header), key -> new FlowCount(header));
        boolean isNew = count.frames == 0;
        count.frames += frames;
        count.bytes += bytes;
        return isNew;
    }

    void fade(double kept) {
        for (FlowCount count : counts.values()) {
            count.frames *= kept;
            count.bytes *= kept;
        }
        counts.values().removeIf(count -> count.frames < FAINTEST_FRAMES);
    }

    /** Makes room: the lighter half lose their addresses, but their frames still count. Returns how many did. */
    int foldLighterHalf() {
        var entries = new ArrayList<>(counts.entrySet());
        entries.sort(Comparator.comparingDouble(entry -> entry.getValue().frames));
        var folded = new ArrayList<Flow>();
        for (Map.Entry<Long, FlowCount> entry : entries.subList(0, entries.size() / 2)) {
            folded.add(entry.getValue().flow().withoutAddresses());
            counts.remove(entry.getKey());
        }
        for (Flow flow : folded) add(flow.header(), flow.frames(), flow.bytes());
        return folded.size();
    }

    List<Flow> flows() {
        return counts.values().stream().map(FlowCount::flow).toList();
    }
}
