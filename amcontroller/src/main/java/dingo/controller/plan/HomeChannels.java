package dingo.controller.plan;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Gives each radio the one channel on which it adds most, as if it never left it. That ignores time, so it is cheap
 * enough to anneal, which gets past the swaps that no single radio would make alone.
 */
final class HomeChannels {
    private static final double FIRST_TEMPERATURE = 0.05;
    private static final double LAST_TEMPERATURE = 0.001;

    private HomeChannels() {}

    /** Returns each radio's channel, by its place among the radio's. */
    static int[] choose(ReceptionModel model, int sweeps, RandomGenerator random) {
        int[] homes = new int[model.links.length];
        double[] missed = model.worth.clone();
        for (ReceptionModel.Links[] channels : model.links) listen(channels[0], missed, true);
        double worthPerRadio = Arrays.stream(model.worth).sum() / Math.max(1, homes.length);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            double temperature = worthPerRadio
                    * FIRST_TEMPERATURE
                    * Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, sweep / (sweeps - 1.0));
            for (int radio = 0; radio < homes.length; radio++) {
                ReceptionModel.Links[] channels = model.links[radio];
                listen(channels[homes[radio]], missed, false);
                homes[radio] = draw(channels, missed, temperature, random);
                listen(channels[homes[radio]], missed, true);
            }
        }
        return homes;
    }

    /** Adding Gumbel noise and taking the best draws each channel with the Boltzmann weight of its gain. */
    private static int draw(
            ReceptionModel.Links[] channels, double[] missed, double temperature, RandomGenerator random) {
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int channel = 0; channel < channels.length; channel++) {
            int[] transmitters = channels[channel].transmitters();
            if (transmitters.length == 0) continue;
            double[] chances = channels[channel].chances();
            double score = -temperature * Math.log(random.nextExponential());
            for (int i = 0; i < transmitters.length; i++) score += missed[transmitters[i]] * chances[i];
            if (score > bestScore) {
                best = channel;
                bestScore = score;
            }
        }
        return best;
    }

    private static void listen(ReceptionModel.Links links, double[] missed, boolean begin) {
        int[] transmitters = links.transmitters();
        double[] chances = links.chances();
        for (int i = 0; i < transmitters.length; i++) {
            missed[transmitters[i]] *= begin ? 1 - chances[i] : 1 / (1 - chances[i]);
        }
    }
}
