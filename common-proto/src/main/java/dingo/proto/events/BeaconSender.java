package dingo.proto.events;

import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Micros;
import dingo.wifi.element.Announcement;
import dingo.wifi.element.Security;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.RadioFacts;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The beacons under one BSSID. An access point sends one in each beacon interval, stamped by one clock, so a second
 * sender shows whatever sequence numbers it uses.
 */
final class BeaconSender {
    /** Signals further apart than this are not one sender's fading. */
    static final int OTHER_SIGNAL_DB = 12;

    private static final long USUAL_INTERVAL_US = 102_400;
    private static final long TU_US = 1024;
    /** Captures that were joined by hand repeat a beacon seconds later, so only a larger difference is another clock. */
    private static final long OTHER_CLOCK_US = 60 * Micros.SECOND;

    private static final long RECENT_US = 2 * Micros.SECOND;
    private static final long SIGNAL_MEMORY_US = 30 * Micros.SECOND;
    private static final int BAND_MHZ = 700;
    private static final int FCS_BYTES = 4;
    private static final double SMOOTHING = 0.25;

    final long bssid;
    final long firstUs;
    int mhz;
    long heardUs;
    /** The smoothed signal on {@link #mhz}, or NaN. */
    double dbm = Double.NaN;
    /** The last beacon's, or 0 if it is not known. */
    long timestampUs;
    /** Whether the last beacon was captured with its timestamp, which a forger may leave at 0. */
    boolean stamped;
    /** Whether it was heard in this period. */
    boolean fresh;

    private Security.@Nullable Mfp protection;
    private int lastLength;
    private int lastDbm;
    private boolean lastForged;
    private long crowdedUs = Micros.LONG_AGO;
    private long otherOffsetUs;
    private int returns;

    private int secondClock;
    private int offSchedule;
    private int louderDb;
    private int switchMhz;

    BeaconSender(long bssid, long firstUs) {
        this.bssid = bssid;
        this.firstUs = firstUs;
    }

    void add(FrameReport frame, @Nullable Announcement said, int heardMhz) {
        long stampUs = said == null ? 0 : said.timestampUs();
        lastForged = said != null && stamped && (stampUs != 0 || timestampUs != 0) && isForged(frame, said, heardMhz);
        int signal = frame.radio().dbm();
        if (heardMhz != mhz) dbm = Double.NaN;
        if (!lastForged && signal != RadioFacts.NO_DBM) {
            dbm = Double.isNaN(dbm) ? signal : dbm + SMOOTHING * (signal - dbm);
        }
        if (!lastForged && said != null && said.whole()) {
            protection = said.security().mfp();
        }
        mhz = heardMhz;
        heardUs = frame.timeUs();
        timestampUs = stampUs;
        stamped = said != null;
        lastLength = frame.length();
        lastDbm = signal;
        fresh = true;
    }

    /** Whether the timestamps show that one access point sent the recent beacons, however they are numbered. */
    boolean isOneSender() {
        return timestampUs != 0 && Math.abs(heardUs - crowdedUs) > RECENT_US;
    }

    /** How much louder than the beacons a frame is, or NaN if the two cannot be compared. */
    double louderDb(FrameReport frame, int heardMhz) {
        return heardMhz != mhz
                        || Math.abs(frame.timeUs() - heardUs) > SIGNAL_MEMORY_US
                        || frame.radio().dbm() == RadioFacts.NO_DBM
                ? Double.NaN
                : frame.radio().dbm() - dbm;
    }

    void addProtectionTo(Signs signs) {
        if (protection == null) return;
        signs.put(
                Sign.PROTECTION,
                switch (protection) {
                    case OFF -> 0;
                    case OPTIONAL -> 1;
                    case REQUIRED -> 2;
                });
    }

    /** Ends the period. */
    Optional<ControlMessage.Attack> report() {
        int forged = secondClock + offSchedule;
        fresh = false;
        if (forged == 0) return Optional.empty();
        Signs signs = new Signs()
                .add(Sign.SECOND_CLOCK, secondClock)
                .add(Sign.OFF_SCHEDULE, offSchedule)
                .add(Sign.LOUDER, louderDb)
                .add(Sign.SWITCH_TO, switchMhz);
        secondClock = 0;
        offSchedule = 0;
        louderDb = 0;
        switchMhz = 0;
        return signs.of(AttackKind.FORGED_BEACONS, bssid, mhz, MacAddress.NONE, forged);
    }

    private boolean isForged(FrameReport frame, Announcement said, int heardMhz) {
        // Some access points use one address on two bands.
        if (Math.abs(heardMhz - mhz) > BAND_MHZ) return false;
        long stepUs = said.timestampUs() - timestampUs;
        long gapUs = frame.timeUs() - heardUs;
        if (Math.abs(stepUs - gapUs) > OTHER_CLOCK_US) return takesTurns(frame, said);
        long intervalUs = Math.min(USUAL_INTERVAL_US, said.intervalTu() * TU_US);
        if (Math.max(stepUs, gapUs) >= intervalUs * 3 / 4) return false;
        crowdedUs = frame.timeUs();
        if (stepUs >= intervalUs / 2) return false;
        // A busy channel delays a beacon toward the next, and two adapters may both capture one, with or without its
        // FCS.
        int longer = Math.abs(frame.length() - lastLength);
        boolean copy = stepUs <= 0 && (longer == 0 || longer == FCS_BYTES);
        double louder = louderDb(frame, heardMhz);
        boolean otherSignal =
                Math.abs(louder) >= OTHER_SIGNAL_DB && Math.abs(frame.radio().dbm() - lastDbm) >= OTHER_SIGNAL_DB;
        if (copy ? !lastForged : longer == 0 && !otherSignal) return false;
        offSchedule++;
        if (Math.abs(louder) >= OTHER_SIGNAL_DB) louderDb = (int) Math.round(louder);
        if (said.channelSwitch() != null) switchMhz = said.channelSwitch().to().mhz();
        return true;
    }

    /** A restart changes the clock once, and a damaged frame once and back. Two senders go on taking turns. */
    private boolean takesTurns(FrameReport frame, Announcement said) {
        boolean back = Math.abs(said.timestampUs() - frame.timeUs() - otherOffsetUs) <= RECENT_US;
        returns = back ? Math.min(2, returns + 1) : 0;
        otherOffsetUs = timestampUs - heardUs;
        crowdedUs = frame.timeUs();
        if (returns < 2) return false;
        secondClock++;
        return true;
    }
}
