package dingo.sniffer.core;

import dingo.proto.frame.RadioFacts;
import dingo.proto.run.Counters;
import dingo.proto.run.Micros;
import dingo.proto.run.Throttle;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks a tuner for the channel that is wanted, and keeps account of where the radio really was and when. */
final class TunedRadio implements Radio {
    static final long TUNE_TIMEOUT_US = 5 * Micros.SECOND;

    private static final Logger LOG = LoggerFactory.getLogger(TunedRadio.class);
    private static final int NOWHERE = RadioFacts.NO_MHZ;
    private static final int MAX_STAYS = 256;
    private static final int MAX_REASON_CHARS = 300;
    /** The switch time is the mean of about this many of the latest. */
    private static final int SWITCHES_AVERAGED = 16;

    private record Stay(int mhz, long fromUs) {}

    private final String name;
    private final Tuner tuner;
    private final Tally tally;
    private final Counters<SnifferCounter> counters;
    private final Throttle failureLog = new Throttle(Duration.ofSeconds(30));
    /** Newest first. */
    private final Deque<Stay> stays = new ArrayDeque<>();

    private final SortedMap<Integer, String> failing = new TreeMap<>();
    private @Nullable Switch underWay;
    private int wantedMhz;
    private int listeningMhz = NOWHERE;
    private long settledUs;
    private int switches;
    private double meanSwitchUs;

    TunedRadio(String name, Tuner tuner, Tally tally, Counters<SnifferCounter> counters) {
        this.name = name;
        this.tuner = tuner;
        this.tally = tally;
        this.counters = counters;
    }

    @Override
    public void visit(int mhz, long nowUs) {
        wantedMhz = mhz;
        if (underWay != null || mhz == listeningMhz) return;
        var change = new Switch(listeningMhz, mhz, nowUs);
        underWay = change;
        listenTo(NOWHERE, nowUs);
        counters.increment(SnifferCounter.TUNES);
        tuner.tune(mhz, change, nowUs);
    }

    @Override
    public void settle(long nowUs) {
        if (listeningMhz != NOWHERE) tally.listened(listeningMhz, Math.max(0, nowUs - settledUs));
        settledUs = nowUs;
    }

    @Override
    public int mhzAt(long timeUs) {
        for (Stay stay : stays) {
            if (stay.fromUs() <= timeUs) return stay.mhz();
        }
        return NOWHERE;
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
    public String trouble() {
        return failing.values().stream().findFirst().orElse("");
    }

    @Override
    public long tick(long nowUs) {
        if (underWay != null && nowUs >= underWay.askedUs + TUNE_TIMEOUT_US) {
            underWay.fail("no answer in " + TUNE_TIMEOUT_US / Micros.SECOND + " s", NOWHERE, nowUs);
        }
        return underWay == null ? Micros.NEVER : underWay.askedUs + TUNE_TIMEOUT_US;
    }

    private void listenTo(int mhz, long nowUs) {
        settle(nowUs);
        listeningMhz = mhz;
        stays.addFirst(new Stay(mhz, nowUs));
        if (stays.size() > MAX_STAYS) stays.removeLast();
    }

    private final class Switch implements Tuner.Reply {
        private final int fromMhz;
        private final int toMhz;
        private final long askedUs;
        private boolean over;

        Switch(int fromMhz, int toMhz, long askedUs) {
            this.fromMhz = fromMhz;
            this.toMhz = toMhz;
            this.askedUs = askedUs;
        }

        @Override
        public void tuned(long nowUs) {
            if (over) return;
            switches = Math.min(switches + 1, SWITCHES_AVERAGED);
            meanSwitchUs += (nowUs - askedUs - meanSwitchUs) / switches;
            failing.remove(toMhz);
            end(toMhz, nowUs);
        }

        @Override
        public void failed(String reason, long nowUs) {
            if (!over) fail(reason, fromMhz, nowUs);
        }

        void fail(String reason, int leftOnMhz, long nowUs) {
            counters.increment(SnifferCounter.TUNES_FAILED);
            String problem = "cannot tune to " + toMhz + " MHz: "
                    + reason.substring(0, Math.min(reason.length(), MAX_REASON_CHARS));
            failing.put(toMhz, problem);
            if (failureLog.allows(nowUs)) {
                LOG.warn("{} {} ({} so far)", name, problem, counters.get(SnifferCounter.TUNES_FAILED));
            }
            end(leftOnMhz, nowUs);
        }

        private void end(int mhz, long nowUs) {
            over = true;
            underWay = null;
            listenTo(mhz, nowUs);
            // A channel that failed waits for its next slot.
            if (wantedMhz != toMhz) visit(wantedMhz, nowUs);
        }
    }
}
