package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A schedule for each radio of a survey. Overlap is the time in one cycle that two neighbours listen to the same
 * channel, summed over all pairs.
 *
 * @param overlapBeforeMs of the schedules from which the search began
 */
public record Plan(Map<String, Schedule> schedules, long overlapBeforeMs, long overlapAfterMs, int iterations) {
    public Plan {
        schedules = Collections.unmodifiableMap(new LinkedHashMap<>(schedules));
    }
}
