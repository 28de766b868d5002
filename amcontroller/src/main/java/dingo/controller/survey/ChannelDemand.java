package dingo.controller.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What each of one radio's channels is worth, and which flows make it so. */
final class ChannelDemand {
    private final TrafficSnapshot snapshot;
    /** By channel, then by flow. A last place in each row holds what no flow accounts for. */
    private final double[][] worth;

    ChannelDemand(TrafficSnapshot snapshot, Sampling sampling, List<Focus> foci) {
        this.snapshot = snapshot;
        worth = new double[snapshot.channels.size()][];
        Arrays.setAll(worth, at -> ordinary(snapshot.channels.get(at), sampling));
        double ordinary = total(worth);
        for (Focus focus : foci) {
            double[][] matches = matches(focus);
            double matched = total(matches);
            if (matched == 0) continue;
            double scale = focus.weight() * (ordinary > 0 ? ordinary : 1) / matched;
            for (int at = 0; at < worth.length; at++) {
                for (int flow = 0; flow < worth[at].length; flow++) worth[at][flow] += scale * matches[at][flow];
            }
        }
    }

    double[] on(int place) {
        return worth[place];
    }

    private static double[] ordinary(TrafficSnapshot.Channel channel, Sampling sampling) {
        List<Flow> flows = channel.flows();
        double[] parts = Arrays.copyOf(
                flows.stream().mapToDouble(sampling.partsAmong(flows)).toArray(), flows.size() + 1);
        double sum = Arrays.stream(parts).sum();
        double claim = sampling.claim(channel);
        double explained = sum > 0 ? claim * StreamShare.of(channel).explained() : 0;
        for (int i = 0; sum > 0 && i < flows.size(); i++) parts[i] *= explained / sum;
        parts[flows.size()] = claim - explained;
        return parts;
    }

    /** The rates of matching frames. A channel that the filter singles out gets as much again, even in silence. */
    private double[][] matches(Focus focus) {
        double[][] rates = new double[worth.length][];
        var named = new ArrayList<double[]>();
        for (int at = 0; at < rates.length; at++) {
            TrafficSnapshot.Channel channel = snapshot.channels.get(at);
            rates[at] = new double[worth[at].length];
            for (int i = 0; i < channel.flows().size(); i++) {
                Flow flow = channel.flows().get(i);
                if (focus.wants(flow.header(), snapshot.radio, channel.mhz())) {
                    rates[at][i] = flow.frames() / channel.spanMs();
                }
            }
            if (focus.wantsAll(snapshot.radio, channel.mhz())) named.add(rates[at]);
        }
        if (named.size() < rates.length) {
            double heard = total(rates);
            for (double[] row : named) row[row.length - 1] = (heard > 0 ? heard : 1) / named.size();
        }
        return rates;
    }

    private static double total(double[][] table) {
        return Arrays.stream(table).flatMapToDouble(Arrays::stream).sum();
    }
}
