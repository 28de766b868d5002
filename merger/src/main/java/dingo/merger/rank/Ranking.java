package dingo.merger.rank;

import dingo.merger.dedup.FrameSink;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Watches a merge of all the traces, and then orders them. Traces are known by their positions in the list given. */
public final class Ranking implements FrameSink {
    public enum Method {
        /** Along the path on which neighbouring traces are least alike. */
        HAMILTONIAN,
        /** By the unique frames that each next trace adds. */
        GREEDY
    }

    private final Map<String, Integer> positions = new HashMap<>();
    private final TraceCoverage coverage;
    private final FlowSimilarity flows;

    public Ranking(List<String> radios) {
        for (String radio : radios) positions.put(radio, positions.size());
        coverage = new TraceCoverage(radios.size());
        flows = new FlowSimilarity(radios.size());
    }

    @Override
    public void accept(MergedFrame frame, byte[] body) {
        var heardBy = new BitSet(positions.size());
        for (Receiver receiver : frame.receivers()) {
            heardBy.set(Objects.requireNonNull(positions.get(receiver.radio())));
        }
        coverage.add(heardBy);
        if (!frame.corrupt()) flows.add(frame.header(), heardBy);
    }

    public List<Integer> order(Method method, OptionalInt start) {
        if (method == Method.GREEDY) {
            return coverage.greedyAfter(start.stream().boxed().toList());
        }
        double[][] similarity = flows.similarities();
        // A trace with no flow of its own to tell it from the others has no place on the path, so it comes after it.
        List<Integer> onPath = IntStream.range(0, positions.size())
                .filter(trace -> !Double.isNaN(similarity[trace][trace]) || start.equals(OptionalInt.of(trace)))
                .boxed()
                .toList();
        double[][] weights = onPath.stream()
                .map(a -> onPath.stream()
                        .mapToDouble(b -> Double.isNaN(similarity[a][b]) ? 1 : similarity[a][b])
                        .toArray())
                .toArray(double[][]::new);
        int first = start.isPresent() ? onPath.indexOf(start.getAsInt()) : HamiltonianPath.ANY_START;
        List<Integer> path = HamiltonianPath.shortest(weights, first).stream()
                .map(onPath::get)
                .collect(Collectors.toCollection(ArrayList::new));
        List<Integer> forwards = coverage.greedyAfter(path);
        if (start.isPresent()) return forwards;
        // A path costs the same both ways, so it is walked the way that covers more sooner.
        Collections.reverse(path);
        List<Integer> backwards = coverage.greedyAfter(path);
        return area(backwards) > area(forwards) ? backwards : forwards;
    }

    /** The share of all unique frames that the first one, two, three… traces of the order hold. */
    public double[] coverage(List<Integer> order) {
        return coverage.cumulative(order);
    }

    public boolean isExact() {
        return coverage.isExact();
    }

    private double area(List<Integer> order) {
        return Arrays.stream(coverage(order)).sum();
    }
}
