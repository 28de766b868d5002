package dingo.controller.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * How much it matters to keep two neighbours apart. One frame makes a pair, so in a large zone most neighbours are far
 * off and have little in common. If all counted alike, the cheapest way to avoid those many would be to hop in step
 * with the few near by, which hear the same frames.
 */
final class NeighborWeights {
    /** What two radios that hear just the same weigh over all channels, above the 1 of two with nothing known in common. */
    private static final int IDENTICAL_WEIGHT = 4000;

    /** What one radio hears. A source is one transmitter on one tuned channel. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record SourceRates(int[] sources, double[] framesPerMs, int[] channels, double[] totalsPerMs) {}

    private final Map<Integer, Map<String, Integer>> sourcesByChannel = new HashMap<>();
    private final int[] frequencies;
    private int sourceCount;
    private final List<SourceRates> ratesByRadio = new ArrayList<>();
    /** One radio's rates by source, while it is compared with another; otherwise all zero. */
    private final double[] scratch;

    NeighborWeights(Survey survey) {
        frequencies = survey.radios().stream()
                .flatMap(radio -> radio.channels().stream())
                .mapToInt(Survey.Channel::mhz)
                .distinct()
                .sorted()
                .toArray();
        for (Survey.Radio radio : survey.radios()) ratesByRadio.add(sourceRates(radio));
        scratch = new double[sourceCount];
    }

    /**
     * The weights by frequency of two radios, given their places in the survey. A weight follows the frames that both
     * would hear on the channel, since those are what overlap wastes. It is scaled by their share of the channel too,
     * because a frame that a distant pair has in common is likely to reach the radios between them.
     */
    IntUnaryOperator of(int first, int second) {
        SourceRates one = ratesByRadio.get(first);
        SourceRates other = ratesByRadio.get(second);
        double[] both = inCommon(one, other);
        double[] either = new double[both.length];
        Arrays.setAll(either, at -> one.totalsPerMs()[at] + other.totalsPerMs()[at] - both[at]);
        double everywhere = Arrays.stream(either).sum();
        int[] weights = new int[both.length];
        for (int at = 0; at < both.length; at++) {
            double share = both[at] > 0 ? both[at] / either[at] * both[at] / everywhere : 0;
            weights[at] = 1 + (int) Math.round(IDENTICAL_WEIGHT * share);
        }
        return mhz -> weights[Arrays.binarySearch(frequencies, mhz)];
    }

    /** By channel, the rate of the frames that both would hear if both were there. */
    private double[] inCommon(SourceRates one, SourceRates other) {
        for (int i = 0; i < one.sources().length; i++) scratch[one.sources()[i]] = one.framesPerMs()[i];
        double[] both = new double[frequencies.length];
        for (int i = 0; i < other.sources().length; i++) {
            both[other.channels()[i]] += Math.min(scratch[other.sources()[i]], other.framesPerMs()[i]);
        }
        for (int source : one.sources()) scratch[source] = 0;
        return both;
    }

    private SourceRates sourceRates(Survey.Radio radio) {
        List<Survey.Channel> channels = radio.channels().stream()
                .filter(channel -> channel.listenedMs() > 0)
                .toList();
        int size = channels.stream().mapToInt(channel -> channel.heard().size()).sum();
        int[] sources = new int[size];
        double[] framesPerMs = new double[size];
        int[] places = new int[size];
        double[] totalsPerMs = new double[frequencies.length];
        int at = 0;
        for (Survey.Channel channel : channels) {
            Map<String, Integer> known = sourcesByChannel.computeIfAbsent(channel.mhz(), mhz -> new HashMap<>());
            int place = Arrays.binarySearch(frequencies, channel.mhz());
            for (Map.Entry<String, Double> heard : channel.heard().entrySet()) {
                sources[at] = known.computeIfAbsent(heard.getKey(), name -> sourceCount++);
                framesPerMs[at] = heard.getValue() / channel.listenedMs();
                totalsPerMs[place] += framesPerMs[at];
                places[at++] = place;
            }
        }
        return new SourceRates(sources, framesPerMs, places, totalsPerMs);
    }
}
