package dingo.merger.files;

import dingo.merger.counters.MergeCounter;
import dingo.merger.dedup.FrameSink;
import dingo.merger.order.ReorderBuffer;
import dingo.merger.pipeline.MergePipeline;
import dingo.merger.sync.RadioStream;
import dingo.merger.sync.Timeline;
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

/** Streams traces through the merge pipeline, reading each only a little ahead of what has been emitted. */
public final class FileMerge {
    /** Emitted in one step. */
    private static final long STRIDE_US = 250 * Micros.MILLISECOND;

    private static final Duration READ_AHEAD = Duration.ofSeconds(1);
    /** Reading ahead by count too reaches past a forward step of the clock, and into the next shared frames of a quiet trace. */
    private static final int LEAST_AHEAD = 1024;
    /** The bound on memory: this many copies over all traces, but never fewer than twice the least for each. */
    private static final int MOST_AHEAD_IN_ALL = 1 << 16;

    /** What became of one trace. {@code damage} says why its frames ended early, if they did. */
    public record Outcome(
            Trace trace,
            RadioStream.Status clock,
            Map<SkipReason, Long> skipped,
            @Nullable String damage) {}

    public record Result(List<Outcome> traces, List<Timeline.Tie> ties, Counters<MergeCounter> counters) {}

    private static final class Feed {
        final Trace trace;
        final CaptureReader reader;
        final RadioStream radio;
        boolean ended;

        Feed(Trace trace, RadioStream radio) {
            this.trace = trace;
            this.radio = radio;
            reader = trace.open();
        }
    }

    private final MergePipeline pipeline;
    private final boolean keepBodies;
    private final int mostAhead;
    private final List<Feed> feeds = new ArrayList<>();

    private FileMerge(int traces, boolean keepBodies, FrameSink sink) {
        pipeline = new MergePipeline(READ_AHEAD, sink);
        this.keepBodies = keepBodies;
        mostAhead = Math.max(2 * LEAST_AHEAD, MOST_AHEAD_IN_ALL / Math.max(1, traces));
    }

    public static Result run(List<Trace> traces, boolean keepBodies, FrameSink sink, Progress progress) {
        List<Prealignment.Link> links = Prealignment.of(traces, progress);
        var merge = new FileMerge(traces.size(), keepBodies, sink);
        try {
            for (Trace trace : traces) {
                merge.feeds.add(new Feed(trace, merge.pipeline.addRadio(trace.radio(), Identity.DEFAULT_ZONE)));
            }
            links.forEach(merge::expect);
            while (merge.stride()) {
                progress.at(
                        "Merging",
                        merge.feeds.stream()
                                .mapToLong(feed -> feed.reader.bytesRead())
                                .sum());
            }
            merge.pipeline.flush();
            List<Outcome> outcomes = merge.feeds.stream()
                    .map(feed -> new Outcome(
                            feed.trace, feed.radio.status(), feed.trace.skipped(feed.reader), feed.reader.damage()))
                    .toList();
            List<RadioStream> radios =
                    merge.feeds.stream().map(feed -> feed.radio).toList();
            return new Result(outcomes, Timeline.ties(radios), merge.pipeline.counters());
        } finally {
            for (Feed feed : merge.feeds) feed.reader.close();
        }
    }

    private void expect(Prealignment.Link link) {
        pipeline.expect(
                feeds.get(link.a()).radio,
                link.match().aUs(),
                feeds.get(link.b()).radio,
                link.match().bUs());
    }

    /** Reads and emits a little. Returns false when there is nothing left to read or to release. */
    private boolean stride() {
        for (Feed feed : feeds) read(feed, Micros.LONG_AGO);
        long earliestUs = pipeline.earliestUs();
        if (earliestUs == Micros.NEVER) return false;
        long untilUs = earliestUs + STRIDE_US;
        for (Feed feed : feeds) read(feed, untilUs + Micros.of(READ_AHEAD));
        for (Feed feed : feeds) {
            if (!feed.ended) untilUs = Math.min(untilUs, feed.radio.newestUs() - 2 * ReorderBuffer.AHEAD_US);
        }
        long held = totalHeld();
        pipeline.releaseUpTo(untilUs);
        // A trace so dense that its whole read-ahead lies within a moment must still move on, as must a rough stamp.
        for (long moreUs = Micros.MILLISECOND; totalHeld() == held; moreUs *= 2) {
            for (Feed feed : feeds) pipeline.settle(feed.radio);
            pipeline.releaseUpTo(pipeline.earliestUs() - ReorderBuffer.AHEAD_US + moreUs);
        }
        return true;
    }

    private long totalHeld() {
        long held = 0;
        for (Feed feed : feeds) held += feed.radio.held();
        return held;
    }

    private void read(Feed feed, long untilUs) {
        RadioStream radio = feed.radio;
        while (!feed.ended && radio.held() < mostAhead && (radio.held() < LEAST_AHEAD || radio.newestUs() < untilUs)) {
            DecodedFrame frame = feed.reader.next();
            feed.ended = frame == null;
            if (frame == null) pipeline.settle(radio);
            else pipeline.offer(radio, frame.report(), keepBodies ? feed.reader.copyRecord() : FrameSink.NO_BODY);
        }
    }
}
