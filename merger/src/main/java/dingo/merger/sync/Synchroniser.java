package dingo.merger.sync;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.Modulations;
import dingo.merger.copies.Tolerances;
import dingo.merger.counters.MergeCounter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import java.util.List;

/** Takes each radio's copies as they come, and learns from them how the radios' clocks relate. Owned by one thread. */
public final class Synchroniser {
    private final Counters<MergeCounter> counters;
    private final Modulations modulations = new Modulations();
    private final ReferenceFrames references = new ReferenceFrames(this::observe);
    private final ClockSteps steps;
    private long radiosAdded;
    private long ties;

    public Synchroniser(Counters<MergeCounter> counters) {
        this.counters = counters;
        steps = new ClockSteps(counters);
    }

    public RadioStream addRadio(String name, String zone) {
        return new RadioStream(radiosAdded++, name, zone, new CopyQueue(modulations), counters, references);
    }

    public void forget(RadioStream radio) {
        references.forget(radio);
        for (RadioStream other : radio.pairs.keySet()) other.pairs.remove(radio);
        radio.pairs.clear();
    }

    /** Grows whenever clocks are tied, so that they should be fitted anew. */
    public long ties() {
        return ties;
    }

    /** Ties two clocks beforehand, by the {@linkplain Stamps local times} of a frame that both will be seen to share. */
    public void expect(RadioStream one, long oneUs, RadioStream other, long otherUs) {
        if (one.serial() < other.serial()) pair(one, other).expect(oneUs, otherUs);
        else pair(other, one).expect(otherUs, oneUs);
        ties++;
    }

    /** Takes a copy from a recording. */
    public void add(RadioStream radio, FrameReport report, byte[] body) {
        radio.add(report, body);
    }

    /**
     * Takes a batch from a live radio.
     *
     * @param heardUs when its last frame was heard, by the merger's clock, or later if it was delayed
     * @param awakeUs the merger's time, less its pauses
     */
    public void addLive(RadioStream radio, List<FrameReport> reports, long heardUs, long awakeUs) {
        if (radio.arrivals == null) {
            radio.arrivals = new Arrivals(radio.clock);
            long errorUs =
                    heardUs - Micros.bounded(reports.get(reports.size() - 1).timeUs());
            if (Math.abs(errorUs) > Tolerances.DELIVERY_US) radio.clock.steer(errorUs, 0);
        }
        Arrivals arrivals = radio.arrivals;
        for (FrameReport report : reports) radio.add(report, CopyQueue.NO_BODY);
        checkArrival(radio);
        arrivals.unchecked = new Arrivals.Arrival(radio.offered() - 1, 0, heardUs, awakeUs);
    }

    /** Gives the radio's newest copies their final times, when no more can be waited for. */
    public void settle(RadioStream radio) {
        radio.timer.settle();
        checkArrival(radio);
    }

    private void checkArrival(RadioStream radio) {
        Arrivals arrivals = radio.arrivals;
        if (arrivals == null || arrivals.unchecked == null) return;
        Arrivals.Arrival batch = arrivals.unchecked;
        arrivals.unchecked = null;
        if (batch.ordinal() < radio.copies.first()) return;
        Arrivals.Arrival timed = batch.at(radio.copies.localUs(batch.ordinal()));
        if (steps.check(radio, arrivals, timed)) timed = batch.at(radio.copies.localUs(batch.ordinal()));
        arrivals.add(timed);
    }

    private void observe(RadioStream a, RadioStream b, Match match) {
        ClockPair pair = pair(a, b);
        // Live clocks are held to the arrival times, so a wider gap is two different frames.
        if (a.isLive() && b.isLive() && Math.abs(pair.surpriseUs(match)) > Tolerances.MAX_LAG_US) return;
        boolean wasTied = pair.isTied();
        List<Match> run = pair.observe(match);
        if (!run.isEmpty()) {
            long[] surprisesUs =
                    run.stream().mapToLong(pair::surpriseUs).sorted().toArray();
            long aheadUs = surprisesUs[surprisesUs.length / 2];
            boolean compared = pair.frames() > 0 || (!wasTied && a.clock.isTiedTo(b.clock));
            // A live clock's larger steps show in its arrival times, and two judges would undo each other's work.
            boolean leftToArrivals = a.isLive() && b.isLive() && Math.abs(aheadUs) > Tolerances.STEP_US;
            // A smaller change needs nobody blamed: the pair takes it up, and the timeline follows the pair.
            boolean stepped =
                    !leftToArrivals && compared && Math.abs(aheadUs) > Tolerances.AGREE_US + pair.driftedUs(run.get(0));
            pair.restart(stepped ? steps.undo(pair, run, aheadUs) : List.copyOf(run));
        }
        if (!run.isEmpty() || wasTied != pair.isTied()) ties++;
    }

    private static ClockPair pair(RadioStream a, RadioStream b) {
        ClockPair pair = a.pairs.get(b);
        if (pair == null) {
            pair = new ClockPair(a, b);
            a.pairs.put(b, pair);
            b.pairs.put(a, pair);
        }
        return pair;
    }
}
