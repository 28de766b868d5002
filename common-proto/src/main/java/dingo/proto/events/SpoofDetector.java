package dingo.proto.events;

import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Subtypes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Notices two senders behind one address, by two sequence counters that take turns. A gap alone proves nothing: the
 * radio hops and misses frames, and senders restart.
 *
 * <p>An honest sender keeps many counters, so only frames that must share one are compared:
 *
 * <ul>
 *   <li>its beacons, which shows a twin access point;
 *   <li>its data of one priority to one receiver, or if it may be forwarding, only where the counters differ in signal too;
 *   <li>a run of deauthentications or disassociations with its other management frames, and with its beacons too once it
 *       has been seen to number both from one counter.
 * </ul>
 *
 * Of twins and of forged data, the frames of both senders are abnormal, since numbers cannot tell which is the true
 * one. One instance serves one radio, on one thread. It follows {@value #STREAMS} streams and forgets the stalest.
 */
public final class SpoofDetector {
    private static final int STREAMS = 2048;
    private static final int WAYS = 4;

    private static final int PROBE_REQUEST = 4;
    private static final int BEACON = 8;
    private static final int ACTION_NO_ACK = 14;

    private static final long BEACONS = -1;
    private static final long DISCONNECTIONS = -2;

    private final SequenceCounters[] streams = new SequenceCounters[STREAMS];

    public SpoofDetector() {
        Arrays.setAll(streams, unused -> new SequenceCounters());
    }

    /** Call it once for each frame that is not corrupt, in the order heard. */
    public boolean isAbnormal(MacHeader header, int dbm, long timeUs) {
        int number = header.sequence();
        // Some drivers leave 0 in frames that they do not number.
        if (number <= 0 || header.retry() || header.fragment() != 0) return false;
        if (header.type() == MacHeader.MANAGEMENT) return isAbnormalManagement(header, number, timeUs);
        // Frames with no data may carry any number.
        if (!Subtypes.carriesData(header)) return false;
        SequenceCounters data = stream(header.transmitter(), (header.receiver() << 5) | (header.tid() + 1), timeUs);
        data.add(number, dbm, timeUs, true);
        // A mesh node or a repeater numbers what it forwards apart from its own.
        boolean mayForward = !MacAddress.isStation(header.receiver()) || (header.toDs() && header.fromDs());
        return data.isContested(timeUs) && (!mayForward || data.hasTwoSignals());
    }

    private boolean isAbnormalManagement(MacHeader header, int number, long timeUs) {
        int subtype = header.subtype();
        // Scans restart or randomise their numbers, and beamforming reports are numbered by the hardware.
        if (subtype == PROBE_REQUEST || subtype == ACTION_NO_ACK) return false;
        long sender = header.transmitter();
        if (subtype == BEACON) {
            SequenceCounters beacons = stream(sender, BEACONS, timeUs);
            beacons.add(number, RadioFacts.NO_DBM, timeUs, false);
            if (beacons.numbersManagement) interrupt(sender, number);
            return beacons.isContested(timeUs);
        }
        if (Subtypes.endsAssociation(header)) {
            return stream(sender, DISCONNECTIONS, timeUs).addDisconnection(number, timeUs);
        }
        SequenceCounters beacons = find(sender, BEACONS);
        if (beacons != null) beacons.compareManagement(number, timeUs);
        interrupt(sender, number);
        return false;
    }

    private void interrupt(long sender, int number) {
        SequenceCounters disconnections = find(sender, DISCONNECTIONS);
        if (disconnections != null) disconnections.interrupt(number);
    }

    private @Nullable SequenceCounters find(long sender, long kind) {
        int first = firstWay(sender, kind);
        for (int at = first; at < first + WAYS; at++) {
            if (streams[at].is(sender, kind)) return streams[at];
        }
        return null;
    }

    private SequenceCounters stream(long sender, long kind, long timeUs) {
        SequenceCounters known = find(sender, kind);
        if (known != null) return known;
        int first = firstWay(sender, kind);
        SequenceCounters stalest = streams[first];
        for (int at = first + 1; at < first + WAYS; at++) {
            if (streams[at].keepUntilUs() < stalest.keepUntilUs()) stalest = streams[at];
        }
        stalest.become(sender, kind, timeUs);
        return stalest;
    }

    private static int firstWay(long sender, long kind) {
        long hash = (sender * 0x9e3779b97f4a7c15L + kind) * 0xbf58476d1ce4e5b9L;
        return (int) (hash >>> 40) & (STREAMS - WAYS);
    }
}
