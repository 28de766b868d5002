package dingo.merger.dedup;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.Tolerances;
import dingo.merger.counters.MergeCounter;
import dingo.merger.order.Copy;
import dingo.merger.order.CopySink;
import dingo.merger.sync.RadioStream;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gathers copies into transmissions, and emits each once. They leave in time order, except that a frame never leaves
 * before one that some radio heard before it, and the subframes of an A-MPDU leave together.
 */
public final class Deduplicator implements CopySink {
    /** Reached only when a source gives a vast number of frames one time. */
    private static final int MAX_OPEN = 1 << 17;

    private final OpenTransmissions open = new OpenTransmissions();
    private final CopyMatcher matcher = new CopyMatcher(open);
    private final Aggregates aggregates;
    private final Map<RadioStream, Placement> newest = new HashMap<>();
    private final Deque<Transmission> leaving = new ArrayDeque<>();
    private final FrameSink sink;
    private final Counters<MergeCounter> counters;
    private long emittedUs = Micros.LONG_AGO;
    private long frames;
    private long duplicates;

    public Deduplicator(FrameSink sink, IntSupplier aggregateNumbers, Counters<MergeCounter> counters) {
        this.sink = sink;
        this.counters = counters;
        aggregates = new Aggregates(aggregateNumbers);
    }

    /** The time of the last frame that left in order. */
    public long emittedUs() {
        return emittedUs;
    }

    public boolean isEmpty() {
        return open.size() == 0;
    }

    public void forget(RadioStream radio) {
        newest.remove(radio);
    }

    @Override
    public void accept(Copy copy) {
        Placement previous = newest.get(copy.radio());
        if (previous != null && previous.transmission.state != Transmission.State.OPEN) previous = null;
        Transmission found = matcher.find(copy, previous);
        var placement = new Placement(copy, found != null ? found : begin(copy, previous), previous);
        placement.transmission.add(placement);
        newest.put(copy.radio(), placement);
        if (copy.has(CopyQueue.SUBFRAME)) aggregates.add(placement);
        if (open.size() > MAX_OPEN) emit(open.takeUpTo(Micros.NEVER, MAX_OPEN / 2));
    }

    @Override
    public void completeUpTo(long timeUs) {
        emit(open.takeUpTo(timeUs, Integer.MAX_VALUE));
    }

    private Transmission begin(Copy copy, @Nullable Placement previous) {
        long notBeforeUs = previous == null ? emittedUs : Math.max(emittedUs, previous.transmission.placeUs());
        var transmission = new Transmission(copy, notBeforeUs);
        if (transmission.occursOnce && matcher.repeats(copy)) transmission.occursOnce = false;
        // Behind a frame that is on time, a stamp that runs a little back is only disorder.
        transmission.late = (previous == null || previous.transmission.late)
                ? copy.timeUs() < notBeforeUs + Tolerances.LEAST_REPEAT_US
                : copy.timeUs() + copy.earlyUs() < notBeforeUs - Tolerances.STEP_US;
        open.add(transmission);
        return transmission;
    }

    private void emit(List<Transmission> due) {
        for (Transmission next : due) {
            long placeUs = next.placeUs();
            leaving.push(next);
            while (!leaving.isEmpty()) step(placeUs);
        }
        // Counters are shared between threads, which is too slow to pay for on every copy.
        counters.add(MergeCounter.FRAMES, frames);
        counters.add(MergeCounter.DUPLICATES, duplicates);
        frames = 0;
        duplicates = 0;
    }

    /** One step of a depth-first walk. Where radios contradict each other, the frame that was reached first goes last. */
    private void step(long placeUs) {
        Transmission next = leaving.element();
        Aggregate aggregate = next.aggregate;
        if (next.state == Transmission.State.LEFT) {
            leaving.pop();
        } else if (aggregate != null && !aggregate.leaving && aggregate.isShared()) {
            aggregate.leaving = true;
            List<Transmission> subframes = aggregate.inSequence();
            for (int i = subframes.size() - 1; i >= 0; i--) pushIfOpen(subframes.get(i));
            // What came before any part came before them all.
            for (Transmission subframe : subframes) pushPredecessors(subframe, aggregate);
        } else if (next.state == Transmission.State.OPEN) {
            next.state = Transmission.State.LEAVING;
            pushPredecessors(next, null);
        } else {
            leave(leaving.pop(), placeUs);
        }
    }

    private void pushPredecessors(Transmission transmission, @Nullable Aggregate outside) {
        for (int i = 0; i < transmission.copies.size(); i++) {
            Placement previous = transmission.copies.get(i).previous;
            if (previous != null && (outside == null || previous.transmission.aggregate != outside)) {
                pushIfOpen(previous.transmission);
            }
        }
    }

    private void pushIfOpen(Transmission transmission) {
        if (transmission.state == Transmission.State.OPEN) leaving.push(transmission);
    }

    private void leave(Transmission transmission, long placeUs) {
        transmission.state = Transmission.State.LEFT;
        open.close(transmission);
        frames++;
        duplicates += transmission.copies.size() - 1;
        if (transmission.late) counters.increment(MergeCounter.LATE);
        else emittedUs = Math.max(emittedUs, Math.min(placeUs, transmission.placeUs()));
        transmission.emit(transmission.late ? transmission.timeUs() : emittedUs, sink);
    }
}
