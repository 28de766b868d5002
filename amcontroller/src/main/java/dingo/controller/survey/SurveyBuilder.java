package dingo.controller.survey;

import dingo.controller.plan.Survey;
import dingo.proto.control.ControlMessage;
import dingo.wifi.channel.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Builds one zone's survey, radio by radio. */
public final class SurveyBuilder {
    private static final double LARGEST_FIGURE = 1e15;

    /** A transmitter's rates, summed over all who hear it. */
    private static final class Rates {
        private double frames;
        private double worth;
    }

    private final Sampling sampling;
    private final List<Focus> foci;
    private final int revisitMs;
    private final List<Survey.Radio> radios = new ArrayList<>();
    private final Map<String, Rates> senders = new HashMap<>();
    /** What one radio has learnt from beacons, the whole zone may use. */
    private final Map<Integer, Integer> widthsByMhz = new HashMap<>();

    private final Set<Integer> named = new HashSet<>();

    public SurveyBuilder(Sampling sampling, List<Focus> foci, int revisitMs, List<TrafficSnapshot> snapshots) {
        this.sampling = sampling;
        this.foci = foci;
        this.revisitMs = revisitMs;
        var secondaries = new HashSet<Integer>();
        for (TrafficSnapshot snapshot : snapshots) {
            named.addAll(snapshot.abilities.named());
            for (ControlMessage.WideChannel wide : snapshot.abilities.wide()) {
                if (Tuning.WIDTHS.contains(wide.widthMhz())) widthsByMhz.merge(wide.mhz(), wide.widthMhz(), Math::max);
            }
        }
        widthsByMhz.forEach((mhz, widthMhz) ->
                secondaries.addAll(Tuning.widest(mhz, widthMhz).secondaries()));
        secondaries.removeAll(widthsByMhz.keySet());
        for (TrafficSnapshot snapshot : snapshots) add(snapshot.withoutControlFramesOn(secondaries));
    }

    private void add(TrafficSnapshot snapshot) {
        var channelDemand = new ChannelDemand(snapshot, sampling, foci);
        var channels = new ArrayList<Survey.Channel>();
        var worths = new TreeMap<Integer, Map<String, Double>>();
        for (TrafficSnapshot.Channel channel : snapshot.channels) {
            var bySender = new HashMap<String, Double>();
            worths.put(channel.mhz(), bySender);
            channels.add(channel(snapshot.radio, channel, channelDemand.on(channels.size()), bySender));
        }
        if (sampling.passesOverQuietChannels()) channels.replaceAll(channel -> withoutLeaks(channel, worths));
        TrafficSnapshot.Abilities abilities = snapshot.abilities;
        boolean takesTurns = abilities.takesTurns() && sampling.passesOverQuietChannels();
        radios.add(new Survey.Radio(
                snapshot.radio, abilities.switchMs(), channels, abilities.widthsMhz(), takesTurns ? revisitMs : 0, 0));
    }

    public Survey build(int wantedCycleMs, int minDwellMs, List<Survey.Pair> neighbors) {
        List<Survey.Radio> timed = OwnCycles.assign(radios, wantedCycleMs, minDwellMs);
        int cycleMs = timed.stream()
                .mapToInt(radio -> radio.ownCycleMs() > 0 ? radio.ownCycleMs() : wantedCycleMs)
                .min()
                .orElse(wantedCycleMs);
        var weights = new TreeMap<String, Double>();
        senders.forEach((sender, rates) -> {
            double weight = rounded(rates.worth / rates.frames);
            if (weight != 1) weights.put(sender, weight);
        });
        return new Survey(cycleMs, minDwellMs, timed, neighbors, weights);
    }

    private Survey.Channel channel(
            String radio, TrafficSnapshot.Channel channel, double[] worth, Map<String, Double> bySender) {
        String unknown = "unknown at " + radio + " on " + channel.mhz();
        int widthMhz = widthsByMhz.getOrDefault(channel.mhz(), Tuning.NARROW_MHZ);
        var share = StreamShare.of(channel);
        var heard = new TreeMap<String, Double>();
        List<Flow> flows = channel.flows();
        for (int i = 0; i <= flows.size(); i++) {
            boolean isFlow = i < flows.size();
            double frames = isFlow ? flows.get(i).frames() * share.scale() : channel.frames() * (1 - share.explained());
            // What is wanted but has not been counted needs a frame to carry its weight.
            if (frames == 0 && worth[i] > 0) frames = 1;
            if (frames == 0) continue;
            String sender = isFlow ? flows.get(i).sender(unknown) : unknown;
            // A narrow radio hears a wide network's beacons and control frames, and none of its data.
            if (isFlow && widthMhz > Tuning.NARROW_MHZ && flows.get(i).isData()) sender = Survey.DATA_FROM + sender;
            heard.merge(sender, frames, Double::sum);
            bySender.merge(sender, worth[i], Double::sum);
            Rates rates = senders.computeIfAbsent(sender, key -> new Rates());
            rates.frames += frames / channel.spanMs();
            rates.worth += worth[i];
        }
        heard.replaceAll((sender, frames) -> rounded(frames));
        double demand = Arrays.stream(worth).sum() * channel.spanMs();
        return new Survey.Channel(
                channel.mhz(),
                rounded(channel.spanMs()),
                rounded(demand),
                heard,
                widthMhz,
                channel.sinceVisitMs(),
                named.contains(channel.mhz()));
    }

    /** A transmitter that the radio hears better on an adjacent channel only leaks into this one, and earns it no time. */
    private static Survey.Channel withoutLeaks(
            Survey.Channel channel, NavigableMap<Integer, Map<String, Double>> worths) {
        int mhz = channel.mhz();
        var adjacent = worths.subMap(mhz - Survey.LEAK_LIMIT_MHZ, false, mhz + Survey.LEAK_LIMIT_MHZ, false)
                .values();
        double leaked = worths.getOrDefault(mhz, Map.of()).entrySet().stream()
                .filter(own ->
                        adjacent.stream().anyMatch(other -> other.getOrDefault(own.getKey(), 0.0) > own.getValue()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
        return channel.withFrames(rounded(Math.max(0, channel.frames() - leaked * channel.listenedMs())));
    }

    /** To what a survey file can hold, so that the file gives the same plan. */
    private static double rounded(double figure) {
        return Math.min(Math.rint(figure * 1e6) / 1e6, LARGEST_FIGURE);
    }
}
