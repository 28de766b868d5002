package dingo.proto.schedule;

import java.util.List;
import java.util.stream.IntStream;

/** The slots that a radio repeats. The first begins {@code offsetMs} into the cycle, and the last wraps round. */
public record Schedule(int offsetMs, List<Slot> slots) {
    public static final int MAX_SLOTS = 512;
    public static final int MAX_CYCLE_MS = 3_600_000;

    /** The time to visit every channel once, unless the user gives another. */
    public static final int DEFAULT_CYCLE_MS = 1100;

    /** The least time to listen in a visit, unless the user gives another. */
    public static final int DEFAULT_MIN_DWELL_MS = 20;

    public Schedule {
        slots = List.copyOf(slots);
        long cycleMs = slots.stream().mapToLong(Slot::dwellMs).sum();
        if (slots.isEmpty() || slots.size() > MAX_SLOTS || cycleMs > MAX_CYCLE_MS) {
            throw new IllegalArgumentException("a schedule needs 1 to " + MAX_SLOTS + " slots, and at most an hour");
        }
        offsetMs = Math.floorMod(offsetMs, (int) cycleMs);
    }

    public static Schedule of(int offsetMs, List<Integer> channels, int[] dwellsMs) {
        return new Schedule(
                offsetMs,
                IntStream.range(0, dwellsMs.length)
                        .mapToObj(i -> new Slot(channels.get(i), dwellsMs[i]))
                        .toList());
    }

    public int cycleMs() {
        int total = 0;
        for (Slot slot : slots) total += slot.dwellMs();
        return total;
    }
}
