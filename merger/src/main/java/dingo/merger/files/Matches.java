package dingo.merger.files;

import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The frames that two traces seem to share, and the offset between their clocks that those support. */
final class Matches {
    private static final int MAX_MATCHES = 2048;
    /** Matches whose gaps lie within this of each other support one offset. */
    private static final long WINDOW_US = 50 * Micros.MILLISECOND;

    private static final long CLOSE_CLOCKS_US = 2 * Micros.SECOND;
    private static final int AVERAGED = 9;
    private static final long QUIET_US = 60 * Micros.SECOND;
    private static final double MAX_DRIFT = 100e-6;

    /**
     * Two frames with equal headers.
     *
     * @param certain they have equal beacon timestamps too
     * @param recurs whether one trace has this frame twice, which may come to light after the match
     */
    record Match(long firstUs, long secondUs, long transmitter, boolean certain, BooleanSupplier recurs) {
        long gapUs() {
            return firstUs - secondUs;
        }
    }

    /** A moment by both traces' local times, and how many frames vouch for it. */
    record Tie(long firstUs, long secondUs, double variance, int support) {
        Tie reversed() {
            return new Tie(secondUs, firstUs, variance, support);
        }
    }

    private final List<Match> matches = new ArrayList<>();

    void add(Match match) {
        if (matches.size() < MAX_MATCHES && !match.recurs().getAsBoolean()) matches.add(match);
    }

    /**
     * The earliest offset that is well supported. The earliest, because a clock may step later on, and the core undoes
     * steps as it meets them.
     *
     * @param smallerTrace how many frames could have matched, if the smaller trace was read whole; otherwise huge
     */
    Optional<Tie> tie(long smallerTrace) {
        matches.removeIf(match -> match.recurs().getAsBoolean());
        var rest = new ArrayList<>(matches);
        rest.sort(Comparator.comparingLong(Match::gapUs));
        List<Match> earliest = List.of();
        int strongest = 0;
        while (!rest.isEmpty()) {
            List<Match> window = densest(rest);
            var run = new ArrayList<>(window);
            window.clear();
            strongest = Math.max(strongest, run.size());
            if (run.size() * 10 < strongest || (run.size() == 1 && matches.size() > AVERAGED)) break;
            run.sort(Comparator.comparingLong(Match::firstUs));
            boolean earlier = earliest.isEmpty()
                    || run.get(run.size() - 1).firstUs() < earliest.get(0).firstUs();
            if (earlier && isConvincing(run, smallerTrace)) earliest = run;
        }
        return earliest.isEmpty() ? Optional.empty() : Optional.of(followBack(tieOf(earliest)));
    }

    /** In quiet traces the first shared frames may be hours apart, and so far drifted that they form no run. */
    private Tie followBack(Tie tie) {
        Tie earliest = tie;
        matches.sort(Comparator.comparingLong(Match::firstUs).reversed());
        for (Match match : matches) {
            long sinceUs = earliest.firstUs() - match.firstUs();
            long driftedUs = Math.abs(match.gapUs() - (earliest.firstUs() - earliest.secondUs()));
            if (sinceUs > QUIET_US && driftedUs < sinceUs * MAX_DRIFT) {
                earliest = new Tie(match.firstUs(), match.secondUs(), Math.max(tie.variance(), 1e6), tie.support());
            }
        }
        return earliest;
    }

    private static List<Match> densest(List<Match> byGap) {
        int bestFrom = 0;
        int bestTo = 0;
        int from = 0;
        for (int to = 1; to <= byGap.size(); to++) {
            while (byGap.get(to - 1).gapUs() - byGap.get(from).gapUs() > WINDOW_US) from++;
            if (to - from > bestTo - bestFrom) {
                bestFrom = from;
                bestTo = to;
            }
        }
        return byGap.subList(bestFrom, bestTo);
    }

    /** A phone repeats a whole scan byte for byte, hours later, so one burst from one sender proves nothing. */
    private static boolean isConvincing(List<Match> run, long smallerTrace) {
        if (run.stream().anyMatch(Match::certain) || run.size() * 2L > smallerTrace) return true;
        if (run.size() >= 2 && Math.abs(run.get(0).gapUs()) < CLOSE_CLOCKS_US) return true;
        long transmitters =
                run.stream().mapToLong(Match::transmitter).distinct().count();
        long occasions = run.stream()
                .mapToLong(match -> match.firstUs() / (2 * Micros.SECOND))
                .distinct()
                .count();
        return transmitters + occasions >= 6 && (transmitters >= 2 || occasions >= 8);
    }

    private static Tie tieOf(List<Match> byTime) {
        List<Match> first = byTime.stream()
                .limit(AVERAGED)
                .sorted(Comparator.comparingLong(Match::gapUs))
                .toList();
        Match median = first.get(first.size() / 2);
        double variance = first.stream()
                .mapToDouble(match -> Math.pow((double) (match.gapUs() - median.gapUs()), 2))
                .average()
                .orElse(0);
        return new Tie(median.firstUs(), median.secondUs(), 100 + variance, byTime.size());
    }
}
