package dingo.testbed.air;

import dingo.runtime.core.Micros;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.RadioFacts;

/** One Wi-Fi card in monitor mode, with the clocks of its host. It hears nothing until it is first tuned. */
public final class SimulatedRadio {
    /** Gets each frame at its true end. A daemon may see the report, never the truth. */
    @FunctionalInterface
    public interface Listener {
        void heard(FrameReport report, Transmission truth);
    }

    private static final double DRIFT_PPM = 20;
    private static final int WALL_OFFSET_US = 20_000;
    private static final long DELIVERY_US = 50;
    private static final long MEAN_JITTER_US = 100;
    private static final double STALL_SHARE = 0.01;
    private static final long MEAN_STALL_US = 2_000;

    final CarrierSense carrier;

    private final EventQueue events;
    private final Medium medium;
    private final Listener listener;
    private final int monitor;
    private final long switchUs;
    private final SkewedClock monotonic;
    private final SkewedClock tsft;
    private final boolean hasTsft;
    private final SeededRandom jitter;
    private long wallMinusMonotonicUs;
    private int mhz = RadioFacts.NO_MHZ;
    private long listeningFromUs = Micros.NEVER;
    private long lastDeliveryUs;

    SimulatedRadio(Stations stations, int monitor, SeededRandom host, SeededRandom card, Listener listener) {
        Site site = stations.site;
        events = stations.events;
        medium = stations.medium;
        carrier = new CarrierSense(monitor);
        this.listener = listener;
        this.monitor = monitor;
        switchUs = site.switchUs();
        monotonic = freeRunning(host);
        wallMinusMonotonicUs = Air.EPOCH_US + host.below(2 * WALL_OFFSET_US) - WALL_OFFSET_US - monotonic.offsetUs();
        hasTsft = !host.chance(site.withoutTsft());
        tsft = freeRunning(card);
        jitter = card;
    }

    /**
     * Changes channel at a true time, which may lie ahead. The frame under way is lost, and so is any that begins within
     * the site's switch time. Tuning to the present channel costs nothing.
     */
    public void tune(int toMhz, long trueUs) {
        if (!Channels.isFrequency(toMhz)) throw new IllegalArgumentException(toMhz + " is not a frequency in MHz");
        if (trueUs > events.nowUs()) {
            events.at(trueUs, () -> tune(toMhz, trueUs));
        } else if (toMhz != mhz) {
            mhz = toMhz;
            listeningFromUs = trueUs + switchUs;
            carrier.retune(mhz, Math.max(listeningFromUs, events.nowUs()), medium.underWay(), events.nowUs());
        }
    }

    /** Of the present channel, over all visits to it. */
    public BusyTime busyTime() {
        return carrier.busyTime(events.nowUs());
    }

    public int monitor() {
        return monitor;
    }

    public int mhz() {
        return mhz;
    }

    /** The true time at which the latest switch is over. */
    public long listeningFromUs() {
        return listeningFromUs;
    }

    /** The host's monotonic clock, which never steps. */
    public SkewedClock clock() {
        return monotonic;
    }

    /** What the host believes the time since 1970 to be. */
    public long wallUs(long trueUs) {
        return monotonic.localUs(trueUs) + wallMinusMonotonicUs;
    }

    /** Moves the stamps of all later reports, as a time daemon or an operator would. */
    public void stepWallClock(long byUs) {
        wallMinusMonotonicUs += byUs;
    }

    /** The margin that a frame needs on its own channel for this radio to decode it; infinite if it cannot. */
    double neededMarginDb(Transmission frame) {
        if (frame.startUs() < listeningFromUs) return Double.POSITIVE_INFINITY;
        return Propagation.overlapLossDb(frame.mhz(), mhz) + Propagation.mistuningDb(frame.mhz(), mhz, frame.rate);
    }

    /** The signal is that which a radio on the frame's own channel would get. */
    void receive(Transmission frame, double signalDbm) {
        double lossDb = Propagation.overlapLossDb(frame.mhz(), mhz);
        long delayUs = DELIVERY_US + jitter.exponential(jitter.chance(STALL_SHARE) ? MEAN_STALL_US : MEAN_JITTER_US);
        // A driver hands frames over in order, so one that is held up delays those behind it.
        lastDeliveryUs = Math.max(lastDeliveryUs + 1, frame.trueUs() + delayUs);
        long tsftUs = hasTsft ? tsft.localUs(frame.trueUs()) : RadioFacts.NO_TSFT;
        int dbm = (int) Math.round(signalDbm - lossDb);
        RadioFacts facts = new RadioFacts(tsftUs, mhz, dbm, Propagation.NOISE_DBM, frame.modulation(), 0);
        listener.heard(new FrameReport(wallUs(lastDeliveryUs), frame.header(), frame.length(), facts), frame);
    }

    private static SkewedClock freeRunning(SeededRandom random) {
        return new SkewedClock(
                (long) (random.between(60, 86_400) * Micros.SECOND), random.between(-DRIFT_PPM, DRIFT_PPM));
    }
}
