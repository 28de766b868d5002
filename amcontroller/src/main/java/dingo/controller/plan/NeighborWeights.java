package dingo.controller.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How much it matters to keep two neighbours apart. One frame makes a pair, so in a large zone most neighbours are far
 * off and have little in common. If all counted alike, the cheapest way to avoid those many would be to hop in step
 * with the few near by, which hear the same frames.
 */
final class NeighborWeights {
    /** What two radios that hear just the same weigh, above the 1 of two with nothing known in common. */
    private static final int IDENTICAL_WEIGHT = 1000;

    /** What one radio hears. A source is one transmitter on one tuned channel. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record SourceRates(int[] sources, double[] framesPerMs, double totalPerMs) {}

    private final Map<Integer, Map<String, Integer>> sourcesByChannel = new HashMap<>();
    private int sourceCount;
    private final List<SourceRates> ratesByRadio = new ArrayList<>();
    /** One radio's rates by source, while it is compared with another; otherwise all zero. */
    private final double[] scratch;

    NeighborWeights(Survey survey) {
        for (Survey.Radio radio : survey.radios()) ratesByRadio.add(sourceRates(radio));
        scratch = new double[sourceCount];
    }

    /**
     * The weight of two radios, by their places in the survey. The share is squared because a frame that a distant pair
     * has in common is likely to reach the radios between them too.
     */
    int weight(int first, int second) {
        double share = shareInCommon(ratesByRadio.get(first), ratesByRadio.get(second));
        return 1 + (int) Math.round(IDENTICAL_WEIGHT * share * share);
    }

    /** Of the frames that either would hear on a channel that they were both on, the share that both would. */
    private double shareInCommon(SourceRates one, SourceRates other) {
        for (int i = 0; i < one.sources().length; i++) scratch[one.sources()[i]] = one.framesPerMs()[i];
        double both = 0;
        for (int i = 0; i < other.sources().length; i++) {
            both += Math.min(scratch[other.sources()[i]], other.framesPerMs()[i]);
        }
        for (int source : one.sources()) scratch[source] = 0;
        return both > 0 ? both / (one.totalPerMs() + other.totalPerMs() - both) : 0;
    }

    private SourceRates sourceRates(Survey.Radio radio) {
        List<Survey.Channel> channels = radio.channels().stream()
                .filter(channel -> channel.listenedMs() > 0)
                .toList();
        int size = channels.stream().mapToInt(channel -> channel.heard().size()).sum();
        int[] sources = new int[size];
        double[] framesPerMs = new double[size];
        int at = 0;
        for (Survey.Channel channel : channels) {
            Map<String, Integer> known = sourcesByChannel.computeIfAbsent(channel.mhz(), mhz -> new HashMap<>());
            for (Map.Entry<String, Double> heard : channel.heard().entrySet()) {
                sources[at] = known.computeIfAbsent(heard.getKey(), name -> sourceCount++);
                framesPerMs[at++] = heard.getValue() / channel.listenedMs();
            }
        }
        return new SourceRates(sources, framesPerMs, Arrays.stream(framesPerMs).sum());
    }
}
