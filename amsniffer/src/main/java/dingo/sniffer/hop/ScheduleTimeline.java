package dingo.sniffer.hop;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.runtime.core.Micros;
import java.util.List;

/** A schedule laid on the clock. Every boundary is worked out from the origin, so no lateness adds up. */
public final class ScheduleTimeline {
    /** A slot in progress. */
    record Visit(Slot slot, long endUs) {}

    private final Schedule schedule;
    private final long cycleUs;
    private long phaseUs;

    /** @param startUs any moment, past or future, at which the cycle with the first turn begins, before the schedule's offset */
    public ScheduleTimeline(Schedule schedule, long startUs) {
        this.schedule = schedule;
        cycleUs = schedule.cycleMs() * Micros.MILLISECOND;
        phaseUs = Math.floorMod(startUs, cycleUs * Math.max(1, schedule.turns().size()))
                + schedule.offsetMs() * Micros.MILLISECOND;
    }

    /** Moves every boundary later, or earlier if the time is negative. */
    void delay(long byUs) {
        phaseUs += byUs;
    }

    long cycleUs() {
        return cycleUs;
    }

    /** When the first slot next begins. */
    long cycleEndAfter(long nowUs) {
        return nowUs - Math.floorMod(nowUs - phaseUs, cycleUs) + cycleUs;
    }

    Visit visitAt(long nowUs) {
        long endUs = cycleEndAfter(nowUs) - cycleUs;
        List<Slot> slots = schedule.slotsIn(Math.floorDiv(nowUs - phaseUs, cycleUs));
        for (int i = 0; ; i++) {
            endUs += slots.get(i).dwellMs() * Micros.MILLISECOND;
            if (endUs > nowUs) return new Visit(slots.get(i), endUs);
        }
    }
}
