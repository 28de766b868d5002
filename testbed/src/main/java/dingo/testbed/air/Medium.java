package dingo.testbed.air;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The shared air: what is on it now, who senses that, and which frames spoil each other. */
final class Medium {
    static final int SLOT_US = 9;
    static final int DIFS_US = 34;

    /** A PPDU, and the time until which it asks others to keep quiet. */
    private record Reservation(Ppdu ppdu, long untilUs) {}

    private final EventQueue events;
    private final Propagation propagation;
    private final Consumer<Signal> began;
    private final Consumer<Ppdu> ended;
    private final List<Signal> bursts = new ArrayList<>();
    private final List<Reservation> reservations = new ArrayList<>();
    private long serial;

    Medium(EventQueue events, Propagation propagation, Consumer<Signal> began, Consumer<Ppdu> ended) {
        this.began = began;
        this.events = events;
        this.propagation = propagation;
        this.ended = ended;
    }

    /** When the station may begin to count down its backoff; not after now if it finds all of this spectrum clear. */
    long clearAtUs(Station station, Spectrum wanted) {
        long nowUs = events.nowUs();
        int mhz = wanted.mhz();
        long clearUs = Math.max(nowUs, station.sendingUntilUs + DIFS_US);
        for (Reservation reservation : reservations) {
            Ppdu ppdu = reservation.ppdu;
            boolean onPrimary = ppdu.spectrum.covers(mhz);
            long untilUs = (onPrimary ? reservation.untilUs : ppdu.endUs) + DIFS_US;
            // A frame that began within this slot cannot be sensed yet, which is how neighbours collide.
            if (untilUs <= clearUs || ppdu.startUs > nowUs - SLOT_US) continue;
            double lossDb = ppdu.spectrum.lossIntoDb(onPrimary ? Spectrum.narrow(mhz) : wanted);
            if (Double.isInfinite(lossDb)) continue;
            double dbm = propagation.meanDbm(ppdu.budgets, station.budgets, mhz) - lossDb;
            if (dbm >= (onPrimary ? Signal.PREAMBLE_SENSE_DBM : Signal.ENERGY_SENSE_DBM)) clearUs = untilUs;
        }
        for (Signal burst : bursts) {
            double dbm = propagation.meanDbm(burst.budgets(), station.budgets, mhz);
            if (dbm - burst.spectrum().lossIntoDb(wanted) >= Signal.ENERGY_SENSE_DBM) {
                clearUs = Math.max(clearUs, burst.untilUs() + DIFS_US);
            }
        }
        return clearUs;
    }

    /** Starts a burst of noise, 20 MHz wide. Its source senses nothing and defers to no one. */
    void radiate(LinkBudgets source, int mhz, long lengthUs) {
        long nowUs = events.nowUs();
        var burst = new Signal(source, Spectrum.narrow(mhz), nowUs + lengthUs, false);
        for (Reservation reservation : reservations) {
            if (reservation.ppdu.endUs > nowUs) spoil(reservation.ppdu, burst);
        }
        bursts.add(burst);
        events.after(lengthUs, () -> bursts.remove(burst));
        began.accept(burst);
    }

    List<Signal> underWay() {
        var signals = new ArrayList<>(bursts);
        for (Reservation reservation : reservations) {
            if (reservation.ppdu.endUs > events.nowUs()) signals.add(Signal.of(reservation.ppdu));
        }
        return signals;
    }

    /** Starts a PPDU now, whatever else is on the air, and calls back at its end. */
    void transmit(Station from, List<Mpdu> mpdus, Spectrum spectrum, Rate rate, int reserveUs, Consumer<Ppdu> then) {
        long nowUs = events.nowUs();
        var ppdu = new Ppdu(serial, nowUs, from, mpdus, spectrum, rate);
        Signal signal = Signal.of(ppdu);
        serial += mpdus.size();
        int kept = 0;
        for (int i = 0; i < reservations.size(); i++) {
            Reservation reservation = reservations.get(i);
            if (reservation.untilUs + DIFS_US <= nowUs) continue;
            reservations.set(kept++, reservation);
            Ppdu other = reservation.ppdu;
            if (other.endUs > nowUs && areNear(ppdu, other)) {
                spoil(ppdu, Signal.of(other));
                spoil(other, signal);
            }
        }
        while (reservations.size() > kept) reservations.remove(reservations.size() - 1);
        reservations.add(new Reservation(ppdu, ppdu.endUs + reserveUs));
        for (Signal burst : bursts) spoil(ppdu, burst);
        began.accept(signal);
        from.framesSent += mpdus.size();
        from.sendingUntilUs = ppdu.endUs;
        events.at(ppdu.endUs, () -> {
            ended.accept(ppdu);
            then.accept(ppdu);
        });
    }

    /** A bit for each frame that a station decoded of a PPDU that has just ended, the first frame's being the lowest. */
    long decoded(Station receiver, Ppdu ppdu) {
        if (receiver.sendingUntilUs > ppdu.startUs) return 0;
        double meanDbm = propagation.meanDbm(ppdu.budgets, receiver.budgets, ppdu.spectrum.mhz());
        long bits = 0;
        for (int i = 0; i < ppdu.frames.size(); i++) {
            Transmission frame = ppdu.frames.get(i);
            double milliwatts = 0;
            for (Ppdu.Interferer other : ppdu.interferers) {
                if (!frame.suffers(other)) continue;
                milliwatts += other.share() * propagation.milliwatts(other.budgets(), receiver.budgets);
            }
            double signalDbm = meanDbm + propagation.fadeDb(frame, receiver.budgets.id);
            if (signalDbm - Propagation.floorDbm(milliwatts) >= ppdu.neededSnrDb()) bits |= 1L << i;
        }
        return bits;
    }

    double meanSnrDb(Station from, Station to, int mhz) {
        return propagation.meanDbm(from.budgets, to.budgets, mhz) - Propagation.NOISE_DBM;
    }

    private void spoil(Ppdu ppdu, Signal other) {
        double lossDb = other.spectrum().lossIntoDb(ppdu.spectrum);
        if (Double.isInfinite(lossDb)) return;
        lossDb += Propagation.bandLossDb(ppdu.spectrum.mhz()) + Spectrum.widthDb(ppdu.spectrum.widthMhz());
        ppdu.interferers.add(
                new Ppdu.Interferer(other.budgets(), Propagation.linear(-lossDb), events.nowUs(), other.untilUs()));
    }

    private static boolean areNear(Ppdu first, Ppdu second) {
        return Double.isFinite(first.spectrum.lossIntoDb(second.spectrum))
                && first.budgets.at.metresTo(second.budgets.at) <= 2 * Propagation.RANGE_M;
    }
}
