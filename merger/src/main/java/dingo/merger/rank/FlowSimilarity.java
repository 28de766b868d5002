package dingo.merger.rank;

import dingo.wifi.frame.MacHeader;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Each trace's source-destination flows, weighed by TF-IDF, and how alike that makes the traces. */
final class FlowSimilarity {
    /** Pairs of flow and trace. Flows first seen after that, mostly from random addresses, are left out. */
    private static final int MAX_ENTRIES = 1 << 20;

    private record Flow(long source, long destination) {}

    private final int traces;
    private final Map<Flow, Map<Integer, Long>> framesByTrace = new LinkedHashMap<>();
    private int entries;

    FlowSimilarity(int traces) {
        this.traces = traces;
    }

    void add(MacHeader header, BitSet heardBy) {
        var flow = new Flow(header.source(), header.destination());
        if (entries >= MAX_ENTRIES && !framesByTrace.containsKey(flow)) return;
        Map<Integer, Long> frames = framesByTrace.computeIfAbsent(flow, key -> new HashMap<>());
        entries -= frames.size();
        heardBy.stream().forEach(trace -> frames.merge(trace, 1L, Long::sum));
        entries += frames.size();
    }

    /**
     * The cosines between the traces' weights. A trace whose every flow is in all the others has no weight and so no
     * cosine: its entries, the diagonal too, are NaN. Dividing by a trace's size would not change a cosine.
     */
    double[][] similarities() {
        double[][] dot = new double[traces][traces];
        for (Map<Integer, Long> frames : framesByTrace.values()) {
            double rarity = Math.log((double) traces / frames.size());
            frames.forEach((a, inA) -> frames.forEach((b, inB) -> dot[a][b] += inA * rarity * inB * rarity));
        }
        double[][] cosine = new double[traces][traces];
        for (int a = 0; a < traces; a++) {
            for (int b = 0; b < traces; b++) cosine[a][b] = dot[a][b] / Math.sqrt(dot[a][a] * dot[b][b]);
        }
        return cosine;
    }
}
