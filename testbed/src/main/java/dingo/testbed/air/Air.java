package dingo.testbed.air;

import dingo.runtime.core.Micros;
import java.util.ArrayList;
import java.util.List;

/**
 * The air of one site, repeatable from a seed. Radios only listen: however many are added and however they are tuned,
 * the traffic is the same, and two radios of one monitor on one channel hear the same frames. For one thread.
 */
public final class Air {
    /** What a perfect wall clock reads at true time 0. */
    public static final long EPOCH_US = 1_780_000_000L * Micros.SECOND;

    /** Gets every transmission at its end, before any radio does. */
    @FunctionalInterface
    public interface TruthListener {
        /** A frame is audible if some monitor of the site, tuned to its channel and width, would have decoded it. */
        void transmitted(Transmission transmission, boolean audible);
    }

    private final long seed;
    private final Propagation propagation;
    private final Stations stations;
    private final List<List<SimulatedRadio>> radiosByMonitor = new ArrayList<>();
    private final List<TruthListener> truthListeners = new ArrayList<>();

    public Air(Site site, long seed) {
        this.seed = seed;
        for (int i = 0; i < site.monitors(); i++) radiosByMonitor.add(new ArrayList<>());
        propagation = new Propagation(site, seed);
        stations = new Stations(site, seed, propagation, this::sense, this::deliver);
        stations.populate();
    }

    public Site site() {
        return stations.site;
    }

    /** True time, which starts at 0. */
    public long nowUs() {
        return stations.events.nowUs();
    }

    /** Delivers, in order of their ends, the frames that end by this time. Listeners may tune, but not advance. */
    public void advanceTo(long trueUs) {
        stations.events.runUntil(trueUs);
    }

    /** Runs an action when the air reaches a true time, between the frames that end before and after it. */
    public void at(long trueUs, Runnable action) {
        stations.events.at(trueUs, action);
    }

    /** The radios of one monitor start with the same host clocks, and each has its own TSFT. */
    public SimulatedRadio addRadio(int monitor, SimulatedRadio.Listener listener) {
        List<SimulatedRadio> radios = radiosByMonitor.get(monitor);
        SeededRandom host = new SeededRandom(SeededRandom.hash(seed, 4, monitor));
        SeededRandom card = new SeededRandom(SeededRandom.hash(seed, 5L + radios.size(), monitor));
        SimulatedRadio radio = new SimulatedRadio(stations, monitor, host, card, listener);
        radios.add(radio);
        return radio;
    }

    /** Injected traffic shifts the random draws of all the rest, so add it before the air first advances. */
    public InjectedTraffic traffic() {
        return new InjectedTraffic(stations);
    }

    /** A fault, too, shifts the random draws of all traffic after it is added. */
    public FaultInjector faults() {
        return new FaultInjector(stations);
    }

    public void addTruthListener(TruthListener listener) {
        truthListeners.add(listener);
    }

    /** Every station, indexed by its id. */
    public List<Transmitter> transmitters() {
        return List.copyOf(stations.transmitters);
    }

    /** Packets that never reached the air because their station's queue was full. */
    public long droppedQueueFull() {
        return stations.mac.droppedQueueFull();
    }

    private void sense(Signal signal) {
        int[] monitors = signal.budgets().monitors;
        for (int link = 0; link < monitors.length; link++) {
            List<SimulatedRadio> radios = radiosByMonitor.get(monitors[link]);
            for (int i = 0; i < radios.size(); i++) radios.get(i).carrier.sense(signal, link, nowUs());
        }
    }

    private void deliver(Ppdu ppdu) {
        for (Transmission frame : ppdu.frames) {
            if (!truthListeners.isEmpty()) {
                boolean audible = isAudible(frame);
                for (TruthListener listener : truthListeners) listener.transmitted(frame, audible);
            }
            for (int link = 0; link < ppdu.budgets.monitors.length; link++) deliverOver(link, frame);
        }
    }

    private void deliverOver(int link, Transmission frame) {
        List<SimulatedRadio> radios = radiosByMonitor.get(frame.ppdu.budgets.monitors[link]);
        double signalDbm = Double.NaN;
        double marginDb = Double.NaN;
        for (int i = 0; i < radios.size(); i++) {
            SimulatedRadio radio = radios.get(i);
            double neededDb = radio.neededMarginDb(frame.ppdu);
            // The fade and the sum of the interference are the costly parts, and most radios are ruled out without
            // them.
            if (Double.isInfinite(neededDb)) continue;
            if (Double.isNaN(signalDbm)) signalDbm = signalDbm(frame, link);
            if (signalDbm - frame.ppdu.neededSnrDb() - Propagation.NOISE_DBM < neededDb) continue;
            if (Double.isNaN(marginDb)) marginDb = marginDb(frame, link, signalDbm);
            if (marginDb >= neededDb) radio.receive(frame, signalDbm);
        }
    }

    private boolean isAudible(Transmission frame) {
        int[] monitors = frame.ppdu.budgets.monitors;
        for (int link = 0; link < monitors.length; link++) {
            Capabilities radio = site().monitorModel(monitors[link]).capabilities();
            boolean able = radio.hasBandOf(frame.mhz())
                    && radio.decodes(frame.ppdu.rate)
                    && radio.widthMhz() >= frame.modulation().widthMhz();
            if (able && marginDb(frame, link, signalDbm(frame, link)) >= 0) return true;
        }
        return false;
    }

    private double signalDbm(Transmission frame, int link) {
        LinkBudgets budgets = frame.ppdu.budgets;
        return budgets.monitorDbm[link]
                - Propagation.bandLossDb(frame.mhz())
                + propagation.fadeDb(frame, Propagation.monitorId(budgets.monitors[link]));
    }

    /** By how much the signal clears what its rate needs over noise and interference; negative if it does not. */
    private static double marginDb(Transmission frame, int link, double signalDbm) {
        Ppdu ppdu = frame.ppdu;
        double bearableDbm = signalDbm - ppdu.neededSnrDb();
        if (bearableDbm < Propagation.NOISE_DBM) return bearableDbm - Propagation.NOISE_DBM;
        double milliwatts = 0;
        for (Ppdu.Interferer other : ppdu.interferers) {
            if (!frame.suffers(other)) continue;
            milliwatts += other.share() * other.budgets().milliwattsAt(ppdu.budgets.monitors[link]);
        }
        return bearableDbm - Propagation.floorDbm(milliwatts);
    }
}
