package dingo.controller.diagnosis;

import dingo.proto.metrics.Metric;
import dingo.wifi.frame.RadioFacts;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Makes one cause one finding. A full or noisy channel touches every BSS on it, and the finding goes to the one that it
 * touches most. Two BSSes share the air if they have one channel, and the best radio of one hears the other.
 */
final class SharedChannels {
    /** Radios that find about as much noise cannot say which is nearer to it. */
    private static final int NOISE_STEP_PERCENT = 20;

    /** The BSS that a trouble of its channel touches most comes first. */
    static final Comparator<BssState> MOST_TOUCHED_FIRST = Comparator.<BssState>comparingLong(
                    bss -> Math.round(value(bss, Metric.NOISE_AIRTIME, 0) / NOISE_STEP_PERCENT))
            .thenComparingDouble(bss -> value(bss, Metric.OWN_SHARE, value(bss, Metric.OWN_AIRTIME, 0)))
            .thenComparingDouble(bss -> value(bss, Metric.AP_SIGNAL, RadioFacts.NO_DBM))
            .reversed();

    private record Channel(String zone, int mhz) {}

    private final Map<Channel, Set<BssState>> troubled = new HashMap<>();

    SharedChannels(Collection<BssState> bsses) {
        bsses.stream().filter(BssState::hasChannelFinding).forEach(this::add);
    }

    /** Takes a BSS that has just been examined. If its channel's trouble is not yet confirmed, the rest wait for it. */
    void examined(BssState bss) {
        if (bss.hasChannelFinding() || bss.suspectsChannel()) add(bss);
    }

    private void add(BssState bss) {
        troubled.computeIfAbsent(channel(bss), key -> new LinkedHashSet<>()).add(bss);
    }

    /** Whether another BSS already has the finding for this one's air. */
    boolean isCovered(BssState bss) {
        return troubled.getOrDefault(channel(bss), Set.of()).stream()
                .anyMatch(other -> !other.equals(bss) && (hears(other, bss) || hears(bss, other)));
    }

    private static boolean hears(BssState one, BssState other) {
        return other.observers.radios().contains(one.latest.reports.get(0).radio());
    }

    private static Channel channel(BssState bss) {
        return new Channel(bss.zone, bss.latest.mhz);
    }

    private static double value(BssState bss, Metric metric, double otherwise) {
        return bss.latest.values.getOrDefault(metric, otherwise);
    }
}
