package dingo.controller.plan;

import dingo.controller.plan.RotationSearch.Rotation;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Coordinated sampling: proportional dwells, rotated one radio at a time so that neighbours overlap less. A pair counts
 * by its {@link NeighborWeights}.
 *
 * @param delta divides the probability of keeping a worse rotation, after each pair
 * @param stopProbability the search ends when that probability has fallen to this
 */
public record AnnealingScheduler(double delta, double stopProbability) implements Scheduler {
    /** Cools within the pairs of a small site, yet goes on for some 11,600 pairs of a large one. */
    public static final AnnealingScheduler DEFAULT = new AnnealingScheduler(1.02, 1e-100);

    private static final int SETTLING_PASSES = 4;

    public AnnealingScheduler {
        if (!(delta > 1)) throw new IllegalArgumentException("--delta must be above 1");
        if (!(stopProbability > 0 && stopProbability < 1)) {
            throw new IllegalArgumentException("--stop-probability must be above 0 and below 1");
        }
    }

    @Override
    public Plan plan(Survey survey, RandomGenerator random) {
        var start = new ArrayList<Schedule>();
        for (Survey.Radio radio : survey.radios()) {
            start.add(fromRandomChannel(DwellShares.proportional(survey, radio), random));
        }
        var overlaps = new OverlapTable(survey, start, new NeighborWeights(survey)::of);
        long beforeMs = overlaps.overlapMs();
        long leastWeightedMs = overlaps.weightedMs();
        int[] bestOffsetsMs = overlaps.offsetsMs();
        int iterations = 0;
        for (double p = 1; p > stopProbability; p /= delta) {
            OverlapTable.Edge pair = overlaps.takeWorstPair();
            if (pair == null) break;
            iterations++;
            rotateOneOf(pair, overlaps, p, random);
            if (overlaps.weightedMs() < leastWeightedMs) {
                leastWeightedMs = overlaps.weightedMs();
                bestOffsetsMs = overlaps.offsetsMs();
            }
        }
        settle(overlaps, bestOffsetsMs);
        int[] offsetsMs = overlaps.offsetsMs();
        var schedules = new LinkedHashMap<String, Schedule>();
        for (int i = 0; i < start.size(); i++) {
            schedules.put(survey.radios().get(i).id(), start.get(i).withOffset(offsetsMs[i]));
        }
        return new Plan(schedules, beforeMs, overlaps.overlapMs(), iterations);
    }

    /** Goes back to the best offsets seen, where radios whose neighbours moved after them may still have a gain to take. */
    private static void settle(OverlapTable overlaps, int[] bestOffsetsMs) {
        int[] offsetsMs = overlaps.offsetsMs();
        for (int radio = 0; radio < offsetsMs.length; radio++) {
            overlaps.rotate(radio, bestOffsetsMs[radio] - offsetsMs[radio]);
        }
        for (int pass = 0; pass < SETTLING_PASSES; pass++) {
            for (int radio = 0; radio < offsetsMs.length; radio++) {
                Rotation rotation = overlaps.bestRotation(radio);
                if (rotation.changeMs() < 0) overlaps.rotate(radio, rotation.delayMs());
            }
        }
    }

    private static void rotateOneOf(OverlapTable.Edge pair, OverlapTable overlaps, double p, RandomGenerator random) {
        Rotation first = overlaps.bestRotation(pair.first);
        Rotation second = overlaps.bestRotation(pair.second);
        boolean firstIsBetter = first.changeMs() <= second.changeMs();
        Rotation rotation = firstIsBetter ? first : second;
        if (rotation.changeMs() < 0 || random.nextDouble() < p) {
            overlaps.rotate(firstIsBetter ? pair.first : pair.second, rotation.delayMs());
        }
    }

    private static Schedule fromRandomChannel(Schedule schedule, RandomGenerator random) {
        List<Slot> slots = schedule.slots();
        int offsetMs = 0;
        for (Slot earlier : slots.subList(0, random.nextInt(slots.size()))) offsetMs -= earlier.dwellMs();
        return schedule.withOffset(offsetMs);
    }
}
