package dingo.controller.zones;

import dingo.controller.plan.Survey;
import dingo.runtime.core.Micros;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The pairs of one zone that have shared a frame. A good plan keeps neighbours off each other's channel, so silence
 * proves nothing: a pair is forgotten only after missing many chances to share one, or after a very long time.
 */
public final class NeighborGraph {
    public static final int PAIRS_PER_RADIO = 64;
    static final double CHANCES_TO_FORGET = 500;
    static final long LONGEST_MEMORY_US = 3600 * Micros.SECOND;

    private static final class Evidence {
        private long sharedAtUs;
        private boolean sharedThisRound;
        private double missedChances;
    }

    private final Map<Survey.Pair, Evidence> pairs = new LinkedHashMap<>();

    /** Returns false if the pair is new, and a zone of so many radios has no room for it. */
    public boolean shared(Survey.Pair pair, int radios, long nowUs) {
        Evidence evidence = pairs.get(pair);
        if (evidence == null) {
            if (pairs.size() >= PAIRS_PER_RADIO * radios) return false;
            evidence = new Evidence();
            pairs.put(pair, evidence);
        }
        evidence.sharedAtUs = nowUs;
        evidence.sharedThisRound = true;
        evidence.missedChances = 0;
        return true;
    }

    /** Ends a round, in which each pair could have shared as many frames as {@code chances} says. */
    void age(ToDoubleFunction<Survey.Pair> chances, long nowUs) {
        pairs.forEach((pair, evidence) -> {
            if (!evidence.sharedThisRound) evidence.missedChances += chances.applyAsDouble(pair);
            evidence.sharedThisRound = false;
        });
        pairs.values()
                .removeIf(evidence -> evidence.missedChances >= CHANCES_TO_FORGET
                        || nowUs - evidence.sharedAtUs >= LONGEST_MEMORY_US);
    }

    boolean has(Survey.Pair pair) {
        return pairs.containsKey(pair);
    }

    List<Survey.Pair> among(Set<String> radios) {
        return pairs.keySet().stream()
                .filter(pair -> radios.contains(pair.first()) && radios.contains(pair.second()))
                .toList();
    }
}
