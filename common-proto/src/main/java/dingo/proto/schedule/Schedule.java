package dingo.proto.schedule;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The slots that a radio repeats. The first begins {@code offsetMs} into the cycle, and the last wraps round.
 *
 * @param turns lists of further slots, all equally long; each cycle ends with the next of them
 */
public record Schedule(int offsetMs, List<Slot> slots, List<List<Slot>> turns) {
    public static final int MAX_SLOTS = 512;
    public static final int MAX_SLOTS_IN_TURNS = 2 * MAX_SLOTS;
    public static final int MAX_CYCLE_MS = 3_600_000;

    /** The time to visit every channel once, unless the user gives another. */
    public static final int DEFAULT_CYCLE_MS = 1100;

    /** The least time to listen in a visit, unless the user gives another. */
    public static final int DEFAULT_MIN_DWELL_MS = 20;

    public Schedule {
        slots = List.copyOf(slots);
        turns = turns.stream().map(List::copyOf).toList();
        long turnMs = turns.isEmpty() ? 0 : lengthMs(turns.get(0));
        if (turns.stream().anyMatch(turn -> turn.isEmpty() || lengthMs(turn) != turnMs)
                || turns.stream().mapToLong(List::size).sum() > MAX_SLOTS_IN_TURNS) {
            throw new IllegalArgumentException("a schedule's turns must be equally long, none empty, with at most "
                    + MAX_SLOTS_IN_TURNS + " slots in all");
        }
        long cycleMs = lengthMs(slots) + turnMs;
        if (slots.isEmpty() || slots.size() > MAX_SLOTS || cycleMs > MAX_CYCLE_MS) {
            throw new IllegalArgumentException("a schedule needs 1 to " + MAX_SLOTS + " slots, and at most an hour");
        }
        offsetMs = Math.floorMod(offsetMs, (int) cycleMs);
    }

    public Schedule(int offsetMs, List<Slot> slots) {
        this(offsetMs, slots, List.of());
    }

    public static Schedule of(int offsetMs, List<Integer> channels, int[] dwellsMs) {
        return new Schedule(
                offsetMs,
                IntStream.range(0, dwellsMs.length)
                        .mapToObj(i -> new Slot(channels.get(i), dwellsMs[i]))
                        .toList());
    }

    public int cycleMs() {
        return (int) lengthMs(slots) + turnMs();
    }

    public int turnMs() {
        return turns.isEmpty() ? 0 : (int) lengthMs(turns.get(0));
    }

    /** The slots of one cycle, with its turn. Cycle 0 has the first turn. */
    public List<Slot> slotsIn(long cycle) {
        if (turns.isEmpty()) return slots;
        return Stream.concat(slots.stream(), turns.get(Math.floorMod(cycle, turns.size())).stream())
                .toList();
    }

    /** Every slot, those of all turns included. */
    public Stream<Slot> allSlots() {
        return Stream.concat(slots.stream(), turns.stream().flatMap(List::stream));
    }

    public Schedule withOffset(int otherMs) {
        return new Schedule(otherMs, slots, turns);
    }

    public static long lengthMs(List<Slot> slots) {
        long total = 0;
        for (Slot slot : slots) total += slot.dwellMs();
        return total;
    }
}
