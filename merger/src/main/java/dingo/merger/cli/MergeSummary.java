package dingo.merger.cli;

import dingo.merger.counters.MergeCounter;
import dingo.merger.files.FileMerge;
import dingo.merger.sync.RadioStream;
import dingo.merger.sync.Timeline;
import dingo.runtime.core.Counters;
import dingo.runtime.text.Text;
import java.io.PrintWriter;
import java.util.Locale;

/** What a file merge did, for a person to read. */
final class MergeSummary {
    private MergeSummary() {}

    static void print(FileMerge.Result result, PrintWriter out) {
        int width = result.traces().stream()
                .mapToInt(outcome -> label(outcome).length())
                .max()
                .orElse(0);
        String row = "%-" + Math.max(width, 5) + "s %10s %10s %17s %10s %9s  %s%n";
        out.printf(Locale.ROOT, row, "trace", "frames", "shared", "offset ms", "drift ppm", "noise us", "clock");
        for (FileMerge.Outcome outcome : result.traces()) {
            RadioStream.Status clock = outcome.clock();
            out.printf(
                    Locale.ROOT,
                    row,
                    label(outcome),
                    clock.copies(),
                    clock.shared(),
                    figure(clock, "%+.3f", clock.offsetUs() / 1e3),
                    figure(clock, "%+.2f", clock.driftPpm()),
                    figure(clock, "%.0f", clock.noiseUs()),
                    describe(clock));
        }
        for (Timeline.Tie tie : result.ties()) {
            out.printf(
                    Locale.ROOT,
                    "%s is tied to %s by %d shared frames.%n",
                    Text.printable(tie.radio().name()),
                    Text.printable(tie.to().name()),
                    tie.frames());
        }
        Counters<MergeCounter> counts = result.counters();
        out.printf(
                Locale.ROOT,
                "Read %d frames, removed %d duplicates, wrote %d frames.%n",
                counts.get(MergeCounter.COPIES),
                counts.get(MergeCounter.DUPLICATES),
                counts.get(MergeCounter.FRAMES));
        printWarnings(result, out);
    }

    static void printWarnings(FileMerge.Result result, PrintWriter out) {
        for (FileMerge.Outcome outcome : result.traces()) {
            String label = label(outcome);
            outcome.skipped()
                    .forEach((why, count) ->
                            out.println("warning: " + label + ": skipped " + count + " records: " + why.words()));
            if (outcome.damage() != null) out.println("warning: " + Text.printable(outcome.damage()));
            if (outcome.clock().copies() == 0) {
                out.println("warning: " + label + " holds no frames");
            } else if (result.traces().size() > 1
                    && outcome.clock().shared() == 0
                    && !outcome.clock().linked()) {
                out.println("warning: " + label + " shares no frame with the other traces, so it keeps its own clock");
            }
        }
        long groups = result.traces().stream()
                .filter(outcome -> outcome.clock().linked() && outcome.clock().reference())
                .count();
        if (groups > 1) {
            out.println("warning: the traces form " + groups + " groups that share no frame; each keeps its own clock");
        }
        long late = result.counters().get(MergeCounter.LATE);
        if (late > 0) {
            out.println(
                    "warning: " + late + " frames are out of order and marked late: their stamps run far backwards");
        }
        long outliers = result.counters().get(MergeCounter.STAMP_OUTLIERS);
        if (outliers > 0) {
            out.println("warning: " + outliers + " stamps were far from those on both sides, and were replaced");
        }
        out.flush();
    }

    private static String label(FileMerge.Outcome outcome) {
        return Text.printable(outcome.trace().label());
    }

    private static String figure(RadioStream.Status clock, String format, double value) {
        return clock.linked() ? String.format(Locale.ROOT, format, value) : "-";
    }

    private static String describe(RadioStream.Status clock) {
        if (!clock.linked()) return "its own";
        return (clock.byTsft() ? "TSFT" : "host stamps")
                + (clock.reference() ? ", the reference" : "")
                + (clock.steps() > 0 ? ", steps undone: " + clock.steps() : "");
    }
}
