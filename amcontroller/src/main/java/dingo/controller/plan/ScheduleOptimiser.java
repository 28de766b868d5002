package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The dwells and phase that gain one radio most, given what each channel is worth in each part of the cycle. Every slot
 * has the shortest dwell plus some of the spare time. The gain is a sum of terms that each depend on one slot's start,
 * so for each phase, dynamic programming over the spare time used so far finds the best.
 */
final class ScheduleOptimiser {
    /** A radio that takes turns is tried on up to so many of its best channels. */
    private static final int MOST_REGULAR_CHANNELS = 3;

    private record Choice(Schedule schedule, double gain) {}

    private final int cycleMs;
    private final int slotsMs;
    private final int floorMs;
    private final int switchMs;
    private final int parts;
    private final double[][] gains;
    private final double[][] gainBefore;
    private final int steps;
    private double bestGain = Double.NEGATIVE_INFINITY;

    private ScheduleOptimiser(Survey survey, Survey.Radio radio, double[][] gains) {
        cycleMs = survey.cycleMs();
        slotsMs = cycleMs - radio.turnMs();
        floorMs = DwellShares.floorMs(survey, radio);
        switchMs = Math.min(radio.switchMs(), floorMs);
        this.gains = gains;
        parts = gains[0].length;
        gainBefore = new double[gains.length][parts + 1];
        for (int channel = 0; channel < gains.length; channel++) {
            for (int part = 0; part < parts; part++) {
                gainBefore[channel][part + 1] = gainBefore[channel][part] + gains[channel][part];
            }
        }
        steps = (int) ((long) (slotsMs - gains.length * floorMs) * parts / cycleMs) + 1;
    }

    static Schedule of(Survey survey, Survey.Radio radio, double[][] gains) {
        if (radio.turns().isEmpty()) return overAll(survey, radio, gains).schedule();
        double[] totals = Arrays.stream(gains)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        List<Integer> ranked = IntStream.range(0, gains.length)
                .boxed()
                .sorted(Comparator.comparingDouble(channel -> -totals[channel]))
                .toList();
        int fitting = (survey.cycleMs() - radio.turnMs()) / radio.shortestSlotMs(survey.minDwellMs());
        return IntStream.rangeClosed(1, Math.min(MOST_REGULAR_CHANNELS, fitting))
                .mapToObj(count -> ranked.stream().limit(count).sorted().toList())
                .map(places -> overAll(
                        survey,
                        radio.withChannels(
                                places.stream().map(radio.channels()::get).toList()),
                        places.stream().map(place -> gains[place]).toArray(double[][]::new)))
                .max(Comparator.comparingDouble(Choice::gain))
                .orElseThrow()
                .schedule();
    }

    private static Choice overAll(Survey survey, Survey.Radio radio, double[][] gains) {
        var optimiser = new ScheduleOptimiser(survey, radio, gains);
        int[] startsMs = optimiser.startsMs();
        int[] dwellsMs = IntStream.range(0, gains.length)
                .map(i -> startsMs[i + 1] - startsMs[i])
                .toArray();
        return new Choice(radio.schedule(startsMs[0], dwellsMs), optimiser.bestGain);
    }

    /** The start of each slot, and the end of the last. */
    private int[] startsMs() {
        int channels = gains.length;
        double[][] atStart = new double[channels][parts + steps];
        for (int channel = 1; channel < channels; channel++) {
            for (int step = 0; step < parts + steps; step++) {
                int ms = stepMs(step) + channel * floorMs;
                atStart[channel][step] = gainUntil(channel - 1, ms) - gainUntil(channel, ms + switchMs);
            }
        }
        double[][] table = new double[channels][steps];
        int bestPhase = 0;
        for (int phase = 0; phase < parts; phase++) {
            double gain = fill(table, atStart, phase)
                    + gainUntil(channels - 1, stepMs(phase) + slotsMs)
                    - gainUntil(0, stepMs(phase) + switchMs);
            if (gain > bestGain) {
                bestGain = gain;
                bestPhase = phase;
            }
        }
        fill(table, atStart, bestPhase);
        int[] startsMs = new int[channels + 1];
        startsMs[0] = stepMs(bestPhase);
        startsMs[channels] = startsMs[0] + slotsMs;
        int step = steps - 1;
        for (int channel = channels - 1; channel > 0; channel--) {
            while (step > 0 && table[channel][step - 1] == table[channel][step]) step--;
            // The last step stands for all of the spare time, which need not be a whole number of steps.
            int wantedMs = step == steps - 1 ? Integer.MAX_VALUE : stepMs(bestPhase + step) + channel * floorMs;
            startsMs[channel] = Math.min(wantedMs, startsMs[channel + 1] - floorMs);
        }
        return startsMs;
    }

    /** Each cell is the most gained by the starts up to a channel's, with at most so many steps of spare time used. */
    private double fill(double[][] table, double[][] atStart, int phase) {
        for (int channel = 1; channel < table.length; channel++) {
            double[] earlier = table[channel - 1];
            double[] own = atStart[channel];
            double[] row = table[channel];
            double most = Double.NEGATIVE_INFINITY;
            for (int step = 0; step < steps; step++) {
                double gain = earlier[step] + own[phase + step];
                if (gain > most) most = gain;
                row[step] = most;
            }
        }
        return table[table.length - 1][steps - 1];
    }

    private int stepMs(int step) {
        return (int) ((long) step * cycleMs / parts);
    }

    /** The gain of listening to a channel from the start of a cycle until a time, which may lie in a later cycle. */
    private double gainUntil(int channel, int ms) {
        double position = (double) (ms % cycleMs) * parts / cycleMs;
        int part = (int) position;
        int cycles = ms / cycleMs;
        return cycles * gainBefore[channel][parts]
                + gainBefore[channel][part]
                + (position - part) * gains[channel][part];
    }
}
