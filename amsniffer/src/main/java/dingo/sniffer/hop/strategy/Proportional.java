package dingo.sniffer.hop.strategy;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.demand.Demand;
import dingo.proto.schedule.Schedule;
import dingo.runtime.core.Micros;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * Gives each channel its demand's share of the cycle, and equal shares when there is no demand. A share below the
 * minimum is raised at no other channel's cost, so the cycle stretches.
 */
final class Proportional implements Strategy {
    /** How long the next cycle is, before any stretching. */
    @FunctionalInterface
    interface CycleTime {
        long nextUs(List<ChannelCount> latest, long switchingUs);
    }

    private final Demand demand;
    private final CycleTime cycleTime;
    private final long minListenUs;

    Proportional(Demand demand, CycleTime cycleTime, Duration minDwell) {
        this.demand = demand;
        this.cycleTime = cycleTime;
        minListenUs = DwellLimits.minListenUs(minDwell);
    }

    @Override
    public Schedule next(List<ChannelCount> latest, int switchUs) {
        long cycleMs = cycleTime.nextUs(latest, (long) switchUs * latest.size()) / Micros.MILLISECOND;
        double[] weights = latest.stream().mapToDouble(demand::weight).toArray();
        if (demand == Demand.TIME || Arrays.stream(weights).allMatch(weight -> weight == 0)) Arrays.fill(weights, 1);
        double total = Arrays.stream(weights).sum();
        long[] dwellsMs = new long[weights.length];
        double soFar = 0;
        long startMs = 0;
        for (int i = 0; i < weights.length; i++) {
            // Rounding the boundaries, not the dwells, keeps their sum at the cycle time.
            soFar += weights[i];
            long endMs = Math.round((double) cycleMs * soFar / total);
            dwellsMs[i] = Math.max(DwellLimits.shortestMs(minListenUs, switchUs), endMs - startMs);
            startMs = endMs;
        }
        return DwellLimits.fit(latest.stream().mapToInt(ChannelCount::mhz).toArray(), dwellsMs);
    }

    @Override
    public long minListenUs() {
        return minListenUs;
    }
}
