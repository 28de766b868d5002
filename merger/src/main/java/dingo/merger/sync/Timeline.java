package dingo.merger.sync;

import dingo.merger.copies.Tolerances;
import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToLongFunction;

/**
 * Fits every {@link RadioClock} to one merged timeline. In each domain of tied clocks, one radio keeps its map, and the
 * others follow it along the surest pairs. Then the domain as a whole is {@linkplain Steering steered}.
 */
public final class Timeline {
    /** A pair by which a radio is tied in, and the number of shared frames that it rests on. */
    public record Tie(RadioStream radio, RadioStream to, long frames) {}

    private record Edge(RadioStream from, ClockPair pair, double cost) {}

    /** The first is the reference. */
    private static final Comparator<RadioStream> SENIORITY = Comparator.comparing(
                    (RadioStream radio) -> !radio.isLive())
            .thenComparing(radio -> !radio.hasSetClock())
            .thenComparingLong(RadioStream::serial);

    private Timeline() {}

    /** Fits the clocks of these radios, and of all that are tied to them, for the copies at about a merged time. */
    public static void fit(Collection<RadioStream> radios, long timeUs) {
        var fitted = new HashSet<RadioStream>();
        for (RadioStream pivot : radios.stream().sorted(steadiestFirst(timeUs)).toList()) {
            if (!fitted.contains(pivot)) fitted.addAll(fitDomain(pivot, timeUs));
        }
    }

    /** The best-supported ties that join each domain, from its reference outwards. */
    public static List<Tie> ties(Collection<RadioStream> radios) {
        var ties = new ArrayList<Tie>();
        for (RadioStream radio : radios) {
            if (radio.clock.domain().reference != radio.clock) continue;
            span(
                    radio,
                    (from, pair) -> -(double) pair.frames(),
                    edge -> ties.add(new Tie(
                            edge.pair().other(edge.from()),
                            edge.from(),
                            edge.pair().frames())));
        }
        return ties;
    }

    /** These radios, and all that are tied to them. */
    public static Set<RadioStream> tiedTo(Collection<RadioStream> radios) {
        var reached = new LinkedHashSet<RadioStream>();
        for (RadioStream radio : radios) {
            if (!reached.contains(radio)) reached.addAll(span(radio, (from, pair) -> 0, edge -> {}));
        }
        return reached;
    }

    /** Those whose frames are leaving now should not move, least of all when they are many and on time. */
    private static Comparator<RadioStream> steadiestFirst(long timeUs) {
        ToLongFunction<RadioStream> rank = radio -> {
            if (radio.releasedUs() == Micros.LONG_AGO) return Micros.NEVER;
            long idleUs = Math.abs(timeUs - radio.releasedUs());
            return idleUs > Micros.SECOND
                    ? Math.min(idleUs, Micros.NEVER - 1)
                    : -2L * radio.clock.domain().size - (radio.hasTsft() ? 1 : 0);
        };
        return Comparator.comparing((RadioStream radio) -> !radio.isLive())
                .thenComparing(
                        radio -> radio.arrivals != null && Math.abs(radio.arrivals.errorUs()) > Tolerances.STEP_US)
                .thenComparingLong(rank)
                .thenComparing(SENIORITY);
    }

    private static List<RadioStream> fitDomain(RadioStream pivot, long timeUs) {
        RadioClock own = pivot.clock;
        long localUs = own.toLocal(timeUs);
        long elapsedUs = Math.max(0, localUs - own.originUs());
        own.fit(localUs, timeUs, 0, 0);
        List<RadioStream> members = span(
                pivot, (from, pair) -> pair.at(from, from.clock.originUs()).variance(), edge -> follow(edge, timeUs));

        RadioStream reference = Collections.min(members, SENIORITY);
        var domain = new RadioClock.ClockDomain(members.size(), reference.clock);
        for (RadioStream radio : members) radio.clock.join(domain, leastNoise(radio));
        Steering steering = reference.isLive()
                ? Steering.towardsArrivals(members)
                : Steering.towardsHost(reference, timeUs, elapsedUs);
        for (RadioStream radio : members) radio.clock.steer(steering.jumpUs(), steering.rate());
        return members;
    }

    /** Prim's algorithm. Returns the radios reached. */
    private static List<RadioStream> span(
            RadioStream root, ToDoubleBiFunction<RadioStream, ClockPair> cost, Consumer<Edge> taken) {
        var reached = new LinkedHashSet<RadioStream>();
        var frontier = new PriorityQueue<>(Comparator.comparingDouble(Edge::cost));
        for (RadioStream radio = root; radio != null; ) {
            reached.add(radio);
            for (ClockPair pair : radio.pairs.values()) {
                if (pair.isTied() && !reached.contains(pair.other(radio))) {
                    frontier.add(new Edge(radio, pair, cost.applyAsDouble(radio, pair)));
                }
            }
            Edge edge = frontier.poll();
            while (edge != null && reached.contains(edge.pair().other(edge.from()))) edge = frontier.poll();
            if (edge != null) taken.accept(edge);
            radio = edge == null ? null : edge.pair().other(edge.from());
        }
        return List.copyOf(reached);
    }

    private static void follow(Edge edge, long timeUs) {
        RadioClock from = edge.from().clock;
        OffsetTrack.Knot knot = edge.pair().at(edge.from(), from.originUs());
        int sign = edge.from() == edge.pair().a ? 1 : -1;
        edge.pair()
                .other(edge.from())
                .clock
                .fit(
                        from.originUs() + sign * knot.gapUs(),
                        timeUs,
                        from.rate() - sign * knot.driftPpm() * 1e-6,
                        knot.variance());
    }

    /** Each pair's noise holds the radio's own, so the least of them is the nearest. */
    private static RadioClock.Noise leastNoise(RadioStream radio) {
        RadioClock.Noise least = null;
        for (ClockPair pair : radio.pairs.values()) {
            if (!pair.isTied()) continue;
            RadioClock.Noise noise = pair.noiseOf(radio);
            if (least == null || noise.widthUs() < least.widthUs()) least = noise;
        }
        return least == null ? RadioClock.Noise.NONE : least;
    }
}
