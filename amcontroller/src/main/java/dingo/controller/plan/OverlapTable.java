package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The radios' listening intervals during a search, with each pair's overlap kept up to date as they rotate. */
final class OverlapTable {
    /** Two neighbours, by their places in the survey. */
    static final class Edge {
        final int first;
        final int second;
        private final IntUnaryOperator weights;
        private long weightedMs;
        private int overlapMs;

        private Edge(int first, int second, IntUnaryOperator weights) {
            this.first = first;
            this.second = second;
            this.weights = weights;
        }
    }

    private static final Comparator<Edge> WORST_FIRST = Comparator.<Edge>comparingLong(edge -> -edge.weightedMs)
            .thenComparingInt(edge -> edge.first)
            .thenComparingInt(edge -> edge.second);

    private final ListeningIntervals[] intervals;
    private final List<List<Edge>> edgesOf = new ArrayList<>();
    private final int[][] neighborsOf;
    private final IntUnaryOperator[][] weightsOf;
    private final TreeSet<Edge> unconsidered = new TreeSet<>(WORST_FIRST);
    private final RotationSearch search;
    /** Each radio's best rotation, which holds until it or a neighbour moves. */
    private final RotationSearch.@Nullable Rotation[] bestRotations;

    private long overlapMs;
    private long weightedMs;

    OverlapTable(Survey survey, List<Schedule> schedules) {
        this(survey, schedules, (first, second) -> mhz -> 1);
    }

    /** {@code weights} says how many times the overlap of two radios counts on each frequency, given their places in the survey. */
    OverlapTable(Survey survey, List<Schedule> schedules, BiFunction<Integer, Integer, IntUnaryOperator> weights) {
        search = new RotationSearch(survey.cycleMs());
        intervals = new ListeningIntervals[schedules.size()];
        bestRotations = new RotationSearch.Rotation[intervals.length];
        var places = new HashMap<String, Integer>();
        for (int i = 0; i < intervals.length; i++) {
            Survey.Radio radio = survey.radios().get(i);
            places.put(radio.id(), i);
            intervals[i] = new ListeningIntervals(schedules.get(i), radio.switchMs());
            edgesOf.add(new ArrayList<>());
        }
        for (Survey.Pair pair : survey.neighbors()) {
            int first = Objects.requireNonNull(places.get(pair.first()));
            int second = Objects.requireNonNull(places.get(pair.second()));
            var edge = new Edge(first, second, weights.apply(first, second));
            edgesOf.get(edge.first).add(edge);
            edgesOf.get(edge.second).add(edge);
            measure(edge);
            unconsidered.add(edge);
        }
        neighborsOf = new int[intervals.length][];
        Arrays.setAll(
                neighborsOf,
                radio -> edgesOf.get(radio).stream()
                        .mapToInt(edge -> edge.first == radio ? edge.second : edge.first)
                        .toArray());
        weightsOf = edgesOf.stream()
                .map(edges -> edges.stream().map(edge -> edge.weights).toArray(IntUnaryOperator[]::new))
                .toArray(IntUnaryOperator[][]::new);
    }

    long overlapMs() {
        return overlapMs;
    }

    long weightedMs() {
        return weightedMs;
    }

    int[] offsetsMs() {
        int[] offsetsMs = new int[intervals.length];
        Arrays.setAll(offsetsMs, radio -> intervals[radio].offsetMs());
        return offsetsMs;
    }

    /** The pair with the most weighted overlap among those not yet taken, or null if none is left. */
    @Nullable
    Edge takeWorstPair() {
        return unconsidered.pollFirst();
    }

    RotationSearch.Rotation bestRotation(int radio) {
        RotationSearch.Rotation best = bestRotations[radio];
        if (best == null) {
            best = search.best(intervals[radio], intervals, neighborsOf[radio], weightsOf[radio]);
            bestRotations[radio] = best;
        }
        return best;
    }

    void rotate(int radio, int delayMs) {
        intervals[radio] = intervals[radio].delayed(delayMs);
        bestRotations[radio] = null;
        for (int neighbor : neighborsOf[radio]) bestRotations[neighbor] = null;
        for (Edge edge : edgesOf.get(radio)) {
            boolean waiting = unconsidered.remove(edge);
            measure(edge);
            if (waiting) unconsidered.add(edge);
        }
    }

    private void measure(Edge edge) {
        overlapMs -= edge.overlapMs;
        weightedMs -= edge.weightedMs;
        edge.overlapMs = intervals[edge.first].overlapMs(intervals[edge.second]);
        overlapMs += edge.overlapMs;
        edge.weightedMs = (long) intervals[edge.first].overlap(intervals[edge.second], edge.weights::applyAsInt);
        weightedMs += edge.weightedMs;
    }
}
