package dingo.testbed.experiment;

import dingo.runtime.core.Micros;
import dingo.testbed.air.Transmission;
import dingo.testbed.air.Transmitter;
import dingo.wifi.frame.MacAddress;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which transmitters one set of radios heard in a span, and when it first heard each newcomer. */
final class TransmitterDiscovery {
    /** A newcomer that stays longer is there to be found, and must not sway the share of frames captured. */
    private static final long COUNTED_US = 11 * Micros.SECOND;

    final CapturedFrames captured;
    private final TimeSpan span;
    private final Map<Transmitter, Long> arrivalsUs;
    private final Map<Transmitter, Double> delaysS = new HashMap<>();
    private final BitSet seen = new BitSet();

    TransmitterDiscovery(TimeSpan span, Map<Transmitter, Long> arrivalsUs) {
        this.span = span;
        this.arrivalsUs = arrivalsUs;
        captured = new CapturedFrames(span);
    }

    void addCopy(Transmission frame) {
        Long arrivalUs = arrivalsUs.get(frame.sender());
        if (arrivalUs == null || frame.trueUs() - arrivalUs <= COUNTED_US) {
            captured.addCopy(frame.serial(), frame.trueUs());
        }
        // An ACK or a CTS does not say who sent it.
        if (!span.contains(frame.trueUs()) || seen.get(frame.sender().id())) return;
        if (frame.header().transmitter() == MacAddress.NONE) return;
        seen.set(frame.sender().id());
        if (arrivalUs != null) delaysS.put(frame.sender(), (double) (frame.trueUs() - arrivalUs) / Micros.SECOND);
    }

    /** The share of the other's transmitters that are among these. */
    double shareOfTransmitters(TransmitterDiscovery audible) {
        var both = (BitSet) seen.clone();
        both.and(audible.seen);
        return (double) both.cardinality() / audible.seen.cardinality();
    }

    double shareOfFrames(TransmitterDiscovery audible) {
        return (double) captured.frames() / audible.captured.frames();
    }

    /** Seconds from arrival, for each newcomer that the other heard; infinite for one that these radios missed. */
    List<Double> delaysS(TransmitterDiscovery audible) {
        return audible.delaysS.keySet().stream()
                .map(newcomer -> delaysS.getOrDefault(newcomer, Double.POSITIVE_INFINITY))
                .toList();
    }
}
