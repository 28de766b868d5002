package dingo.controller.radios;

import dingo.proto.control.ControlMessage;
import dingo.proto.schedule.Schedule;
import dingo.runtime.core.Micros;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Tells a radio that has gone deaf from air that has gone quiet: it adds up the frames that the radio would have heard
 * in its silence, at the lower of its own usual rate and a neighbour's present one.
 */
final class DeafnessDetector {
    private static final long LEAST_SILENCE_US = 5 * Micros.SECOND;
    private static final double LEAST_MISSED = 50;

    private final Map<Integer, Double> latestPerMs = new HashMap<>();
    private final Map<Integer, Double> usualPerMs = new HashMap<>();
    private final Map<Integer, Long> unjudgedUs = new HashMap<>();
    private long silenceUs;
    private double missed;

    void add(ControlMessage.Cycle cycle, IntToDoubleFunction usualRate) {
        List<ControlMessage.ChannelCount> counts = cycle.channels().stream()
                .filter(count -> count.listenedUs() > 0)
                .limit(Schedule.MAX_SLOTS)
                .toList();
        latestPerMs.clear();
        for (ControlMessage.ChannelCount count : counts) {
            latestPerMs.put(count.mhz(), 1e3 * count.frames() / count.listenedUs());
        }
        if (cycle.channels().stream().anyMatch(count -> count.frames() > 0)) {
            usualPerMs.clear();
            unjudgedUs.clear();
            silenceUs = 0;
            missed = 0;
            return;
        }
        for (ControlMessage.ChannelCount count : counts) {
            if (usualPerMs.size() < Schedule.MAX_SLOTS) {
                usualPerMs.computeIfAbsent(count.mhz(), usualRate::applyAsDouble);
            }
            if (usualPerMs.containsKey(count.mhz())) unjudgedUs.merge(count.mhz(), count.listenedUs(), Long::sum);
            silenceUs += count.listenedUs();
        }
    }

    boolean isSuspect() {
        return !unjudgedUs.isEmpty();
    }

    /** Whether the radio is deaf. After a yes, the evidence is gathered afresh. */
    boolean judge(List<DeafnessDetector> neighbors) {
        unjudgedUs.forEach((mhz, listenedUs) -> {
            double nearbyPerMs = neighbors.stream()
                    .mapToDouble(other -> other.latestPerMs.getOrDefault(mhz, 0.0))
                    .max()
                    .orElse(0);
            missed += listenedUs / 1e3 * Math.min(nearbyPerMs, usualPerMs.getOrDefault(mhz, 0.0));
        });
        unjudgedUs.clear();
        if (silenceUs < LEAST_SILENCE_US || missed < LEAST_MISSED) return false;
        silenceUs = 0;
        missed = 0;
        return true;
    }
}
