package dingo.controller.trace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns a capture's stamps into a time that runs forward, and back again. Stamps jump when a clock is set, when a record
 * is damaged, and at every turn between two captures that were mixed.
 */
public final class TraceClock {
    private static final int MAX_CLOCKS = 8;
    private static final int MAX_OFFSETS = 100_000;

    private static final class Clock {
        long stampUs;
        long offsetUs;
    }

    private final long jumpUs;
    /** Each run of stamps that may go on, the latest first. */
    private final Deque<Clock> clocks = new ArrayDeque<>();

    private final NavigableMap<Long, Long> offsets = new TreeMap<>();
    private final LongSummaryStatistics all = new LongSummaryStatistics();
    /** The stamps that lie near the one before, which a damaged stamp does not. */
    private final LongSummaryStatistics confirmed = new LongSummaryStatistics();

    private long latestUs;
    private long jumpsBack;

    /** @param jumpUs a longer step is a jump */
    public TraceClock(long jumpUs) {
        this.jumpUs = jumpUs;
    }

    /** The time of the next frame. It is never more than a jump before the latest. */
    public long timeUs(long stampUs) {
        Clock last = clocks.peekFirst();
        Clock clock = last;
        if (last == null) latestUs = stampUs;
        if (clock == null || !isNear(clock, stampUs)) clock = jump(last, stampUs);
        if (stampUs + clock.offsetUs < latestUs - jumpUs) clock.offsetUs = latestUs - stampUs;
        long timeUs = stampUs + clock.offsetUs;
        all.accept(stampUs);
        if (clock.equals(last)) {
            confirmed.accept(clock.stampUs);
            confirmed.accept(stampUs);
            boolean changed = offsets.isEmpty()
                    ? clock.offsetUs != 0
                    : offsets.lastEntry().getValue() != clock.offsetUs;
            if (changed && offsets.size() < MAX_OFFSETS) offsets.put(clock.stampUs + clock.offsetUs, clock.offsetUs);
        }
        clock.stampUs = stampUs;
        latestUs = Math.max(latestUs, timeUs);
        return timeUs;
    }

    /** The stamp that a frame of this time bears, or would bear. It lies within the span. */
    public long stampUs(long timeUs) {
        Map.Entry<Long, Long> offset = offsets.floorEntry(timeUs);
        return Math.max(startUs(), Math.min(endUs(), timeUs - (offset == null ? 0 : offset.getValue())));
    }

    /** 0 before the first frame. */
    public long startUs() {
        return all.getCount() == 0 ? 0 : believed().getMin();
    }

    public long endUs() {
        return all.getCount() == 0 ? 0 : believed().getMax();
    }

    public long jumpsBack() {
        return jumpsBack;
    }

    private LongSummaryStatistics believed() {
        return jumpsBack > 0 && confirmed.getCount() > 0 ? confirmed : all;
    }

    /** A jump forward to a new run is a silence. Any other takes no time. */
    private Clock jump(@Nullable Clock last, long stampUs) {
        if (last != null && stampUs < last.stampUs) jumpsBack++;
        Clock clock = clocks.stream()
                .filter(each -> isNear(each, stampUs))
                .findFirst()
                .orElse(null);
        if (clock == null) {
            clock = new Clock();
            clock.offsetUs = last == null ? 0 : last.offsetUs;
        }
        clocks.remove(clock);
        clocks.addFirst(clock);
        if (clocks.size() > MAX_CLOCKS) clocks.removeLast();
        return clock;
    }

    private boolean isNear(Clock clock, long stampUs) {
        return Math.abs((double) stampUs - (double) clock.stampUs) <= jumpUs;
    }
}
