package dingo.testbed.compare;

import dingo.proto.run.Failure;
import dingo.proto.run.Micros;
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
        var a = new Recording(fileA);
        var b = new Recording(fileB);
        Span span = sharedSpan(a, b, Micros.of(interval));
        var duel = new Duel(a.tally(span), b.tally(span));
        String each = seconds(span.intervalUs());
        List<HaulCharts.Side> sides = List.of(
                new HaulCharts.Side("A", Contender.PROPORTIONAL.colour, List.of(duel.first())),
                new HaulCharts.Side("B", Contender.ANNEALING.colour, List.of(duel.second())));
        var blocks = new ArrayList<Block>();
        for (Recording side : List.of(a, b)) side.warnings.forEach(text -> blocks.add(new Block.Paragraph(text)));
        blocks.add(Duel.withColumns(new Table("significance", "B against A")).row(duel.cells()));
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
                .row(row("A", a, duel.first(), b))
                .row(row("B", b, duel.second(), a)));
        blocks.add(HaulCharts.intervals("Unique frames in each " + each, span, sides));
        blocks.add(HaulCharts.receivers("Unique frames by number of receivers", sides));
        String preface = "A is %s and B is %s. They share %s intervals of %s, from %s to %s."
                .formatted(
                        fileA,
                        fileB,
                        span.intervals(),
                        each,
                        Recording.time(span.fromUs()),
                        Recording.time(span.untilUs()));
        return new Report("Two recordings compared", preface, false, List.of(new Section("Results", blocks)));
    }

    private static Span sharedSpan(Recording a, Recording b, long intervalUs) {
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
        return new Span(fromUs, intervalUs, (int) intervals);
    }

    private static List<Cell> row(String name, Recording side, Haul haul, Recording other) {
        return List.of(
                Cell.of(name),
                Cell.of(side.radios.size()),
                Cell.of(haul.frames()),
                Cell.of(haul.heardBy(1)),
                Unit.DECIMAL.cell(haul.receiversPerFrame()),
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
