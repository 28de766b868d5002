package dingo.sniffer.hop;

import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.sniffer.counters.SnifferCounter;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.sniffer.health.RadioHealth;
import dingo.sniffer.measure.ChannelCounts;
import dingo.sniffer.width.TuningChooser;
import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.RadioFacts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks a tuner for the channel that is wanted, and keeps account of where the radio really was and when. */
public final class TunedRadio implements Radio {
    private static final long TUNE_TIMEOUT_US = 5 * Micros.SECOND;

    private static final int NOWHERE = RadioFacts.NO_MHZ;
    private static final int MAX_STAYS = 256;
    private static final long FIRST_RESET_GAP_US = 30 * Micros.SECOND;
    private static final long LONGEST_RESET_GAP_US = 1800 * Micros.SECOND;
    /** The switch time is the mean of about this many of the latest. */
    private static final int SWITCHES_AVERAGED = 16;

    /** The tuning is null while the radio switches or is closed. */
    record Stay(@Nullable Tuning tuning, @Nullable Tuning previous, long fromUs) {
        int mhz() {
            return tuning == null ? NOWHERE : tuning.mhz();
        }

        int previousMhz() {
            return previous == null ? NOWHERE : previous.mhz();
        }
    }

    private final RadioHealth health;
    private final Tuner tuner;
    private final TuningChooser chooser;
    private final ChannelCounts channelCounts;
    private final Counters<SnifferCounter> counters;
    private final WrongChannelDetector wrongChannel = new WrongChannelDetector();
    /** Newest first. */
    private final Deque<Stay> stays = new ArrayDeque<>();

    private long resetAtUs = Micros.LONG_AGO;
    private long resetGapUs;
    private @Nullable Tuning lastListened;
    private @Nullable Switch underWay;
    private int wantedMhz;
    private int slotWidthMhz;
    private @Nullable Tuning listening;
    private long settledUs;
    private int switches;
    private double meanSwitchUs;

    public TunedRadio(
            RadioHealth health,
            Tuner tuner,
            TuningChooser chooser,
            ChannelCounts channelCounts,
            Counters<SnifferCounter> counters) {
        this.health = health;
        this.tuner = tuner;
        this.chooser = chooser;
        this.channelCounts = channelCounts;
        this.counters = counters;
    }

    @Override
    public void visit(int mhz, long nowUs) {
        visit(mhz, mhz == wantedMhz ? slotWidthMhz : 0, nowUs);
    }

    @Override
    public void visit(int mhz, int widthMhz, long nowUs) {
        wantedMhz = mhz;
        slotWidthMhz = widthMhz;
        if (underWay != null || !health.isOpen()) return;
        // Trying a channel that was set aside costs one switch, at the start of a slot.
        int retry = health.dueForRetry(nowUs);
        if (retry != NOWHERE) {
            switchTo(chooser.choose(retry, 0, nowUs), listening, nowUs);
        } else if (health.usable().contains(mhz)) {
            Tuning tuning = chooser.choose(mhz, widthMhz, nowUs);
            if (!tuning.equals(listening)) switchTo(tuning, listening, nowUs);
        }
    }

    /** Any other change waits for the next slot, so that beacons which contradict each other cannot keep it switching. */
    @Override
    public void widen(long nowUs) {
        if (listening == null
                || listening.mhz() != wantedMhz
                || !health.usable().contains(wantedMhz)) return;
        Tuning tuning = chooser.choose(wantedMhz, slotWidthMhz, nowUs);
        if (tuning.widthMhz() > listening.widthMhz()) switchTo(tuning, listening, nowUs);
    }

    @Override
    public @Nullable Tuning tuningAt(long timeUs) {
        Stay stay = stayAt(timeUs);
        return stay == null ? null : stay.tuning();
    }

    @Override
    public int primaryOf(int mhz, long capturedUs) {
        Stay stay = stayAt(capturedUs);
        if (stay == null || mhz == stay.mhz() || mhz == stay.previousMhz()) return mhz;
        if (stay.tuning() != null && stay.tuning().isCenter(mhz)) return stay.mhz();
        return stay.previous() != null && stay.previous().isCenter(mhz) ? stay.previousMhz() : mhz;
    }

    @Override
    public List<Integer> tunableWidths() {
        return chooser.tunableWidths();
    }

    @Override
    public void heard(int mhz, long capturedUs, long nowUs) {
        Stay stay = stayAt(capturedUs);
        if (stay == null || stay.mhz() == NOWHERE || !wrongChannel.isWrong(stay, mhz, capturedUs)) return;
        if (!health.usable().contains(stay.mhz())) return;
        var error = new RadioException(
                RadioFault.WRONG_CHANNEL,
                "tuning to " + stay.mhz() + " MHz succeeds, but frames come from " + mhz
                        + " MHz; stop whatever else tunes this radio, or try another --driver");
        health.setAside(stay.mhz(), error, nowUs);
        if (health.channelsWith(RadioFault.WRONG_CHANNEL) > 1 || health.usable().isEmpty()) reset(error, nowUs);
    }

    @Override
    public void closed(long nowUs) {
        if (underWay != null) underWay.over = true;
        underWay = null;
        listenTo(null, nowUs);
    }

    @Override
    public void reset(RadioException why, long nowUs) {
        long sinceUs = nowUs - resetAtUs;
        if (sinceUs < resetGapUs) return;
        resetGapUs = sinceUs > 2 * LONGEST_RESET_GAP_US
                ? FIRST_RESET_GAP_US
                : Math.min(2 * resetGapUs, LONGEST_RESET_GAP_US);
        resetAtUs = nowUs;
        counters.increment(SnifferCounter.RESETS);
        tuner.reset(why);
    }

    private void switchTo(Tuning tuning, @Nullable Tuning from, long nowUs) {
        var change = new Switch(from, tuning, nowUs);
        underWay = change;
        listenTo(null, nowUs);
        counters.increment(SnifferCounter.TUNES);
        tuner.tune(tuning, change, nowUs);
    }

    @Override
    public void settle(long nowUs) {
        if (listening != null) channelCounts.listened(listening.mhz(), Math.max(0, nowUs - settledUs));
        settledUs = nowUs;
    }

    @Override
    public int mhzAt(long timeUs) {
        Stay stay = stayAt(timeUs);
        return stay == null ? NOWHERE : stay.mhz();
    }

    private @Nullable Stay stayAt(long timeUs) {
        Stay latest = stays.peekFirst();
        if (latest == null || latest.fromUs() <= timeUs) return latest;
        for (Stay stay : stays) {
            if (stay.fromUs() <= timeUs) return stay;
        }
        return null;
    }

    @Override
    public int switchUs() {
        return (int) Math.round(meanSwitchUs);
    }

    @Override
    public long switchEndedUs() {
        if (underWay != null) return Micros.NEVER;
        return stays.isEmpty() ? Micros.LONG_AGO : stays.getFirst().fromUs();
    }

    @Override
    public long tick(long nowUs) {
        if (underWay != null && nowUs >= underWay.askedUs + TUNE_TIMEOUT_US) {
            var error = new RadioException(
                    RadioFault.TUNE_HANGS,
                    "tuning to " + underWay.to.mhz() + " MHz has not finished in " + TUNE_TIMEOUT_US / Micros.SECOND
                            + " s; if opening the radio again does not help, replug it or reload its driver");
            counters.increment(SnifferCounter.TUNES_FAILED);
            counters.increment(SnifferCounter.RESETS);
            closed(nowUs);
            health.closed(error);
            tuner.reset(error);
        }
        return underWay == null ? Micros.NEVER : underWay.askedUs + TUNE_TIMEOUT_US;
    }

    private void listenTo(@Nullable Tuning tuning, long nowUs) {
        settle(nowUs);
        listening = tuning;
        stays.addFirst(new Stay(tuning, lastListened, nowUs));
        if (tuning != null) lastListened = tuning;
        if (stays.size() > MAX_STAYS) stays.removeLast();
    }

    private final class Switch implements Tuner.Reply {
        private final @Nullable Tuning from;
        private final Tuning to;
        private final long askedUs;
        private boolean over;

        Switch(@Nullable Tuning from, Tuning to, long askedUs) {
            this.from = from;
            this.to = to;
            this.askedUs = askedUs;
        }

        @Override
        public void tuned(long nowUs) {
            if (over) return;
            switches = Math.min(switches + 1, SWITCHES_AVERAGED);
            meanSwitchUs += (nowUs - askedUs - meanSwitchUs) / switches;
            health.tuned(to.mhz());
            chooser.tuned(to);
            end(to, nowUs);
        }

        @Override
        public void failed(RadioException error, long nowUs) {
            if (over) return;
            counters.increment(SnifferCounter.TUNES_FAILED);
            if (chooser.refused(to, nowUs)) {
                over = true;
                switchTo(to.narrower(), from, nowUs);
                return;
            }
            health.setAside(to.mhz(), error, nowUs);
            end(from, nowUs);
        }

        private void end(@Nullable Tuning tuning, long nowUs) {
            over = true;
            underWay = null;
            listenTo(tuning, nowUs);
            if (wantedMhz != to.mhz()) visit(wantedMhz, nowUs);
            else widen(nowUs);
        }
    }
}
