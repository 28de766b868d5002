package dingo.testbed.drill;

import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** How often a stream has each frame. Times are left out: each merger has a timeline of its own. */
public final class FrameHistogram {
    private record Likeness(MacHeader header, int length, Set<Receiver> receivers) {}

    private final Map<Likeness, Integer> counts = new HashMap<>();
    private long frames;
    private long copies;
    private long late;

    public void add(MergedFrame frame) {
        counts.merge(new Likeness(frame.header(), frame.length(), Set.copyOf(frame.receivers())), 1, Integer::sum);
        frames++;
        if (frame.late()) late++;
        copies += frame.receivers().size();
    }

    public long frames() {
        return frames;
    }

    public long copies() {
        return copies;
    }

    public long late() {
        return late;
    }

    /** How many of its frames the other lacks, or has with other receivers. */
    public long beyond(FrameHistogram other) {
        return counts.entrySet().stream()
                .mapToLong(own -> Math.max(0, own.getValue() - other.counts.getOrDefault(own.getKey(), 0)))
                .sum();
    }
}
