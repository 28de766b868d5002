package dingo.controller.diagnosis;

import dingo.proto.metrics.Metric;
import dingo.wifi.frame.RadioFacts;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Makes one cause one finding, in one period. A full or noisy channel touches every BSS on it, and the finding goes to
 * the one that it touches most. Two BSSes share the air if they have one channel, and the best radio of one hears the other.
 */
final class SharedChannels {
    /** Radios that find about as much noise cannot say which is nearer to it. */
    private static final int NOISE_STEP_PERCENT = 20;
    /** A BSS whose channel is so much less busy than another's is not touched by that one's trouble. */
    private static final int UNTOUCHED_PERCENT = 20;

    private static final int MOST_NAMED = 16;

    /** Traffic that one radio decodes is noise to a more distant one, so those that hear mostly traffic come first. */
    static final Comparator<BssState> MOST_TOUCHED_FIRST = Comparator.<BssState, Boolean>comparing(
                    bss -> value(bss, Metric.TRAFFIC_SHARE, 0) > 50)
            .thenComparingLong(bss -> value(bss, Metric.TRAFFIC_SHARE, 0) > 50
                    ? 0
                    : Math.round(value(bss, Metric.NOISE_AIRTIME, 0) / NOISE_STEP_PERCENT))
            .thenComparingDouble(bss -> value(bss, Metric.OWN_SHARE, value(bss, Metric.OWN_AIRTIME, 0)))
            .thenComparingDouble(bss -> value(bss, Metric.AP_SIGNAL, RadioFacts.NO_DBM))
            .reversed();

    private record Channel(String zone, int mhz) {}

    private final Map<Channel, Set<BssState>> troubled = new HashMap<>();
    private final Map<Channel, List<BssState>> heard;

    /** @param heard those of {@code all} that were reported in this period */
    SharedChannels(Collection<BssState> all, Collection<BssState> heard) {
        this.heard = heard.stream().collect(Collectors.groupingBy(SharedChannels::channel));
        all.stream().filter(BssState::hasChannelFinding).forEach(this::add);
    }

    /** Takes a BSS that has just been examined. If its channel's trouble is not yet confirmed, the rest wait for it. */
    void examined(BssState bss) {
        if (bss.channelTroubles().findAny().isPresent()) add(bss);
    }

    /** Whether another BSS has a trouble that accounts for this kind here. Interference accounts for no congestion. */
    boolean covers(BssState bss, String kind) {
        return troubled.getOrDefault(channel(bss), Set.of()).stream()
                .filter(other -> shareAir(bss, other))
                .flatMap(BssState::channelTroubles)
                .anyMatch(cause -> !(cause.equals("interference") && kind.equals("congestion")));
    }

    /** The other BSSes that find the channel about as busy. */
    List<String> touchedWith(BssState bss) {
        double least = value(bss, Metric.AIRTIME, Double.NaN) - UNTOUCHED_PERCENT;
        return heard.getOrDefault(channel(bss), List.of()).stream()
                .filter(other -> shareAir(bss, other) && !other.latest.isDeviceToDevice())
                .filter(other -> value(other, Metric.AIRTIME, Double.NaN) >= least)
                .limit(MOST_NAMED)
                .map(other -> other.bssid)
                .sorted()
                .toList();
    }

    private void add(BssState bss) {
        troubled.computeIfAbsent(channel(bss), key -> new LinkedHashSet<>()).add(bss);
    }

    private static boolean shareAir(BssState one, BssState other) {
        return !one.equals(other) && (hears(one, other) || hears(other, one));
    }

    private static boolean hears(BssState one, BssState other) {
        return !one.latest.reports.isEmpty()
                && other.observers.radios().contains(one.latest.reports.get(0).radio());
    }

    private static Channel channel(BssState bss) {
        return new Channel(bss.zone, bss.latest.mhz);
    }

    private static double value(BssState bss, Metric metric, double otherwise) {
        return bss.latest.values.getOrDefault(metric, otherwise);
    }
}
