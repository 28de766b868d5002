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

    private static final class Tally {
        private final MacHeader header;
        private double frames;
        private double bytes;

        Tally(MacHeader header) {
            this.header = header;
        }

        Flow flow() {
            return new Flow(header, frames, bytes);
        }
    }

    private final Map<Long, Tally> tallies = new HashMap<>();

    int size() {
        return tallies.size();
    }

    /** Returns whether the flow is new. */
    boolean add(MacHeader header, double frames, double bytes) {
        Tally tally = tallies.computeIfAbsent(Flow.keyOf(header), key -> new Tally(header));
        boolean isNew = tally.frames == 0;
        tally.frames += frames;
        tally.bytes += bytes;
        return isNew;
    }

    void fade(double kept) {
        for (Tally tally : tallies.values()) {
            tally.frames *= kept;
            tally.bytes *= kept;
        }
        tallies.values().removeIf(tally -> tally.frames < FAINTEST_FRAMES);
    }

    /** Makes room: the lighter half lose their addresses, but their frames still count. Returns how many did. */
    int foldLighterHalf() {
        var entries = new ArrayList<>(tallies.entrySet());
        entries.sort(Comparator.comparingDouble(entry -> entry.getValue().frames));
        var folded = new ArrayList<Flow>();
        for (Map.Entry<Long, Tally> entry : entries.subList(0, entries.size() / 2)) {
            folded.add(entry.getValue().flow().withoutAddresses());
            tallies.remove(entry.getKey());
        }
        for (Flow flow : folded) add(flow.header(), flow.frames(), flow.bytes());
        return folded.size();
    }

    List<Flow> flows() {
        return tallies.values().stream().map(Tally::flow).toList();
    }
}
