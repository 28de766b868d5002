package dingo.testbed.experiment;

import dingo.testbed.air.Capabilities;
import dingo.testbed.air.Equipment;
import dingo.testbed.air.Site;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Where someone who knows a site's busy channels, their widths and the radios would leave each radio. */
final class FixedChannels {
    private FixedChannels() {}

    /** A channel for each monitor. */
    static int[] of(Site site) {
        return site.equipment() == Equipment.LEGACY ? dealtInTurn(site) : dealtByAbility(site);
    }

    private static int[] dealtInTurn(Site site) {
        return IntStream.range(0, site.monitors())
                .map(monitor -> monitor / site.floors() + monitor % site.floors())
                .map(turn -> site.apChannels().get(turn % site.apChannels().size()))
                .toArray();
    }

    /**
     * The radios with the least choice choose first. Of the channels that it can hear at their full width, each takes
     * the one with the fewest radios; then that with the fewest on its own floor, and then the widest.
     */
    private static int[] dealtByAbility(Site site) {
        int[] channels = new int[site.monitors()];
        List<Integer> order = IntStream.range(0, site.monitors())
                .boxed()
                .sorted(Comparator.comparingInt(
                        monitor -> choices(site, monitor).size()))
                .toList();
        for (int monitor : order) {
            Comparator<Integer> byNeed = Comparator.<Integer>comparingLong(mhz -> count(channels, mhz, other -> true))
                    .thenComparingLong(mhz -> count(channels, mhz, other -> (other - monitor) % site.floors() == 0))
                    .thenComparingInt(mhz -> -site.widthMhz(mhz));
            channels[monitor] = Collections.min(choices(site, monitor), byNeed);
        }
        return channels;
    }

    private static List<Integer> choices(Site site, int monitor) {
        Capabilities radio = site.monitorModel(monitor).capabilities();
        return site.apChannels().stream()
                .filter(mhz -> radio.hasBandOf(mhz) && radio.widthMhz() >= site.widthMhz(mhz))
                .toList();
    }

    private static long count(int[] channels, int mhz, IntPredicate monitors) {
        return IntStream.range(0, channels.length)
                .filter(monitors.and(monitor -> channels[monitor] == mhz))
                .count();
    }
}
