package dingo.controller.survey;

import dingo.controller.plan.Survey;
import dingo.proto.schedule.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final List<Survey.Radio> radios = new ArrayList<>();
    private final Map<String, Rates> senders = new HashMap<>();

    public SurveyBuilder(Sampling sampling, List<Focus> foci) {
        this.sampling = sampling;
        this.foci = foci;
    }

    public void add(TrafficSnapshot snapshot) {
        var channelDemand = new ChannelDemand(snapshot, sampling, foci);
        var channels = new ArrayList<Survey.Channel>();
        for (TrafficSnapshot.Channel channel : snapshot.channels) {
            channels.add(channel(snapshot.radio, channel, channelDemand.on(channels.size())));
        }
        radios.add(new Survey.Radio(snapshot.radio, snapshot.switchMs, channels));
    }

    /** A cycle too short for some radio's minimums grows to twice their sum, so that half can follow the traffic. */
    public Survey build(int wantedCycleMs, int minDwellMs, List<Survey.Pair> neighbors) {
        int neededMs = 0;
        for (Survey.Radio radio : radios) {
            neededMs = Math.max(neededMs, radio.channels().size() * radio.shortestSlotMs(minDwellMs));
        }
        int cycleMs = neededMs <= wantedCycleMs ? wantedCycleMs : Math.min(2 * neededMs, Schedule.MAX_CYCLE_MS);
        var weights = new TreeMap<String, Double>();
        senders.forEach((sender, rates) -> {
            double weight = rounded(rates.worth / rates.frames);
            if (weight != 1) weights.put(sender, weight);
        });
        return new Survey(cycleMs, minDwellMs, radios, neighbors, weights);
    }

    private Survey.Channel channel(String radio, TrafficSnapshot.Channel channel, double[] worth) {
        String unknown = "unknown at " + radio + " on " + channel.mhz();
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
            heard.merge(sender, frames, Double::sum);
            Rates rates = senders.computeIfAbsent(sender, key -> new Rates());
            rates.frames += frames / channel.spanMs();
            rates.worth += worth[i];
        }
        heard.replaceAll((sender, frames) -> rounded(frames));
        double demand = Arrays.stream(worth).sum() * channel.spanMs();
        return new Survey.Channel(channel.mhz(), rounded(channel.spanMs()), rounded(demand), heard);
    }

    /** To what a survey file can hold, so that the file gives the same plan. */
    private static double rounded(double figure) {
        return Math.min(Math.rint(figure * 1e6) / 1e6, LARGEST_FIGURE);
    }
}
