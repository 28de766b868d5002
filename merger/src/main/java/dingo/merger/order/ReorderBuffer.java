package dingo.merger.order;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.Tolerances;
import dingo.merger.sync.RadioStream;
import dingo.merger.sync.Timeline;
import dingo.runtime.core.Micros;
import dingo.wifi.airtime.AggregateDetector;
import dingo.wifi.frame.MacHeader;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Passes the waiting copies of several radios on in one order. A copy goes at the latest time at which it can have been
 * on air, so that a rough stamp comes after all the precise ones that it could match.
 */
public final class ReorderBuffer {
    /** Copies are passed on this far ahead of what is complete, so that a frame's later copies are in before it leaves. */
    public static final long AHEAD_US = Tolerances.SAME_FRAME_US + AggregateDetector.LONGEST_PPDU_US;

    /** A processor follows about this many streams through memory by itself. */
    private static final int STREAMS_FORESEEN = 16;

    private static final int RECENT_HEADERS = 256;

    private final @Nullable MacHeader[] recentHeaders = new MacHeader[RECENT_HEADERS];
    private final long[] recentKeys = new long[RECENT_HEADERS];
    private final Set<RadioStream> radios = new LinkedHashSet<>();
    private final RadioHeap heads = new RadioHeap();
    private final CopySink sink;
    private long fittedUs = Micros.LONG_AGO;

    public ReorderBuffer(CopySink sink) {
        this.sink = sink;
    }

    public Set<RadioStream> radios() {
        return radios;
    }

    /** The merged time of the earliest copy that waits, or {@link Micros#NEVER}. */
    public long earliestUs() {
        long earliestUs = Micros.NEVER;
        for (RadioStream radio : radios) {
            if (radio.held() > 0) {
                earliestUs = Math.min(earliestUs, radio.timeUs(radio.copies().first()));
            }
        }
        return earliestUs;
    }

    /** Brings the clocks up to date for the copies that leave next. */
    public void fitClocks() {
        long earliestUs = earliestUs();
        if (earliestUs != Micros.NEVER) fitClocks(earliestUs);
    }

    /** Completes the frames up to a merged time. The copies up to {@link #AHEAD_US} later must have come. */
    public void releaseUpTo(long limitUs) {
        collectHeads();
        if (radios.size() > STREAMS_FORESEEN) {
            for (RadioStream radio : radios) {
                if (radio.isReady()) radio.copies().prefetch(limitUs + AHEAD_US - latestUs(radio));
            }
        }
        while (!heads.isEmpty() && heads.firstUs() <= limitUs + AHEAD_US) {
            if (Math.abs(heads.firstUs() - fittedUs) > Tolerances.FIT_EVERY_US) {
                fittedUs = heads.firstUs();
                sink.completeUpTo(completeUs(limitUs));
                fitClocks();
                collectHeads();
                if (heads.firstUs() > limitUs + AHEAD_US) break;
            }
            RadioStream radio = heads.first();
            Copy copy = Copy.oldestOf(radio, oldestHeader(radio.copies()));
            radio.release(copy.timeUs());
            sink.accept(copy);
            if (radio.isReady()) heads.replaceFirst(latestUs(radio));
            else heads.removeFirst();
        }
        sink.completeUpTo(completeUs(limitUs));
    }

    /** The copies of one frame pass together, so they can share a header. */
    private MacHeader oldestHeader(CopyQueue queue) {
        long key = queue.key(queue.first());
        int slot = (int) key & (RECENT_HEADERS - 1);
        MacHeader header = recentHeaders[slot];
        if (header == null || recentKeys[slot] != key) {
            header = queue.header(queue.first());
            recentHeaders[slot] = header;
            recentKeys[slot] = key;
        }
        return header;
    }

    private void fitClocks(long timeUs) {
        Timeline.fit(radios, timeUs);
        for (RadioStream radio : radios) radio.copies().trim();
    }

    private void collectHeads() {
        heads.clear();
        for (RadioStream radio : radios) {
            if (radio.isReady()) heads.add(radio, latestUs(radio));
        }
    }

    private long completeUs(long limitUs) {
        long completeUs = limitUs;
        for (RadioStream radio : radios) {
            if (!radio.isReady()) continue;
            long head = radio.copies().first();
            completeUs = Math.min(completeUs, radio.timeUs(head) - radio.lateUs(head) - Tolerances.SAME_FRAME_US);
        }
        return completeUs;
    }

    private static long latestUs(RadioStream radio) {
        long head = radio.copies().first();
        return radio.timeUs(head) + radio.earlyUs(head);
    }
}
