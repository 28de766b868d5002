package dingo.controller.joins;

import dingo.proto.metrics.Metric;
import java.util.List;

/**
 * What goes wrong with one client's joins.
 *
 * @param bssid the access point whose finding it is
 * @param metric the one that counts it
 * @param joins never empty, and in order of time: the failures, or for {@link Metric#ROAMS} the associations
 */
public record JoinTrouble(String bssid, Metric metric, int count, List<Join> joins) {
    public Join last() {
        return joins.get(joins.size() - 1);
    }

    /** The channel of the access point whose finding it is. */
    public int mhz() {
        return joins.stream()
                .filter(join -> join.bssid().equals(bssid))
                .mapToInt(Join::mhz)
                .max()
                .orElseThrow();
    }

    public long startUs() {
        return joins.get(0).startUs();
    }
}
