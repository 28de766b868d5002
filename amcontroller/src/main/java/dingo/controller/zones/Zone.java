package dingo.controller.zones;

import dingo.controller.counters.ControllerCounter;
import dingo.controller.plan.ListeningIntervals;
import dingo.controller.plan.Survey;
import dingo.controller.radios.RadioSession;
import dingo.proto.schedule.Schedule;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Radios that can hear the same air, and when they are planned. A zone has at most one plan under way. */
public final class Zone {
    private static final Logger LOG = LoggerFactory.getLogger(Zone.class);
    /** Radios that start together get into one plan. */
    private static final long GATHER_US = 500 * Micros.MILLISECOND;
    /** Newcomers cannot make plans more frequent than this. */
    private static final long SHORTEST_ROUND_US = 2 * Micros.SECOND;

    /** Nor can foci and pins make them more frequent than this. */
    private static final long SHORTEST_FOCUS_ROUND_US = 500 * Micros.MILLISECOND;

    private final String name;
    private final Planner planner;
    private final Counters<ControllerCounter> counters;
    private final PlanReport.Listener listener;
    private final Map<String, RadioSession> radios = new TreeMap<>();
    private final NeighborGraph graph = new NeighborGraph();
    private Map<String, Schedule> schedules = Map.of();
    private @Nullable CompletableFuture<PlanReport> underWay;
    private @Nullable PlanReport latest;
    private Map<RadioSession, Integer> planned = Map.of();
    private Set<String> onOwnCycle = Set.of();
    private long checkAtUs = Micros.LONG_AGO;
    private long focusChangesPlanned;
    private long roundBeganUs = Micros.LONG_AGO;
    private long planAtUs = Micros.NEVER;

    public Zone(String name, Planner planner, Counters<ControllerCounter> counters, PlanReport.Listener listener) {
        this.name = name;
        this.planner = planner;
        this.counters = counters;
        this.listener = listener;
    }

    /** A radio that comes back takes up its place in the current plan. */
    void add(RadioSession radio) {
        radios.put(radio.id(), radio);
        radio.offer(schedules.get(radio.id()));
    }

    void remove(RadioSession radio) {
        radios.remove(radio.id(), radio);
    }

    boolean isEmpty() {
        return radios.isEmpty();
    }

    void shared(RadioSession one, RadioSession other, long nowUs) {
        if (!graph.shared(new Survey.Pair(one.id(), other.id()), radios.size(), nowUs)) {
            counters.increment(ControllerCounter.DROPPED_GRAPH_FULL);
        }
    }

    Optional<PlanReport> latestPlan() {
        return Optional.ofNullable(latest);
    }

    /** Brings the next plan forward, unless the zone still waits for its first. */
    void planSoon(long nowUs) {
        if (planAtUs == Micros.NEVER) return;
        planAtUs = Math.min(planAtUs, Math.max(nowUs, roundBeganUs + SHORTEST_FOCUS_ROUND_US));
    }

    void tick(long nowUs) {
        if (nowUs >= checkAtUs) checkRadios(nowUs);
        if (underWay == null) {
            if (focusChangesPlanned != planner.focusChanges()) planSoon(nowUs);
            long soonUs = Math.max(nowUs + GATHER_US, roundBeganUs + SHORTEST_ROUND_US);
            if (soonUs < planAtUs && hasNewcomer(nowUs)) planAtUs = soonUs;
            if (nowUs >= planAtUs) beginRound(nowUs);
        }
        if (underWay == null || !underWay.isDone()) return;
        CompletableFuture<PlanReport> done = underWay;
        underWay = null;
        try {
            adopt(done.join(), nowUs);
        } catch (CompletionException e) {
            counters.increment(ControllerCounter.PLANS_FAILED);
            LOG.error("Could not plan zone {}; its radios keep their schedules. Please report it", name, e);
        }
    }

    /** The others must take over at once from a radio that has left or lost channels. */
    private void checkRadios(long nowUs) {
        checkAtUs = nowUs + Micros.SECOND;
        for (RadioSession radio : radios.values()) radio.checkHearing(() -> neighborsOf(radio));
        boolean changed = planned.entrySet().stream()
                .anyMatch(was ->
                        !radios.containsKey(was.getKey().id()) || was.getKey().channelChanges() != was.getValue());
        if (changed) planAtUs = Math.min(planAtUs, roundBeganUs + SHORTEST_ROUND_US);
    }

    private List<RadioSession> neighborsOf(RadioSession radio) {
        return radios.values().stream()
                .filter(other -> graph.has(new Survey.Pair(radio.id(), other.id())))
                .toList();
    }

    private boolean hasNewcomer(long nowUs) {
        for (RadioSession radio : radios.values()) {
            if (radio.awaitsPlan(nowUs)) return true;
        }
        return false;
    }

    private void beginRound(long nowUs) {
        ageGraph(nowUs);
        roundBeganUs = nowUs;
        planAtUs = nowUs + planner.periodUs();
        focusChangesPlanned = planner.focusChanges();
        var surveyed = new LinkedHashMap<String, RadioSession>();
        for (RadioSession radio : radios.values()) {
            if (radio.canBePlanned(nowUs)) surveyed.put(radio.id(), radio);
        }
        planned = surveyed.values().stream().collect(Collectors.toMap(radio -> radio, RadioSession::channelChanges));
        if (surveyed.isEmpty()) return;
        underWay = planner.start(name, surveyed.values(), graph.among(surveyed.keySet()), nowUs);
    }

    private void adopt(PlanReport report, long nowUs) {
        latest = report;
        schedules = report.plan().schedules();
        for (RadioSession radio : radios.values()) radio.offer(schedules.get(radio.id()));
        warnOfOwnCycles(report.survey());
        counters.increment(ControllerCounter.PLANS);
        listener.planned(report, nowUs);
    }

    private void warnOfOwnCycles(Survey survey) {
        List<Survey.Radio> slow =
                survey.radios().stream().filter(radio -> radio.ownCycleMs() > 0).toList();
        for (Survey.Radio radio : slow) {
            if (onOwnCycle.contains(radio.id())) continue;
            LOG.warn(
                    "Radio {} is too slow for the cycle of zone {}: with {} channels and {} ms for a switch, it gets its own cycle of {} ms; give it fewer --channels, or pin it",
                    radio.id(),
                    name,
                    radio.channels().size(),
                    radio.switchMs(),
                    radio.ownCycleMs());
        }
        onOwnCycle = slow.stream().map(Survey.Radio::id).collect(Collectors.toSet());
    }

    /** A chance is a frame that the quieter of two radios heard while the other was on the same channel. */
    private void ageGraph(long nowUs) {
        record Observed(RadioSession radio, ListeningIntervals intervals) {}
        var observed = new HashMap<String, Observed>();
        for (RadioSession radio : radios.values()) {
            ListeningIntervals intervals = radio.observedSince(roundBeganUs);
            if (intervals != null) observed.put(radio.id(), new Observed(radio, intervals));
        }
        graph.age(
                pair -> {
                    Observed one = observed.get(pair.first());
                    Observed other = observed.get(pair.second());
                    if (one == null || other == null) return 0;
                    int cycleMs = one.intervals().cycleMs();
                    if (cycleMs != other.intervals().cycleMs()) return 0;
                    double cycles = (nowUs - roundBeganUs) / 1e3 / cycleMs;
                    IntToDoubleFunction rate = mhz ->
                            Math.min(one.radio().framesPerMs(mhz), other.radio().framesPerMs(mhz));
                    return cycles * one.intervals().overlap(other.intervals(), rate);
                },
                nowUs);
    }
}
