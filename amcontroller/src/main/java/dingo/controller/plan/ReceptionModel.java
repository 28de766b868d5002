package dingo.controller.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * What a survey says of the air: how much each transmitter sends, and each radio's chance to decode it on each channel.
 * A transmitter that a radio hears from an adjacent channel simply has a chance on that channel too.
 */
final class ReceptionModel {
    /** Links are mostly either good or nearly dead. These are the chances considered, and how common each is. */
    private static final double[] CHANCES = {0.04, 0.15, 0.35, 0.6, 0.8, 0.97};

    private static final double[] PRIOR = {0.25, 0.15, 0.1, 0.1, 0.1, 0.3};
    /** Frames come in bursts, so a large count is no better evidence of a chance than this one. */
    private static final double MOST_TELLING_COUNT = 40;

    private static final int ROUNDS = 4;

    /** The transmitters that one radio hears on one channel. */
    @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loops, and never compared.
    record Links(int[] transmitters, double[] chances) {}

    private record Count(int radio, int channel, int mhz, double frames, double listenedMs) {}

    private record Link(int transmitter, double chance) {}

    /** Weighted frames a millisecond, by transmitter. */
    final double[] worth;
    /** By radio, then by the channel's place among the radio's. */
    final Links[][] links;

    ReceptionModel(Survey survey) {
        var lists = new ArrayList<List<List<Link>>>();
        for (Survey.Radio radio : survey.radios()) {
            lists.add(radio.channels().stream()
                    .<List<Link>>map(channel -> new ArrayList<>())
                    .toList());
        }
        var worths = new ArrayList<Double>();
        BiConsumer<List<Count>, Double> add = (counts, weight) -> {
            double[] chances = new double[counts.size()];
            double rate = estimate(counts, chances);
            for (int i = 0; i < chances.length; i++) {
                lists.get(counts.get(i).radio()).get(counts.get(i).channel()).add(new Link(worths.size(), chances[i]));
            }
            worths.add(weight * rate);
        };
        var unattributed = new ArrayList<Count>();
        countsByTransmitter(survey, unattributed).forEach((name, counts) -> {
            for (List<Count> band : byBand(counts)) {
                add.accept(band, survey.weights().getOrDefault(name, 1.0));
            }
        });
        for (Count count : unattributed) add.accept(List.of(count), 1.0);
        worth = worths.stream().mapToDouble(Double::doubleValue).toArray();
        links = lists.stream()
                .map(channels -> channels.stream().map(ReceptionModel::pack).toArray(Links[]::new))
                .toArray(Links[][]::new);
    }

    long linkCount() {
        return Arrays.stream(links)
                .flatMap(Arrays::stream)
                .mapToLong(each -> each.chances().length)
                .sum();
    }

    /** Sorted, so that a survey gives the same plan however its maps were filled. */
    private static SortedMap<String, List<Count>> countsByTransmitter(Survey survey, List<Count> unattributed) {
        var counts = new HashMap<String, List<Count>>();
        for (int r = 0; r < survey.radios().size(); r++) {
            List<Survey.Channel> channels = survey.radios().get(r).channels();
            for (int c = 0; c < channels.size(); c++) {
                Survey.Channel channel = channels.get(c);
                if (channel.listenedMs() <= 0) continue;
                for (Map.Entry<String, Double> heard : channel.heard().entrySet()) {
                    if (heard.getValue() <= 0) continue;
                    counts.computeIfAbsent(heard.getKey(), name -> new ArrayList<>())
                            .add(new Count(r, c, channel.mhz(), heard.getValue(), channel.listenedMs()));
                }
                if (channel.heard().isEmpty() && channel.frames() > 0) {
                    unattributed.add(new Count(r, c, channel.mhz(), channel.frames(), channel.listenedMs()));
                }
            }
        }
        counts.forEach((name, data) -> {
            if (name.startsWith(Survey.DATA_FROM)) {
                addUnheardData(survey, data, counts.getOrDefault(name.substring(Survey.DATA_FROM.length()), List.of()));
            }
        });
        return new TreeMap<>(counts);
    }

    /**
     * Data comes in bursts that a brief visit misses. A radio that hears a transmitter's other frames, and is wide
     * enough, has a chance at its data too, which is the smaller the longer it has listened in vain.
     */
    private static void addUnheardData(Survey survey, List<Count> data, List<Count> others) {
        for (Count other : others) {
            Survey.Radio radio = survey.radios().get(other.radio());
            int widthMhz = radio.channels().get(other.channel()).widthMhz();
            boolean isSent = data.stream().anyMatch(count -> count.mhz() == other.mhz());
            boolean isHeard =
                    data.stream().anyMatch(count -> count.mhz() == other.mhz() && count.radio() == other.radio());
            if (isSent && !isHeard && radio.widthFor(widthMhz) == widthMhz) {
                data.add(new Count(other.radio(), other.channel(), other.mhz(), 0, other.listenedMs()));
            }
        }
    }

    private static List<List<Count>> byBand(List<Count> counts) {
        counts.sort(Comparator.comparingInt(Count::mhz));
        var bands = new ArrayList<List<Count>>();
        int from = 0;
        for (int to = 1; to <= counts.size(); to++) {
            if (to < counts.size() && counts.get(to).mhz() - counts.get(to - 1).mhz() < Survey.LEAK_LIMIT_MHZ) continue;
            bands.add(counts.subList(from, to));
            from = to;
        }
        return bands;
    }

    /** Returns a transmitter's rate and fills in the chances, each estimated from the other in turn. */
    private static double estimate(List<Count> counts, double[] chances) {
        double frames = 0;
        double rate = 0;
        for (Count count : counts) {
            if (count.frames() == 0) continue;
            frames += count.frames();
            // The best radio gives the first guess, less the luck that a short listen may have had.
            rate = Math.max(
                    rate,
                    count.frames()
                            * count.frames()
                            / (count.frames() + Math.sqrt(count.frames()))
                            / count.listenedMs());
        }
        for (int round = 0; round < ROUNDS; round++) {
            double heardMs = 0;
            for (int i = 0; i < chances.length; i++) {
                chances[i] = likelyChance(
                        counts.get(i).frames(), rate * counts.get(i).listenedMs());
                heardMs += chances[i] * counts.get(i).listenedMs();
            }
            rate = frames / heardMs;
        }
        return rate;
    }

    /** The mean chance, given that so many frames were heard of so many sent. */
    private static double likelyChance(double heard, double sent) {
        double trust = Math.min(1, MOST_TELLING_COUNT / Math.max(heard, sent));
        double total = 0;
        double mean = 0;
        for (int i = 0; i < CHANCES.length; i++) {
            double expected = CHANCES[i] * sent;
            double fit = heard > 0 ? heard * Math.log(expected / heard) : 0;
            double likelihood = PRIOR[i] * Math.exp(trust * (fit + heard - expected));
            total += likelihood;
            mean += likelihood * CHANCES[i];
        }
        return total > 0 ? mean / total : CHANCES[CHANCES.length - 1];
    }

    private static Links pack(List<Link> list) {
        return new Links(
                list.stream().mapToInt(Link::transmitter).toArray(),
                list.stream().mapToDouble(Link::chance).toArray());
    }
}
