package dingo.controller.plan;

import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import java.util.Arrays;
import java.util.List;

/** For each transmitter and each part of the cycle, the worth of the frames that no radio is expected to capture. */
final class ExpectedMisses {
    final int parts;

    private final Survey survey;
    private final ReceptionModel model;
    private final double[] missed;

    ExpectedMisses(Survey survey, ReceptionModel model, int parts) {
        this.survey = survey;
        this.model = model;
        this.parts = parts;
        missed = new double[model.worth.length * parts];
        Arrays.setAll(missed, i -> model.worth[i / parts]);
    }

    double total() {
        return Arrays.stream(missed).sum() / parts;
    }

    void add(int radio, Schedule schedule) {
        apply(radio, schedule, true);
    }

    void remove(int radio, Schedule schedule) {
        apply(radio, schedule, false);
    }

    /** What a radio that is not yet added would gain, by channel and part. */
    double[][] gains(int radio) {
        double[][] gains = new double[model.links[radio].length][parts];
        for (int channel = 0; channel < gains.length; channel++) {
            int[] transmitters = model.links[radio][channel].transmitters();
            double[] chances = model.links[radio][channel].chances();
            double[] gain = gains[channel];
            for (int i = 0; i < transmitters.length; i++) {
                int row = transmitters[i] * parts;
                for (int part = 0; part < parts; part++) gain[part] += chances[i] * missed[row + part];
            }
        }
        return gains;
    }

    private void apply(int radio, Schedule schedule, boolean adding) {
        double partsPerMs = (double) parts / survey.cycleMs();
        boolean hops = schedule.slots().size() > 1 || !schedule.turns().isEmpty();
        int deafMs = hops ? survey.radios().get(radio).switchMs() : 0;
        List<Integer> frequencies = survey.radios().get(radio).frequencies();
        int startMs = schedule.offsetMs();
        for (Slot slot : schedule.slots()) {
            int channel = frequencies.indexOf(slot.mhz());
            int endMs = startMs + slot.dwellMs();
            double from = (startMs + deafMs) * partsPerMs;
            double to = endMs * partsPerMs;
            for (int part = (int) from; part < to && from < to; part++) {
                double share = Math.min(to, part + 1) - Math.max(from, part);
                scale(model.links[radio][channel], part % parts, share, adding);
            }
            startMs = endMs;
        }
    }

    private void scale(ReceptionModel.Links links, int part, double share, boolean adding) {
        int[] transmitters = links.transmitters();
        double[] chances = links.chances();
        for (int i = 0; i < transmitters.length; i++) {
            double kept = 1 - share * chances[i];
            missed[transmitters[i] * parts + part] *= adding ? kept : 1 / kept;
        }
    }
}
