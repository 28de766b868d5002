package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.proto.schedule.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;

/**
 * Lays out the turns in which radios sweep their channels. Each visits every channel before its time is up and, where
 * that leaves a choice, goes where neither it nor a neighbour has been for longest.
 */
final class TurnPlanner {
    /** The brief looks in each turn at channels that have traffic, by which the survey keeps up with them. */
    private static final int PROBES = 2;

    private final Survey survey;
    private final Map<String, Sweeper> sweepers = new LinkedHashMap<>();
    private final Map<Integer, Integer> places = new HashMap<>();

    private TurnPlanner(Survey survey, RandomGenerator random) {
        this.survey = survey;
        for (Survey.Radio radio : survey.radios()) {
            for (int mhz : radio.frequencies()) places.putIfAbsent(mhz, places.size());
        }
        for (Survey.Radio radio : survey.radios()) {
            int visits = radio.visitsPerTurn(survey.cycleMs(), survey.minDwellMs());
            if (visits > 0) sweepers.put(radio.id(), new Sweeper(radio, visits, random));
        }
        for (Survey.Pair pair : survey.neighbors()) {
            Sweeper first = sweepers.get(pair.first());
            Sweeper second = sweepers.get(pair.second());
            if (first == null || second == null) continue;
            first.neighbors.add(second);
            second.neighbors.add(first);
        }
    }

    static Survey withTurns(Survey survey, RandomGenerator random) {
        return new TurnPlanner(survey, random).plan();
    }

    private Survey plan() {
        for (Sweeper sweeper : sweepers.values()) {
            for (Survey.Channel channel : sweeper.waiting) sweeper.announce(channel, -channel.sinceVisitMs());
        }
        for (long atMs = survey.cycleMs();
                sweepers.values().stream().anyMatch(Sweeper::hasWaiting);
                atMs += survey.cycleMs()) {
            for (Sweeper sweeper : sweepers.values()) sweeper.takeTurn(atMs);
        }
        var radios = new ArrayList<Survey.Radio>();
        for (Survey.Radio radio : survey.radios()) {
            Sweeper sweeper = sweepers.get(radio.id());
            radios.add(sweeper == null ? radio : radio.withTurns(sweeper.turns()));
        }
        return new Survey(survey.cycleMs(), survey.minDwellMs(), radios, survey.neighbors(), survey.weights());
    }

    /** One radio's way through its channels. Times count from the survey. */
    private final class Sweeper {
        private final Survey.Radio radio;
        private final int visitMs;
        private final int visitsPerTurn;
        private final List<Survey.Channel> active;
        /** Longest unvisited first. */
        private final List<Survey.Channel> waiting;

        private final List<Survey.Channel> order = new ArrayList<>();
        private final List<Sweeper> neighbors = new ArrayList<>();
        /** By a channel's place in the zone, when this radio or a neighbour was last there. */
        private final long[] coveredAtMs = new long[places.size()];

        Sweeper(Survey.Radio radio, int leastVisits, RandomGenerator random) {
            this.radio = radio;
            visitMs = Sweep.visitMs(radio.switchMs(), survey.minDwellMs());
            active = ShuffledScheduler.shuffled(
                    radio.channels().stream()
                            .filter(channel -> !isSilent(channel))
                            .toList(),
                    random);
            // With nothing to listen to, a radio may as well search.
            visitsPerTurn =
                    active.isEmpty() ? Math.min(radio.channels().size(), survey.cycleMs() / visitMs - 1) : leastVisits;
            waiting = ShuffledScheduler.shuffled(radio.channels(), random);
            waiting.sort(Comparator.comparingInt(channel -> -channel.sinceVisitMs()));
            Arrays.fill(coveredAtMs, Long.MIN_VALUE);
        }

        boolean hasWaiting() {
            return !waiting.isEmpty();
        }

        void takeTurn(long atMs) {
            for (int visit = 0; visit < visitsPerTurn && hasWaiting(); visit++) {
                int best = 0;
                for (int i = 1; i < waiting.size() && canWait(i - 1); i++) {
                    if (neglectMs(waiting.get(i), atMs) > neglectMs(waiting.get(best), atMs)) best = i;
                }
                Survey.Channel chosen = waiting.remove(best);
                order.add(chosen);
                announce(chosen, atMs);
            }
        }

        /** Whether the channel at this place in the queue is still visited in time if another goes before it. */
        private boolean canWait(int place) {
            long turn = (order.size() + place + 1L) / visitsPerTurn;
            return waiting.get(place).sinceVisitMs() + (turn + 2) * survey.cycleMs() <= radio.revisitMs();
        }

        private long neglectMs(Survey.Channel channel, long atMs) {
            boolean awaited = channel.named()
                    && isSilent(channel)
                    && channel.sinceVisitMs() + atMs >= radio.revisitMs() / Sweep.NAMED_FREQUENCY;
            return awaited ? Long.MAX_VALUE : atMs - coveredAtMs[placeOf(channel)];
        }

        void announce(Survey.Channel channel, long atMs) {
            int place = placeOf(channel);
            coveredAtMs[place] = Math.max(coveredAtMs[place], atMs);
            for (Sweeper other : neighbors) other.coveredAtMs[place] = Math.max(other.coveredAtMs[place], atMs);
        }

        /** The last turn is filled up from the first. */
        List<List<Slot>> turns() {
            int count = (order.size() + visitsPerTurn - 1) / visitsPerTurn;
            int probeMs = radio.shortestSlotMs(survey.minDwellMs());
            int fitting = Math.min(
                    (survey.cycleMs() / 2 - visitsPerTurn * visitMs) / probeMs,
                    Schedule.MAX_SLOTS_IN_TURNS / count - visitsPerTurn);
            int probes = Math.min(Math.min(PROBES, active.size() - 1), fitting);
            var turns = new ArrayList<List<Slot>>();
            for (int turn = 0; turn < count; turn++) {
                var slots = new ArrayList<Slot>();
                for (int i = 0; i < probes; i++) slots.add(slot(active, turn * probes + i, probeMs));
                for (int i = 0; i < visitsPerTurn; i++) slots.add(slot(order, turn * visitsPerTurn + i, visitMs));
                turns.add(slots);
            }
            return turns;
        }
    }

    private int placeOf(Survey.Channel channel) {
        return Objects.requireNonNull(places.get(channel.mhz()));
    }

    private static boolean isSilent(Survey.Channel channel) {
        return channel.frames() == 0 && channel.heard().isEmpty();
    }

    private static Slot slot(List<Survey.Channel> channels, int index, int dwellMs) {
        return new Slot(channels.get(index % channels.size()).mhz(), dwellMs);
    }
}
