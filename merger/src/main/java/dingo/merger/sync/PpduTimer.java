package dingo.merger.sync;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.FrameIdentity;
import dingo.merger.copies.Tolerances;
import dingo.merger.counters.MergeCounter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.wifi.airtime.AggregateDetector;
import dingo.wifi.airtime.Airtime;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import org.jspecify.annotations.Nullable;

/**
 * Queues one radio's copies, and gives each the local time at which its PPDU began, however the driver stamps. A PPDU
 * is settled when the next one begins, since only then is it known to be whole, and its stamp to be sane.
 */
final class PpduTimer {
    private static final int RTS = 11;
    private static final int CTS = 12;
    private static final int ACK = 13;
    private static final int BLOCK_ACK = 9;
    /** Fewer stamps may all be round numbers by chance. */
    private static final int STAMPS_TO_SHOW_RESOLUTION = 4;

    /** Takes the first frame of each settled PPDU whose time can be relied on. */
    @FunctionalInterface
    interface Listener {
        void settled(FrameReport first, long ordinal);
    }

    private final CopyQueue copies;
    private final String zone;
    private final Counters<MergeCounter> counters;
    private final Listener listener;
    private final Stamps stamps = new Stamps();
    private final AggregateDetector aggregates = new AggregateDetector();
    private final StampPoint tsftPoint = new StampPoint(false, Tolerances.TSFT_NOISE_US);
    private final StampPoint aggregatePoint = new StampPoint(false, Tolerances.HOST_NOISE_US);
    private final StampPoint hostPoint = new StampPoint(true, Tolerances.HOST_NOISE_US);

    private @Nullable FrameReport unsettled;
    private long settledEnd;
    private long previousUs = Micros.LONG_AGO;
    private long previousHostUs = Micros.LONG_AGO;
    private boolean heldUp;
    private long standstillFrom;
    private long steppedBackAt = -1;
    private int stepsBack;
    private long resolutionUs = Micros.SECOND;
    private long differentStamps;

    PpduTimer(CopyQueue copies, String zone, Counters<MergeCounter> counters, Listener listener) {
        this.copies = copies;
        this.zone = zone;
        this.counters = counters;
        this.listener = listener;
    }

    void add(FrameReport report, byte[] body) {
        RadioFacts radio = report.radio();
        long stampUs = stamps.localUs(report.timeUs(), radio.tsftUs());
        boolean continues = aggregates.continues(report) && unsettled != null;
        int traits = (stamps.byTsft() ? CopyQueue.BY_TSFT : 0)
                | (FrameIdentity.occursOnce(report) || FrameIdentity.isBeacon(report) ? CopyQueue.OCCURS_ONCE : 0)
                | (continues || AggregateDetector.mayBeSubframe(report) ? CopyQueue.SUBFRAME : 0)
                | (continues ? CopyQueue.CONTINUES : 0);
        int airtimeUs =
                Airtime.micros(radio.modulation(), report.length(), radio.mhz(), continues ? RadioFacts.AGGREGATED : 0);
        long ordinal = copies.end();
        copies.add(report, body, FrameIdentity.key(report, zone), stampUs, Math.max(0, airtimeUs), traits);
        if (continues) return;
        if (unsettled != null) learnStampPoint(unsettled, report, ordinal);
        settleBefore(ordinal);
        unsettled = report;
    }

    /** Settles the newest PPDU too, when nothing more can be waited for. */
    void settle() {
        settleBefore(copies.end());
    }

    /** The copies before this ordinal are settled. */
    long settledEnd() {
        return settledEnd;
    }

    /** The latest copy at which the stamps ran back and were joined up, or -1. The true gap there is not known. */
    long steppedBackAt() {
        return steppedBackAt;
    }

    int stepsBack() {
        return stepsBack;
    }

    /** The unit in which the host counts time, such as whole seconds on a microcontroller. */
    long resolutionUs() {
        return differentStamps < STAMPS_TO_SHOW_RESOLUTION ? 1 : resolutionUs;
    }

    boolean isTsftUsual() {
        return stamps.isTsftUsual();
    }

    /** How much later than the earliest the host's stamps usually are, as far as a TSFT shows it. */
    double hostDelayUs() {
        return stamps.hostDelayUs();
    }

    /** Moves the local times of a copy and of all later ones, those still to come included. */
    void shiftFrom(long ordinal, long byUs) {
        copies.shiftFrom(ordinal, byUs);
        stamps.shift(byUs);
        if (ordinal < settledEnd) previousUs += byUs;
    }

    private void settleBefore(long end) {
        FrameReport first = unsettled;
        if (first == null) return;
        unsettled = null;
        long from = settledEnd;
        boolean hasNext = end < copies.end();
        boolean aggregate = end - from > 1;
        int durationUs = 0;
        long byHostUs = Micros.NEVER;
        long byTsftUs = Micros.NEVER;
        for (long at = from; at < end; at++) {
            durationUs = (int) Math.min(Integer.MAX_VALUE, (long) durationUs + copies.durationUs(at));
            if (copies.has(at, CopyQueue.BY_TSFT)) byTsftUs = Math.min(byTsftUs, startUs(at, durationUs, aggregate));
            else byHostUs = Math.min(byHostUs, startUs(at, durationUs, aggregate));
        }
        // A TSFT on the last subframe alone may be that subframe's own.
        boolean byTsft = copies.has(from, CopyQueue.BY_TSFT) || byTsftUs <= byHostUs;
        long startUs = byTsft ? byTsftUs : byHostUs;
        long nextUs = hasNext ? startUs(end, copies.durationUs(end), false) : Micros.NEVER;

        boolean wild = hasNext && isWild(previousUs, startUs, nextUs);
        if (wild) startUs = previousUs + (nextUs - previousUs) / 2;
        if (mendHostStamp(from, end) || wild) counters.increment(MergeCounter.STAMP_OUTLIERS);
        if (startUs < previousUs - Tolerances.STEP_US) {
            shiftFrom(from, previousUs - startUs);
            nextUs += previousUs - startUs;
            startUs = previousUs;
            steppedBackAt = from;
            stepsBack++;
            counters.increment(MergeCounter.CLOCK_STEPS);
        }
        boolean overlapsNext = nextUs < startUs + Math.max(durationUs, Tolerances.LEAST_REPEAT_US);
        // Some cards stamp an aggregate after the block ACK that answers it.
        boolean stampedLate = copies.has(end - 1, CopyQueue.SUBFRAME)
                && nextUs < startUs
                && startUs - nextUs < AggregateDetector.LONGEST_PPDU_US;
        if (stampedLate) startUs = nextUs - durationUs;

        int traits = byTsft && !wild ? CopyQueue.BY_TSFT : heldUp || overlapsNext ? CopyQueue.HELD_UP : 0;
        if (aggregate) traits |= CopyQueue.SUBFRAME;
        for (long at = from; at < end; at++) {
            copies.setPpdu(at, startUs, durationUs, (copies.traits(at) & ~CopyQueue.BY_TSFT) | traits);
        }
        boolean standsStill = noteHostStamp(from, byTsft);
        heldUp = overlapsNext;
        previousUs = startUs;
        settledEnd = end;
        boolean sound = byTsft || !(stamps.isTsftUsual() || standsStill || (overlapsNext && resolutionUs() == 1));
        // An end gives the start only if no subframe was missed.
        boolean exact = !(aggregate && byTsft && aggregatePoint.isAtEnd());
        if (sound && exact && !wild && !stampedLate) listener.settled(first, from);
    }

    /** When a PPDU began, if this copy's stamp was taken after so much of it. */
    private long startUs(long ordinal, int durationUs, boolean aggregate) {
        boolean atEnd = copies.has(ordinal, CopyQueue.BY_TSFT)
                ? tsftPoint.isAtEnd() || (aggregate && aggregatePoint.isAtEnd())
                : hostPoint.isAtEnd();
        boolean own = (copies.flags(ordinal) & RadioFacts.OWN) != 0;
        return copies.localUs(ordinal) - (atEnd && !own ? durationUs : 0);
    }

    private void learnStampPoint(FrameReport frame, FrameReport answer, long ordinal) {
        MacHeader header = answer.header();
        if (header.type() != MacHeader.CONTROL
                || header.receiver() != frame.header().transmitter()) return;
        boolean byTsft = copies.has(ordinal, CopyQueue.BY_TSFT);
        long stamped = settledEnd;
        while (stamped < ordinal && copies.has(stamped, CopyQueue.BY_TSFT) != byTsft) stamped++;
        boolean aggregate = ordinal - settledEnd > 1;
        int subtype = header.subtype();
        // A station also sends a CTS to itself, and nobody answers a frame to a group.
        int expected =
                frame.header().type() == MacHeader.CONTROL && frame.header().subtype() == RTS ? CTS : ACK;
        boolean unicast = MacAddress.isStation(frame.header().receiver());
        boolean answers = unicast && (aggregate ? byTsft && subtype == BLOCK_ACK : subtype == expected);
        if (!answers || stamped == ordinal) return;
        long frameUs = 0;
        for (long at = settledEnd; at < ordinal; at++) frameUs += copies.durationUs(at);
        StampPoint point = aggregate ? aggregatePoint : byTsft ? tsftPoint : hostPoint;
        point.observe(
                copies.localUs(ordinal) - copies.localUs(stamped),
                frameUs,
                frame.radio().own(),
                copies.durationUs(ordinal),
                answer.radio().own());
    }

    private boolean mendHostStamp(long from, long end) {
        if (end == copies.end() || !isWild(previousHostUs, copies.hostUs(from), copies.hostUs(end))) return false;
        for (long at = from; at < end; at++) {
            copies.setHostUs(at, previousHostUs + (copies.hostUs(end) - previousHostUs) / 2);
        }
        return true;
    }

    /** Returns whether the stamp is the same as the last. When it moves on, all that had it learn how long it stood. */
    private boolean noteHostStamp(long ordinal, boolean byTsft) {
        long hostUs = copies.hostUs(ordinal);
        if (hostUs == previousHostUs && !byTsft) return true;
        if (hostUs > previousHostUs) {
            int stoodUs = (int) Math.min(Tolerances.STANDSTILL_US, hostUs - previousHostUs);
            for (long at = Math.max(standstillFrom, copies.first()); at < ordinal; at++) {
                copies.setStandstillUs(at, stoodUs);
            }
        }
        standstillFrom = ordinal + 1;
        while (standstillFrom < copies.end() && copies.has(standstillFrom, CopyQueue.CONTINUES)) standstillFrom++;
        while (hostUs % resolutionUs != 0) resolutionUs /= 10;
        differentStamps++;
        previousHostUs = hostUs;
        return false;
    }

    /** Whether a stamp is far from those on both sides, which agree with each other. */
    private static boolean isWild(long beforeUs, long ownUs, long afterUs) {
        return beforeUs != Micros.LONG_AGO
                && afterUs >= beforeUs - Tolerances.STEP_US
                && (ownUs < beforeUs - Tolerances.STEP_US || ownUs > afterUs + Tolerances.STEP_US);
    }
}
