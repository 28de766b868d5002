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
    private record Reservation(Transmission frame, long untilUs) {}

    private final EventQueue events;
    private final Propagation propagation;
    private final Consumer<Signal> began;
    private final Consumer<Transmission> ended;
    private final List<Signal> bursts = new ArrayList<>();
    private final List<Reservation> reservations = new ArrayList<>();
    private long serial;

    Medium(EventQueue events, Propagation propagation, Consumer<Signal> began, Consumer<Transmission> ended) {
        this.began = began;
        this.events = events;
        this.propagation = propagation;
        this.ended = ended;
    }

    /** When the station may begin to count down its backoff; not after now if it finds the channel clear. */
    long clearAtUs(Station station, int mhz) {
        long nowUs = events.nowUs();
        long clearUs = Math.max(nowUs, station.sendingUntilUs + DIFS_US);
        for (Reservation reservation : reservations) {
            Transmission frame = reservation.frame;
            boolean sameChannel = frame.mhz() == mhz;
            long untilUs = (sameChannel ? reservation.untilUs : frame.trueUs()) + DIFS_US;
            // A frame that began within this slot cannot be sensed yet, which is how neighbours collide.
            if (untilUs <= clearUs || frame.startUs() > nowUs - SLOT_US) continue;
            double lossDb = Propagation.overlapLossDb(frame.mhz(), mhz);
            if (Double.isInfinite(lossDb)) continue;
            double dbm = propagation.meanDbm(frame.budgets, station.budgets, mhz) - lossDb;
            if (dbm >= (sameChannel ? Signal.PREAMBLE_SENSE_DBM : Signal.ENERGY_SENSE_DBM)) {
                clearUs = untilUs;
            }
        }
        for (Signal burst : bursts) {
            if (burst.isSensed(propagation.meanDbm(burst.budgets(), station.budgets, mhz), mhz)) {
                clearUs = Math.max(clearUs, burst.untilUs() + DIFS_US);
            }
        }
        return clearUs;
    }

    /** Starts a burst of noise as wide as a channel. Its source senses nothing and defers to no one. */
    void radiate(LinkBudgets source, int mhz, long lengthUs) {
        long nowUs = events.nowUs();
        var burst = new Signal(source, mhz, nowUs + lengthUs, false);
        for (Reservation reservation : reservations) {
            if (reservation.frame.trueUs() > nowUs) spoil(reservation.frame, burst);
        }
        bursts.add(burst);
        events.after(lengthUs, () -> bursts.remove(burst));
        began.accept(burst);
    }

    List<Signal> underWay() {
        var signals = new ArrayList<>(bursts);
        for (Reservation reservation : reservations) {
            if (reservation.frame.trueUs() > events.nowUs()) signals.add(Signal.of(reservation.frame));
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
        long nowUs = events.nowUs();
        Transmission frame = new Transmission(serial++, nowUs, from, header, length, mhz, rate);
        int kept = 0;
        for (int i = 0; i < reservations.size(); i++) {
            Reservation reservation = reservations.get(i);
            if (reservation.untilUs + DIFS_US <= nowUs) continue;
            reservations.set(kept++, reservation);
            if (reservation.frame.trueUs() > nowUs) overlap(frame, reservation.frame);
        }
        while (reservations.size() > kept) reservations.remove(reservations.size() - 1);
        reservations.add(new Reservation(frame, frame.trueUs() + reserveUs));
        for (Signal burst : bursts) spoil(frame, burst);
        began.accept(Signal.of(frame));
        from.framesSent++;
        from.sendingUntilUs = frame.trueUs();
        events.at(frame.trueUs(), () -> {
            ended.accept(frame);
            then.accept(frame);
        });
    }

    /** Whether a station decoded a frame that has just ended. */
    boolean decodes(Station receiver, Transmission frame) {
        if (receiver.sendingUntilUs > frame.startUs()) return false;
        double milliwatts = 0;
        for (Transmission.Interferer other : frame.interferers) {
            milliwatts += other.share() * propagation.milliwatts(other.budgets(), receiver.budgets);
        }
        double signalDbm = propagation.meanDbm(frame.budgets, receiver.budgets, frame.mhz())
                + propagation.fadeDb(frame.serial(), receiver.budgets.id);
        return signalDbm - Propagation.floorDbm(milliwatts) >= frame.rate.neededSnrDb;
    }

    double meanSnrDb(Station from, Station to, int mhz) {
        return propagation.meanDbm(from.budgets, to.budgets, mhz) - Propagation.NOISE_DBM;
    }

    private static void spoil(Transmission frame, Signal burst) {
        double lossDb = Propagation.overlapLossDb(burst.mhz(), frame.mhz()) + Propagation.bandLossDb(burst.mhz());
        if (Double.isInfinite(lossDb)) return;
        frame.interferers.add(new Transmission.Interferer(burst.budgets(), Propagation.linear(-lossDb)));
    }

    private static void overlap(Transmission first, Transmission second) {
        double lossDb = Propagation.overlapLossDb(first.mhz(), second.mhz());
        if (Double.isInfinite(lossDb)) return;
        if (first.budgets.at.metresTo(second.budgets.at) > 2 * Propagation.RANGE_M) return;
        double share = Propagation.linear(-lossDb - Propagation.bandLossDb(first.mhz()));
        first.interferers.add(new Transmission.Interferer(second.budgets, share));
        second.interferers.add(new Transmission.Interferer(first.budgets, share));
    }
}
