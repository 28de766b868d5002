package dingo.testbed.air;

import dingo.wifi.frame.MacHeader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The shared air: what is on it now, who senses that, and which frames spoil each other. */
final class Medium {
    static final int SLOT_US = 9;
    static final int DIFS_US = 34;

    /** A frame, and the time until which it asks others to keep quiet. */
    private record Claim(Transmission frame, long untilUs) {}

    private final EventQueue timeline;
    private final Propagation propagation;
    private final Consumer<Signal> began;
    private final Consumer<Transmission> ended;
    private final List<Signal> bursts = new ArrayList<>();
    private final List<Claim> claims = new ArrayList<>();
    private long serial;

    Medium(EventQueue timeline, Propagation propagation, Consumer<Signal> began, Consumer<Transmission> ended) {
        this.began = began;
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
            if (dbm >= (sameChannel ? Signal.PREAMBLE_SENSE_DBM : Signal.ENERGY_SENSE_DBM)) {
                clearUs = untilUs;
            }
        }
        for (Signal burst : bursts) {
            if (burst.isSensed(propagation.meanDbm(burst.emitter(), station.emitter, mhz), mhz)) {
                clearUs = Math.max(clearUs, burst.untilUs() + DIFS_US);
            }
        }
        return clearUs;
    }

    /** Starts a burst of noise as wide as a channel. Its source senses nothing and defers to no one. */
    void radiate(LinkBudgets source, int mhz, long lengthUs) {
        long nowUs = timeline.nowUs();
        var burst = new Signal(source, mhz, nowUs + lengthUs, false);
        for (Claim claim : claims) {
            if (claim.frame.trueUs() > nowUs) spoil(claim.frame, burst);
        }
        bursts.add(burst);
        timeline.after(lengthUs, () -> bursts.remove(burst));
        began.accept(burst);
    }

    List<Signal> underWay() {
        var signals = new ArrayList<>(bursts);
        for (Claim claim : claims) {
            if (claim.frame.trueUs() > timeline.nowUs()) signals.add(Signal.of(claim.frame));
        }
        return signals;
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
        for (Signal burst : bursts) spoil(frame, burst);
        began.accept(Signal.of(frame));
        from.framesSent++;
        from.sendingUntilUs = frame.trueUs();
        timeline.at(frame.trueUs(), () -> {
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

    private static void spoil(Transmission frame, Signal burst) {
        double lossDb = Propagation.overlapLossDb(burst.mhz(), frame.mhz()) + Propagation.bandLossDb(burst.mhz());
        if (Double.isInfinite(lossDb)) return;
        frame.interferers.add(new Transmission.Interferer(burst.emitter(), Propagation.linear(-lossDb)));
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
