package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Shares a cycle among a radio's channels. */
final class DwellShares {
    private DwellShares() {}

    /** Time in proportion to frame rate, with the shortest slot on quiet channels. Equal time if all are silent. */
    static Schedule proportional(Survey survey, Survey.Radio radio) {
        Survey.Radio regular = radio.turns().isEmpty() ? radio : radio.withChannels(busy(survey, radio));
        List<Survey.Channel> channels = regular.channels();
        double[] rates = new double[channels.size()];
        Arrays.setAll(rates, i -> channels.get(i).framesPerMs());
        if (Arrays.stream(rates).sum() == 0) Arrays.fill(rates, 1);
        return regular.schedule(0, share(rates, survey.cycleMs() - radio.turnMs(), floorMs(survey, regular)));
    }

    /** The first channel by demand, and the others whose share is worth a slot. The rest are left to the turns. */
    private static List<Survey.Channel> busy(Survey survey, Survey.Radio radio) {
        List<Survey.Channel> ranked = radio.channels().stream()
                .sorted(Comparator.comparingDouble(Survey.Channel::framesPerMs)
                        .reversed()
                        .thenComparingInt(channel -> -channel.sinceVisitMs()))
                .toList();
        double sharedMs = survey.cycleMs() - radio.turnMs();
        double total = ranked.get(0).framesPerMs();
        int count = 1;
        for (; count < ranked.size(); count++) {
            double rate = ranked.get(count).framesPerMs();
            total += rate;
            if (rate == 0 || sharedMs * rate / total < radio.shortestSlotMs(survey.minDwellMs())) break;
        }
        return ranked.subList(0, count);
    }

    /** The shortest slot that a plan may give the radio. */
    static int floorMs(Survey survey, Survey.Radio radio) {
        return Math.min(
                radio.shortestSlotMs(survey.minDwellMs()),
                (survey.cycleMs() - radio.turnMs()) / radio.channels().size());
    }

    private static int[] share(double[] weights, int cycleMs, int floorMs) {
        double msPerWeight = msPerWeight(weights, cycleMs, floorMs);
        int[] dwellsMs = new int[weights.length];
        // Rounding the running total, not each share, keeps the sum exact.
        double aboveFloorMs = 0;
        int givenMs = 0;
        for (int i = 0; i < weights.length; i++) {
            aboveFloorMs += Math.max(0, weights[i] * msPerWeight - floorMs);
            int extraMs = (int) Math.round(aboveFloorMs) - givenMs;
            dwellsMs[i] = floorMs + extraMs;
            givenMs += extraMs;
        }
        return dwellsMs;
    }

    /** The scale that fills the cycle: the least over every choice of how many of the busiest are off the floor. */
    private static double msPerWeight(double[] weights, int cycleMs, int floorMs) {
        double[] ascending = weights.clone();
        Arrays.sort(ascending);
        double busyWeight = 0;
        double scale = Double.MAX_VALUE;
        for (int floored = ascending.length - 1; floored >= 0; floored--) {
            busyWeight += ascending[floored];
            scale = Math.min(scale, (cycleMs - floored * floorMs) / busyWeight);
        }
        return scale;
    }
}
