package dingo.testbed.air;

import dingo.proto.frame.MacHeader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The shared air: what is on it now, who senses that, and which frames spoil each other. */
final class Medium {
    static final int SLOT_US = 9;
    static final int DIFS_US = 34;

    private static final int PREAMBLE_SENSE_DBM = -82;
    private static final int ENERGY_SENSE_DBM = -62;

    /** A frame, and the time until which it asks others to keep quiet. */
    private record Claim(Transmission frame, long untilUs) {}

    private final Timeline timeline;
    private final Propagation propagation;
    private final Consumer<Transmission> ended;
    private final List<Claim> claims = new ArrayList<>();
    private long serial;

    Medium(Timeline timeline, Propagation propagation, Consumer<Transmission> ended) {
        this.timeline = timeline;
        this.propagation = propagation;
        this.ended = ended;
    }

    /** When the station may begin to count down its backoff; not after now if it finds the channel clear. */
    long clearAtUs(Station station, int mhz) {
        long nowUs = timeline.nowUs();
        long clearUs = Math.max(nowUs, station.sendingUntilUs + DIFS_US);
        for (Claim claim : claims) {
            Transmission frame = claim.frame;
            boolean sameChannel = frame.mhz() == mhz;
            long untilUs = (sameChannel ? claim.untilUs : frame.trueUs()) + DIFS_US;
            // A frame that began within this slot cannot be sensed yet, which is how neighbours collide.
            if (untilUs <= clearUs || frame.startUs() > nowUs - SLOT_US) continue;
            double lossDb = Propagation.overlapLossDb(frame.mhz(), mhz);
            if (Double.isInfinite(lossDb)) continue;
            double dbm = propagation.meanDbm(frame.emitter, station.emitter, mhz) - lossDb;
            if (dbm >= (sameChannel ? PREAMBLE_SENSE_DBM : ENERGY_SENSE_DBM)) clearUs = untilUs;
        }
        return clearUs;
    }

    /** Starts a frame now, whatever else is on the air, and calls back at its end. */
    void transmit(
            Station from,
            MacHeader header,
            int length,
            int mhz,
            Rate rate,
            int reserveUs,
            Consumer<Transmission> then) {
        long nowUs = timeline.nowUs();
        Transmission frame = new Transmission(serial++, nowUs, from, header, length, mhz, rate);
        int kept = 0;
        for (int i = 0; i < claims.size(); i++) {
            Claim claim = claims.get(i);
            if (claim.untilUs + DIFS_US <= nowUs) continue;
            claims.set(kept++, claim);
            if (claim.frame.trueUs() > nowUs) overlap(frame, claim.frame);
        }
        while (claims.size() > kept) claims.remove(claims.size() - 1);
        claims.add(new Claim(frame, frame.trueUs() + reserveUs));
        from.sendingUntilUs = frame.trueUs();
        timeline.after(frame.trueUs() - nowUs, () -> {
            ended.accept(frame);
            then.accept(frame);
        });
    }

    /** Whether a station decoded a frame that has just ended. */
    boolean decodes(Station receiver, Transmission frame) {
        if (receiver.sendingUntilUs > frame.startUs()) return false;
        double milliwatts = 0;
        for (Transmission.Interferer other : frame.interferers) {
            milliwatts += other.share() * propagation.milliwatts(other.emitter(), receiver.emitter);
        }
        double signalDbm = propagation.meanDbm(frame.emitter, receiver.emitter, frame.mhz())
                + propagation.fadeDb(frame.serial(), receiver.emitter.id);
        return signalDbm - Propagation.floorDbm(milliwatts) >= frame.rate.neededSnrDb;
    }

    double meanSnrDb(Station from, Station to, int mhz) {
        return propagation.meanDbm(from.emitter, to.emitter, mhz) - Propagation.NOISE_DBM;
    }

    private static void overlap(Transmission first, Transmission second) {
        double lossDb = Propagation.overlapLossDb(first.mhz(), second.mhz());
        if (Double.isInfinite(lossDb)) return;
        if (first.emitter.at.metresTo(second.emitter.at) > 2 * Propagation.RANGE_M) return;
        double share = Propagation.linear(-lossDb - Propagation.bandLossDb(first.mhz()));
        first.interferers.add(new Transmission.Interferer(second.emitter, share));
        second.interferers.add(new Transmission.Interferer(first.emitter, share));
    }
}
