package dingo.proto.events;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.MacAddress;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Counts the BSSIDs on a channel that seem to be one transmitter's. Many networks alone are no flood: a crowded place has
 * them too, each access point with its own signal and its own clock.
 */
final class BeaconFloodDetector {
    /** An honest radio serves up to so many. */
    private static final int BSSES_OF_ONE_RADIO = 16;
    /** Distant access points all arrive just above the noise, so only a stronger signal tells by itself. */
    private static final int NEAR_DBM = -60;

    private static final long ONE_CLOCK_US = 100 * Micros.MILLISECOND;
    /** Access points that were switched on together have nearly one clock, so it takes this many times more. */
    private static final int CLOCK_ALONE = 4;
    /** With no sign of one transmitter, it takes more beacons than a channel has room for. */
    private static final int NO_SIGN = 10;

    private BeaconFloodDetector() {}

    /** Takes all that beaconed on one channel in a period. */
    static Optional<ControlMessage.Attack> examine(int mhz, List<BeaconSender> senders) {
        if (senders.size() <= BSSES_OF_ONE_RADIO) return Optional.empty();
        Cluster signal = oneSignal(senders.stream());
        Cluster near = oneSignal(senders.stream().filter(sender -> sender.dbm >= NEAR_DBM));
        int clock = oneClock(senders);
        int both =
                oneClock(senders.stream().filter(sender -> isAt(sender, signal)).toList());
        Cluster source = near.size() >= both ? near : signal;
        int count = Math.max(Math.max(near.size(), both), Math.max(clock / CLOCK_ALONE, senders.size() / NO_SIGN));
        if (count <= BSSES_OF_ONE_RADIO) return Optional.empty();
        var signs = new Signs().put(Sign.ADDRESSES, senders.size());
        if (source.size() > BSSES_OF_ONE_RADIO) {
            signs.put(Sign.ONE_SIGNAL, source.size()).put(Sign.SIGNAL, source.middle());
        }
        if (clock > BSSES_OF_ONE_RADIO) signs.put(Sign.ONE_CLOCK, clock);
        // The newest address at the source's signal is the least likely to be an honest network's.
        BeaconSender named = Collections.max(
                senders,
                Comparator.comparing((BeaconSender sender) -> isAt(sender, source))
                        .thenComparingLong(sender -> sender.firstUs));
        return signs.of(AttackKind.BEACON_FLOOD, named.bssid, mhz, MacAddress.NONE, count);
    }

    private static Cluster oneSignal(Stream<BeaconSender> senders) {
        return Cluster.largest(
                senders.filter(sender -> !Double.isNaN(sender.dbm)).mapToLong(sender -> Math.round(sender.dbm)),
                Cluster.ONE_SIGNAL_DB);
    }

    private static boolean isAt(BeaconSender sender, Cluster signal) {
        return Math.abs(sender.dbm - signal.middle()) <= Cluster.ONE_SIGNAL_DB / 2.0;
    }

    /** A forger's clock runs, or stands still at what its template holds. */
    private static int oneClock(List<BeaconSender> senders) {
        List<BeaconSender> stamped =
                senders.stream().filter(sender -> sender.stamped).toList();
        return Math.max(
                Cluster.largest(stamped.stream().mapToLong(each -> each.timestampUs - each.heardUs), ONE_CLOCK_US)
                        .size(),
                Cluster.largest(stamped.stream().mapToLong(each -> each.timestampUs), ONE_CLOCK_US)
                        .size());
    }
}
