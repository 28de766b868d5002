package dingo.sniffer.hop.strategy;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.proto.schedule.Sweep;
import dingo.runtime.core.Micros;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Leaves the channels on which something was heard lately to another strategy, and adds to each of its cycles a few
 * visits that are long enough for a beacon, to the channels that have waited longest for one. Its clock is the sum of
 * the cycles that it has planned.
 */
final class TakingTurns implements Strategy {
    /** Brief visits in this time would almost surely have caught a beacon, and a stray frame costs no more than these. */
    private static final long QUIET_AFTER_MS = 20_000;

    private static final class History {
        private long heardAtMs = Integer.MIN_VALUE;
        private long sweptAtMs = Integer.MIN_VALUE;
    }

    private final Strategy plain;
    private final long revisitMs;
    private final SortedMap<Integer, History> histories = new TreeMap<>();
    private Set<Integer> named = Set.of();
    private Set<Integer> lastVisited = Set.of();
    private long nowMs;
    private double visitsOwed;

    TakingTurns(Strategy plain, Duration revisit) {
        this.plain = plain;
        revisitMs = revisit.toMillis();
    }

    static int visitMs(long minListenUs, int switchUs) {
        return Sweep.visitMs((switchUs + 999) / 1000, (int) (minListenUs / Micros.MILLISECOND));
    }

    @Override
    public void named(Collection<Integer> channels) {
        named = Set.copyOf(channels);
    }

    @Override
    public long minListenUs() {
        return plain.minListenUs();
    }

    @Override
    public Schedule next(List<ChannelCount> latest, int switchUs) {
        if (!Sweep.isNeeded(latest.size())) return plain.next(latest, switchUs);
        boolean isFirst = histories.isEmpty();
        remember(latest);
        // A brief look at every channel finds the busy ones at once.
        List<ChannelCount> active = latest.stream()
                .filter(count -> isFirst || !isQuiet(count.mhz()))
                .toList();
        int visitMs = visitMs(minListenUs(), switchUs);
        var slots = new ArrayList<Slot>();
        if (active.isEmpty()) {
            visitsOwed = Math.max(1, Schedule.DEFAULT_CYCLE_MS / visitMs);
        } else {
            for (Slot slot : plain.next(active, switchUs).slots()) add(slots, slot, visitMs);
        }
        if (!isFirst) {
            longestWaiting()
                    .filter(this::isAwaited)
                    .limit(1)
                    .toList()
                    .forEach(mhz -> add(slots, new Slot(mhz, visitMs), visitMs));
            visitsOwed += Schedule.lengthMs(slots) * visitsPerMs(Schedule.lengthMs(slots), visitMs);
            int visits = (int) visitsOwed;
            visitsOwed -= visits;
            longestWaiting().limit(visits).toList().forEach(mhz -> add(slots, new Slot(mhz, visitMs), visitMs));
        }
        lastVisited = slots.stream().map(Slot::mhz).collect(Collectors.toSet());
        Schedule schedule = DwellLimits.fit(
                slots.stream().mapToInt(Slot::mhz).toArray(),
                slots.stream().mapToLong(Slot::dwellMs).toArray());
        nowMs += schedule.cycleMs();
        return schedule;
    }

    /** A channel's latest count stays until it is visited again, so only those just visited are news. */
    private void remember(List<ChannelCount> latest) {
        histories.keySet().retainAll(latest.stream().map(ChannelCount::mhz).collect(Collectors.toSet()));
        for (ChannelCount count : latest) {
            boolean isNews = !histories.containsKey(count.mhz()) || lastVisited.contains(count.mhz());
            History history = histories.computeIfAbsent(count.mhz(), mhz -> new History());
            if (isNews && count.frames() > 0) history.heardAtMs = nowMs;
        }
    }

    /** For each millisecond spent on other things. The sweep ends three cycles early, and takes at most half of the time. */
    private double visitsPerMs(long cycleMs, int visitMs) {
        long sweepMs = (long) histories.size() * visitMs;
        return (double) histories.size() / Math.max(sweepMs, revisitMs - sweepMs - 3 * (cycleMs + visitMs));
    }

    /** A longer visit takes the place of one that the cycle has already. */
    private void add(List<Slot> slots, Slot slot, int visitMs) {
        slots.removeIf(other -> other.mhz() == slot.mhz());
        slots.add(slot);
        if (slot.dwellMs() >= visitMs) historyOf(slot.mhz()).sweptAtMs = nowMs;
    }

    private Stream<Integer> longestWaiting() {
        return histories.keySet().stream()
                .filter(mhz -> historyOf(mhz).sweptAtMs < nowMs)
                .sorted(Comparator.comparingLong(mhz -> historyOf(mhz).sweptAtMs));
    }

    private boolean isAwaited(int mhz) {
        return named.contains(mhz)
                && isQuiet(mhz)
                && nowMs - historyOf(mhz).sweptAtMs >= revisitMs / Sweep.NAMED_FREQUENCY;
    }

    private boolean isQuiet(int mhz) {
        return nowMs - historyOf(mhz).heardAtMs > QUIET_AFTER_MS;
    }

    private History historyOf(int mhz) {
        return Objects.requireNonNull(histories.get(mhz));
    }
}
