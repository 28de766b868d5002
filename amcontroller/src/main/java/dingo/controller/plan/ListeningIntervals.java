package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** When, in a cycle, a radio listens to each channel: one interval a slot, less the time that it takes to switch. */
public final class ListeningIntervals {
    private record Interval(int mhz, int startMs, int lengthMs) {}

    /** Takes two intervals on one channel. The other's begins {@code gapMs} after ours, less than a cycle. */
    @FunctionalInterface
    interface IntervalPairConsumer {
        void accept(int mhz, int gapMs, int ourLengthMs, int theirLengthMs);
    }

    private final int cycleMs;
    private final Interval[] byChannel;
    private final int offsetMs;

    public ListeningIntervals(Schedule schedule, int switchMs) {
        cycleMs = schedule.cycleMs();
        offsetMs = schedule.offsetMs();
        List<Slot> slots = schedule.slots();
        byChannel = new Interval[slots.size()];
        int startMs = 0;
        // Turns differ from cycle to cycle, so they count as time away.
        int previousMhz =
                schedule.turns().isEmpty() ? slots.get(slots.size() - 1).mhz() : 0;
        for (int i = 0; i < byChannel.length; i++) {
            Slot slot = slots.get(i);
            int deafMs = slot.mhz() == previousMhz ? 0 : Math.min(switchMs, slot.dwellMs());
            byChannel[i] = new Interval(slot.mhz(), startMs + deafMs, slot.dwellMs() - deafMs);
            startMs += slot.dwellMs();
            previousMhz = slot.mhz();
        }
        Arrays.sort(byChannel, Comparator.comparingInt(Interval::mhz));
    }

    private ListeningIntervals(ListeningIntervals shape, int offsetMs) {
        cycleMs = shape.cycleMs;
        byChannel = shape.byChannel;
        this.offsetMs = Math.floorMod(offsetMs, cycleMs);
    }

    /** The time in each cycle that both listen to the same channel. The two cycles must be equally long. */
    public int overlapMs(ListeningIntervals other) {
        return (int) overlap(other, mhz -> 1);
    }

    /** The same, with each millisecond multiplied by its channel's weight. */
    public double overlap(ListeningIntervals other, IntToDoubleFunction weightOfMhz) {
        double[] total = {0};
        forEachPair(other, (mhz, gapMs, ours, theirs) -> {
            int direct = Math.min(ours - gapMs, theirs);
            int wrapped = Math.min(ours, gapMs + theirs - cycleMs);
            total[0] += (Math.max(0, direct) + Math.max(0, wrapped)) * weightOfMhz.applyAsDouble(mhz);
        });
        return total[0];
    }

    public int cycleMs() {
        return cycleMs;
    }

    int offsetMs() {
        return offsetMs;
    }

    ListeningIntervals delayed(int delayMs) {
        return new ListeningIntervals(this, offsetMs + delayMs);
    }

    void forEachPair(ListeningIntervals other, IntervalPairConsumer consumer) {
        Interval[] theirs = other.byChannel;
        int first = 0;
        for (Interval ours : byChannel) {
            while (first < theirs.length && theirs[first].mhz() < ours.mhz()) first++;
            for (int i = first; i < theirs.length && theirs[i].mhz() == ours.mhz(); i++) {
                int gapMs = Math.floorMod(other.offsetMs + theirs[i].startMs() - offsetMs - ours.startMs(), cycleMs);
                consumer.accept(ours.mhz(), gapMs, ours.lengthMs(), theirs[i].lengthMs());
            }
        }
    }
}
