package dingo.controller.plan;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Gives each radio the one channel on which it adds most, as if it never left it. That ignores time, so it is cheap
 * enough to anneal, which gets past the swaps that no single radio would make alone.
 */
final class HomeChannels {
    private static final double FIRST_HEAT = 0.05;
    private static final double LAST_HEAT = 0.001;

    private HomeChannels() {}

    /** Returns each radio's channel, by its place among the radio's. */
    static int[] choose(ReceptionModel air, int sweeps, RandomGenerator random) {
        int[] homes = new int[air.links.length];
        double[] missed = air.worth.clone();
        for (ReceptionModel.Links[] channels : air.links) listen(channels[0], missed, true);
        double worthPerRadio = Arrays.stream(air.worth).sum() / Math.max(1, homes.length);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            double heat = worthPerRadio * FIRST_HEAT * Math.pow(LAST_HEAT / FIRST_HEAT, sweep / (sweeps - 1.0));
            for (int radio = 0; radio < homes.length; radio++) {
                ReceptionModel.Links[] channels = air.links[radio];
                listen(channels[homes[radio]], missed, false);
                homes[radio] = draw(channels, missed, heat, random);
                listen(channels[homes[radio]], missed, true);
            }
        }
        return homes;
    }

    /** Adding Gumbel noise and taking the best draws each channel with the Boltzmann weight of its gain. */
    private static int draw(ReceptionModel.Links[] channels, double[] missed, double heat, RandomGenerator random) {
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int channel = 0; channel < channels.length; channel++) {
            int[] transmitters = channels[channel].transmitters();
            if (transmitters.length == 0) continue;
            double[] chances = channels[channel].chances();
            double score = -heat * Math.log(random.nextExponential());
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
