package dingo.merger.files;

import dingo.merger.dedup.FrameSink;
import dingo.merger.dedup.MergeCore;
import dingo.merger.dedup.MergeCounter;
import dingo.merger.dedup.Radio;
import dingo.proto.link.Identity;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.radioheader.DecodedFrame;
import dingo.wifi.radioheader.SkipReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams traces through the merge core, reading each only a little ahead of what has been emitted. */
public final class FileMerge {
    /** Emitted in one step. */
    private static final long STRIDE_US = 250 * Micros.MILLISECOND;

    private static final Duration READ_AHEAD = Duration.ofSeconds(1);
    private static final long FOLD_AHEAD_US = 100 * Micros.MILLISECOND;
    /** Reading ahead by count too reaches past a forward step of the clock, and into the next shared frames of a quiet trace. */
    private static final int LEAST_AHEAD = 1024;
    /** The bound on memory: this many copies over all traces, but never fewer than twice the least for each. */
    private static final int MOST_AHEAD_IN_ALL = 1 << 16;

    /** What became of one trace. {@code damage} says why its frames ended early, if they did. */
    public record Outcome(
            Trace trace,
            Radio.Status clock,
            Map<SkipReason, Long> skipped,
            @Nullable String damage) {}

    public record Result(List<Outcome> traces, Counters<MergeCounter> counters) {}

    private static final class Feed {
        final Trace trace;
        final CaptureReader reader;
        final Radio radio;
        boolean ended;

        Feed(Trace trace, Radio radio) {
            this.trace = trace;
            this.radio = radio;
            reader = trace.open();
        }

        long newestUs() {
            return radio.held() == 0 ? Micros.LONG_AGO : radio.timeOf(radio.held() - 1);
        }
    }

    private final MergeCore core;
    private final boolean keepBodies;
    private final int mostAhead;
    private final List<Feed> feeds = new ArrayList<>();

    private FileMerge(int traces, boolean keepBodies, FrameSink sink) {
        core = new MergeCore(READ_AHEAD, sink);
        this.keepBodies = keepBodies;
        mostAhead = Math.max(2 * LEAST_AHEAD, MOST_AHEAD_IN_ALL / Math.max(1, traces));
    }

    public static Result run(List<Trace> traces, boolean keepBodies, FrameSink sink, Progress progress) {
        List<Prealignment.Link> links = Prealignment.of(traces, progress);
        var merge = new FileMerge(traces.size(), keepBodies, sink);
        try {
            for (Trace trace : traces) {
                merge.feeds.add(new Feed(trace, merge.core.addRadio(trace.radio(), Identity.DEFAULT_ZONE)));
            }
            links.forEach(merge::tie);
            while (merge.stride()) {
                progress.at(
                        "Merging",
                        merge.feeds.stream()
                                .mapToLong(feed -> feed.reader.bytesRead())
                                .sum());
            }
            merge.core.flush();
            List<Outcome> outcomes = merge.feeds.stream()
                    .map(feed -> new Outcome(
                            feed.trace, feed.radio.status(), feed.trace.skipped(feed.reader), feed.reader.damage()))
                    .toList();
            return new Result(outcomes, merge.core.counters());
        } finally {
            for (Feed feed : merge.feeds) feed.reader.close();
        }
    }

    private void tie(Prealignment.Link link) {
        Matches.Tie tie = link.tie();
        core.tie(
                feeds.get(link.teacher()).radio,
                tie.firstUs(),
                feeds.get(link.pupil()).radio,
                tie.secondUs(),
                tie.variance());
    }

    /** Reads and emits a little. Returns false when there is nothing left to read or to release. */
    private boolean stride() {
        long earliestUs = Micros.NEVER;
        for (Feed feed : feeds) read(feed, Micros.LONG_AGO);
        for (Feed feed : feeds) {
            if (feed.radio.held() > 0) earliestUs = Math.min(earliestUs, feed.radio.timeOf(0));
        }
        if (earliestUs == Micros.NEVER) return false;
        long untilUs = earliestUs + STRIDE_US;
        for (Feed feed : feeds) read(feed, untilUs + Micros.of(READ_AHEAD));
        for (Feed feed : feeds) {
            if (!feed.ended) untilUs = Math.min(untilUs, feed.newestUs() - FOLD_AHEAD_US);
        }
        long held = totalHeld();
        core.releaseUpTo(untilUs);
        // A trace so dense that its whole read-ahead lies within a moment must still move on.
        if (totalHeld() == held) {
            core.releaseUpTo(Math.max(untilUs, earliestUs - FOLD_AHEAD_US / 2 + Micros.MILLISECOND));
        }
        return true;
    }

    private long totalHeld() {
        long held = 0;
        for (Feed feed : feeds) held += feed.radio.held();
        return held;
    }

    private void read(Feed feed, long untilUs) {
        Radio radio = feed.radio;
        while (!feed.ended && radio.held() < mostAhead && (radio.held() < LEAST_AHEAD || feed.newestUs() < untilUs)) {
            DecodedFrame frame = feed.reader.next();
            if (frame == null) feed.ended = true;
            else core.offer(radio, frame.report(), keepBodies ? frame.copyBody() : FrameSink.NO_BODY);
        }
    }
}
