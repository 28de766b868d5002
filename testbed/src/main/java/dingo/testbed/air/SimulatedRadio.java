package dingo.testbed.air;

import dingo.runtime.core.Micros;
import dingo.wifi.channel.Band;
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
    private final RadioModel model;
    private final Stamping stamping;
    private final SeededRandom jitter;
    private long wallMinusMonotonicUs;
    private int mhz = RadioFacts.NO_MHZ;
    private int widthMhz = Spectrum.NARROW_MHZ;
    private int ampduReference;
    private long lastPpduSerial = -1;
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
        model = site.monitorModel(monitor);
        stamping = host.chance(site.withoutTsft()) ? Stamping.NONE : model.stamping();
        tsft = freeRunning(card);
        jitter = card;
    }

    /** Tunes 20 MHz wide. */
    public void tune(int toMhz, long trueUs) {
        tune(toMhz, Spectrum.NARROW_MHZ, trueUs);
    }

    /**
     * Changes channel or width at a true time, which may lie ahead. The frame under way is lost, and so is any that begins within
     * the site's switch time. Tuning to the present channel and width costs nothing.
     */
    public void tune(int toMhz, int toWidthMhz, long trueUs) {
        if (!Channels.isFrequency(toMhz)) throw new IllegalArgumentException(toMhz + " is not a frequency in MHz");
        if (!canTune(toMhz, toWidthMhz)) {
            throw new IllegalArgumentException(
                    "this radio cannot tune " + toWidthMhz + " MHz wide at " + toMhz + " MHz");
        }
        if (trueUs > events.nowUs()) {
            events.at(trueUs, () -> tune(toMhz, toWidthMhz, trueUs));
        } else if (toMhz != mhz || toWidthMhz != widthMhz) {
            mhz = toMhz;
            widthMhz = toWidthMhz;
            listeningFromUs = trueUs + switchUs;
            carrier.retune(mhz, Math.max(listeningFromUs, events.nowUs()), medium.underWay(), events.nowUs());
        }
    }

    /** The widest that it can be tuned. */
    public int widestMhz() {
        return model.capabilities().widthMhz();
    }

    private boolean canTune(int toMhz, int toWidthMhz) {
        return model.capabilities().hasBandOf(toMhz) && toWidthMhz <= widestMhz();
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

    public int widthMhz() {
        return widthMhz;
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
    double neededMarginDb(Ppdu ppdu) {
        if (ppdu.startUs < listeningFromUs) return Double.POSITIVE_INFINITY;
        int sentMhz = ppdu.spectrum.mhz();
        if (sentMhz != mhz && !Band.GHZ_2.contains(sentMhz)) {
            // Each 20 MHz of a wide control frame is a whole frame.
            return !ppdu.rate.aggregates() && ppdu.spectrum.covers(mhz) ? 0 : Double.POSITIVE_INFINITY;
        }
        if (ppdu.rate.modulation.widthMhz() > widthMhz || !model.capabilities().decodes(ppdu.rate)) {
            return Double.POSITIVE_INFINITY;
        }
        return sentMhz == mhz ? 0 : leakageLossDb(ppdu) + Propagation.mistuningDb(sentMhz, mhz, ppdu.rate);
    }

    /** The signal is that which a radio on the frame's own channel would get. */
    void receive(Transmission frame, double signalDbm) {
        boolean firstOfPpdu = frame.ppdu.serial() != lastPpduSerial;
        lastPpduSerial = frame.ppdu.serial();
        long takenUs = (frame.ownEndUs + model.pollUs() - 1) / model.pollUs() * model.pollUs();
        long delayUs = DELIVERY_US + jitter.exponential(jitter.chance(STALL_SHARE) ? MEAN_STALL_US : MEAN_JITTER_US);
        // A driver hands frames over in order, so one that is held up delays those behind it.
        lastDeliveryUs = Math.max(lastDeliveryUs + 1, takenUs + delayUs);
        long stampedUs = stamping.stampedUs(frame);
        boolean flagged = frame.subframes() > 1 && stamping != Stamping.UNFLAGGED;
        if (flagged && firstOfPpdu) ampduReference = (ampduReference + 1) & 0xffff;
        // Such a driver gives 0 dBm, which a sniffer's decoder reads as unknown.
        boolean hasSignal = firstOfPpdu || stamping != Stamping.UNFLAGGED;
        var facts = new RadioFacts(
                stampedUs == Micros.NEVER ? RadioFacts.NO_TSFT : tsft.localUs(stampedUs),
                mhz,
                hasSignal ? (int) Math.round(signalDbm - leakageLossDb(frame.ppdu)) : RadioFacts.NO_DBM,
                Propagation.NOISE_DBM,
                frame.modulation(),
                flagged ? RadioFacts.AGGREGATED : 0,
                flagged ? ampduReference : RadioFacts.NO_AMPDU_REFERENCE);
        listener.heard(
                new FrameReport(wallUs(lastDeliveryUs), frame.header(), frame.length(), facts, frame.digest), frame);
    }

    private double leakageLossDb(Ppdu ppdu) {
        return ppdu.spectrum.lossIntoDb(new Spectrum(mhz, widthMhz));
    }

    private static SkewedClock freeRunning(SeededRandom random) {
        return new SkewedClock(
                (long) (random.between(60, 86_400) * Micros.SECOND), random.between(-DRIFT_PPM, DRIFT_PPM));
    }
}
