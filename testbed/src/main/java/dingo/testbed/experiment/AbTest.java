package dingo.testbed.experiment;

import dingo.error.Failure;
import dingo.runtime.core.Micros;
import dingo.testbed.report.Block;
import dingo.testbed.report.Cell;
import dingo.testbed.report.Report;
import dingo.testbed.report.Section;
import dingo.testbed.report.Table;
import dingo.testbed.report.Unit;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The coordinated-sampling paper's comparison, for two recordings of the same air. */
public final class AbTest {
    private static final int INTERVALS_MAX = 100_000;

    private AbTest() {}

    /** How far B is ahead of A, over the whole intervals that both cover. */
    public static Report compare(Path fileA, Path fileB, Duration interval) {
        var a = new AbRecording(fileA);
        var b = new AbRecording(fileB);
        TimeSpan span = sharedSpan(a, b, Micros.of(interval));
        var comparison = new PairedComparison(a.tally(span), b.tally(span));
        String each = seconds(span.intervalUs());
        List<CaptureCharts.Side> sides = List.of(
                new CaptureCharts.Side("A", SamplingMethod.PROPORTIONAL.colour, List.of(comparison.first())),
                new CaptureCharts.Side("B", SamplingMethod.ANNEALING.colour, List.of(comparison.second())));
        var blocks = new ArrayList<Block>();
        for (AbRecording side : List.of(a, b)) side.warnings.forEach(text -> blocks.add(new Block.Paragraph(text)));
        blocks.add(PairedComparison.withColumns(new Table("significance", "B against A"))
                .row(comparison.cells()));
        blocks.add(new Table("recordings", "Each recording")
                .column("side", "Side")
                .column("radios", "Radios")
                .column("frames", "Unique frames")
                .column("heardOnce", "Heard by one radio")
                .column("receivers", "Receivers per frame")
                .column("transmitters", "Transmitters")
                .column("ownTransmitters", "Seen here only")
                .column("late", "Late, left out")
                .column("corrupt", "Corrupt, left out")
                .row(row("A", a, comparison.first(), b))
                .row(row("B", b, comparison.second(), a)));
        blocks.add(CaptureCharts.intervals("Unique frames in each " + each, span, sides));
        blocks.add(CaptureCharts.receivers("Unique frames by number of receivers", sides));
        String preface = "A is %s and B is %s. They share %s intervals of %s, from %s to %s."
                .formatted(
                        fileA,
                        fileB,
                        span.intervals(),
                        each,
                        AbRecording.time(span.fromUs()),
                        AbRecording.time(span.untilUs()));
        return new Report("Two recordings compared", preface, false, List.of(new Section("Results", blocks)));
    }

    private static TimeSpan sharedSpan(AbRecording a, AbRecording b, long intervalUs) {
        long fromUs = Math.max(a.firstUs, b.firstUs);
        long sharedUs = Math.min(a.lastUs, b.lastUs) - fromUs;
        if (sharedUs < 0) {
            throw new Failure("the recordings do not overlap in time: " + a.extent() + ", and " + b.extent()
                    + "; record both at once, and check the clocks");
        }
        long intervals = sharedUs / intervalUs;
        if (intervals < 2) {
            throw new Failure(
                    "the recordings share only " + seconds(sharedUs) + ", and a t-test needs two intervals of "
                            + seconds(intervalUs) + "; record for longer, or shorten --interval");
        }
        if (intervals > INTERVALS_MAX) {
            throw new Failure("the recordings share over " + INTERVALS_MAX + " intervals (" + a.extent()
                    + "); lengthen --interval");
        }
        return new TimeSpan(fromUs, intervalUs, (int) intervals);
    }

    private static List<Cell> row(String name, AbRecording side, CapturedFrames captured, AbRecording other) {
        return List.of(
                Cell.of(name),
                Cell.of(side.radios.size()),
                Cell.of(captured.frames()),
                Cell.of(captured.heardBy(1)),
                Unit.DECIMAL.cell(captured.receiversPerFrame()),
                Cell.of(side.transmitters.size()),
                Cell.of(side.transmitters.stream()
                        .filter(address -> !other.transmitters.contains(address))
                        .count()),
                Cell.of(side.late),
                Cell.of(side.corrupt));
    }

    private static String seconds(long us) {
        return BigDecimal.valueOf(us / Micros.MILLISECOND, 3)
                        .stripTrailingZeros()
                        .toPlainString() + " s";
    }
}
