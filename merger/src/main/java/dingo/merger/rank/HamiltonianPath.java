package dingo.merger.rank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cheapest path through every vertex of a complete graph with symmetric weights. */
final class HamiltonianPath {
    static final int ANY_START = -1;
    /** The table for this many takes 38 MB. */
    static final int MAX_EXACT = 18;

    private static final int STARTS_TRIED = 16;
    private static final int LONGEST_MOVED = 3;
    private static final double NOISE = 1e-12;

    private HamiltonianPath() {}

    static List<Integer> shortest(double[][] weight, int start) {
        if (weight.length == 0) return List.of();
        return weight.length <= MAX_EXACT ? exact(weight, start) : searched(weight, start);
    }

    static double cost(double[][] weight, List<Integer> path) {
        return IntStream.range(1, path.size())
                .mapToDouble(i -> weight[path.get(i - 1)][path.get(i)])
                .sum();
    }

    /** Held and Karp's table: the cheapest path over each set of vertices that begins at each of them. */
    private static List<Integer> exact(double[][] weight, int start) {
        int n = weight.length;
        double[] cheapest = new double[n * (1 << n)];
        for (int set = 1; set < 1 << n; set++) {
            for (int first = 0; first < n; first++) {
                int rest = set & ~(1 << first);
                if (rest == set || rest == 0) continue;
                int next = bestNext(weight[first], cheapest, rest);
                cheapest[set * n + first] = weight[first][next] + cheapest[rest * n + next];
            }
        }
        var path = new ArrayList<Integer>();
        int left = (1 << n) - 1;
        int at = start == ANY_START ? bestNext(new double[n], cheapest, left) : start;
        while (true) {
            path.add(at);
            left &= ~(1 << at);
            if (left == 0) return path;
            at = bestNext(weight[at], cheapest, left);
        }
    }

    private static int bestNext(double[] step, double[] cheapest, int set) {
        int row = set * step.length;
        int best = Integer.numberOfTrailingZeros(set);
        for (int bits = set; bits != 0; bits &= bits - 1) {
            int next = Integer.numberOfTrailingZeros(bits);
            if (step[next] + cheapest[row + next] < step[best] + cheapest[row + best]) best = next;
        }
        return best;
    }

    /** Nearest-neighbour paths, improved by reversing and by moving stretches until neither helps. */
    static List<Integer> searched(double[][] weight, int start) {
        int n = weight.length;
        int fixed = start == ANY_START ? 0 : 1;
        List<Integer> best = List.of();
        for (int attempt = 0; attempt < Math.min(n, STARTS_TRIED); attempt++) {
            List<Integer> path = nearestNeighbours(weight, attempt * n / Math.min(n, STARTS_TRIED));
            if (fixed == 1) Collections.rotate(path, -path.indexOf(start));
            boolean improved = true;
            while (improved) improved = reverseStretches(weight, path, fixed) || moveStretches(weight, path, fixed);
            if (best.isEmpty() || cost(weight, path) < cost(weight, best)) best = path;
        }
        return best;
    }

    private static List<Integer> nearestNeighbours(double[][] weight, int first) {
        var path = new ArrayList<>(List.of(first));
        List<Integer> left = IntStream.range(0, weight.length)
                .filter(v -> v != first)
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        while (!left.isEmpty()) {
            double[] from = weight[path.get(path.size() - 1)];
            Integer nearest = Collections.min(left, Comparator.comparingDouble(vertex -> from[vertex]));
            left.remove(nearest);
            path.add(nearest);
        }
        return path;
    }

    private static boolean reverseStretches(double[][] weight, List<Integer> path, int fixed) {
        boolean improved = false;
        for (int from = fixed; from < path.size(); from++) {
            for (int to = from + 1; to < path.size(); to++) {
                double before = edge(weight, path, from - 1, from) + edge(weight, path, to, to + 1);
                if (edge(weight, path, from - 1, to) + edge(weight, path, from, to + 1) >= before - NOISE) continue;
                Collections.reverse(path.subList(from, to + 1));
                improved = true;
            }
        }
        return improved;
    }

    private static boolean moveStretches(double[][] weight, List<Integer> path, int fixed) {
        boolean improved = false;
        for (int from = fixed; from < path.size(); from++) {
            for (int to = from; to < Math.min(path.size(), from + LONGEST_MOVED); to++) {
                improved |= moveStretch(weight, path, fixed, from, to);
            }
        }
        return improved;
    }

    private static boolean moveStretch(double[][] weight, List<Integer> path, int fixed, int from, int to) {
        double saved = edge(weight, path, from - 1, from)
                + edge(weight, path, to, to + 1)
                - edge(weight, path, from - 1, to + 1);
        for (int gap = fixed; gap <= path.size(); gap++) {
            if (gap >= from && gap <= to + 1) continue;
            double paid =
                    edge(weight, path, gap - 1, from) + edge(weight, path, to, gap) - edge(weight, path, gap - 1, gap);
            if (paid >= saved - NOISE) continue;
            if (gap < from) Collections.rotate(path.subList(gap, to + 1), to + 1 - from);
            else Collections.rotate(path.subList(from, gap), from - to - 1);
            return true;
        }
        return false;
    }

    /** The weight between two positions of the path; 0 past either end. */
    private static double edge(double[][] weight, List<Integer> path, int a, int b) {
        return a < 0 || b >= path.size() ? 0 : weight[path.get(a)][path.get(b)];
    }
}
