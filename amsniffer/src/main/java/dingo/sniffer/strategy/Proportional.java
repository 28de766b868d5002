package dingo.sniffer.strategy;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Gives each channel its rate's share of the cycle, and equal shares when there is no demand. A share below the
 * minimum is raised at no other channel's cost, so the cycle stretches.
 */
final class Proportional implements Strategy {
    private final long cycleMs;
    private final long minDwellMs;
    private final ToLongFunction<ChannelCount> demand;

    Proportional(Duration cycle, Duration minDwell, ToLongFunction<ChannelCount> demand) {
        cycleMs = cycle.toMillis();
        minDwellMs = Math.max(1, minDwell.toMillis());
        this.demand = demand;
    }

    @Override
    public Schedule next(List<ChannelCount> latest) {
        double[] rates = latest.stream().mapToDouble(this::rate).toArray();
        if (Arrays.stream(rates).allMatch(rate -> rate == 0)) Arrays.fill(rates, 1);
        double total = Arrays.stream(rates).sum();
        var slots = new ArrayList<Slot>();
        double soFar = 0;
        long startMs = 0;
        for (int i = 0; i < rates.length; i++) {
            // Rounding the boundaries, not the dwells, keeps their sum at the cycle time.
            soFar += rates[i];
            long endMs = Math.round(cycleMs * soFar / total);
            slots.add(new Slot(latest.get(i).mhz(), (int) Math.max(minDwellMs, endMs - startMs)));
            startMs = endMs;
        }
        return new Schedule(0, slots);
    }

    private double rate(ChannelCount count) {
        return count.listenedUs() == 0 ? 0 : (double) demand.applyAsLong(count) / count.listenedUs();
    }
}
