package dingo.testbed.experiment;

import dingo.testbed.report.Cell;
import dingo.testbed.report.Table;
import dingo.testbed.report.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;

/** What two sets of radios captured in one span, and how far the second is ahead of the first. */
record PairedComparison(CapturedFrames first, CapturedFrames second) {
    private static final double PAPERS_GAIN = 0.10;
    private static final double SMALLEST_P = 1e-6;

    /** A two-sided test; NaN if the intervals are too few, or do not vary. */
    record Significance(double t, double p) {
        static final Significance NONE = new Significance(Double.NaN, Double.NaN);

        Cell pCell() {
            if (Double.isNaN(p)) return Unit.DECIMAL.cell(p);
            return new Cell(p < SMALLEST_P ? "under 0.000001" : String.format(Locale.ROOT, "%.6f", p), p);
        }
    }

    double gain() {
        return (double) second.frames() / first.frames() - 1;
    }

    /** In frames that only one radio heard. */
    double loneGain() {
        return (double) second.heardBy(1) / first.heardBy(1) - 1;
    }

    double shareOfIntervalsWellAhead() {
        double[] a = first.byInterval();
        double[] b = second.byInterval();
        long ahead = IntStream.range(0, a.length)
                .filter(i -> b[i] > a[i] * (1 + PAPERS_GAIN))
                .count();
        return (double) ahead / a.length;
    }

    /** Student's test of two samples, as in the paper. */
    Significance student() {
        double[] a = first.byInterval();
        double[] b = second.byInterval();
        if (a.length < 2 || StatUtils.variance(a) + StatUtils.variance(b) == 0) return Significance.NONE;
        var test = new TTest();
        return new Significance(test.homoscedasticT(b, a), test.homoscedasticTTest(b, a));
    }

    /** Takes out the swings in traffic that both sides share. */
    Significance paired() {
        double[] a = first.byInterval();
        double[] b = second.byInterval();
        if (a.length < 2 || StatUtils.varianceDifference(b, a, StatUtils.meanDifference(b, a)) == 0) {
            return Significance.NONE;
        }
        var test = new TTest();
        return new Significance(test.pairedT(b, a), test.pairedTTest(b, a));
    }

    /** Completes a table's columns with those of {@link #cells}. */
    static Table withColumns(Table table) {
        return table.column("gain", "Unique frames")
                .column("intervalsAhead", "Intervals over 10% ahead")
                .column("t", "Student's t")
                .column("p", "p")
                .column("pairedT", "Paired t")
                .column("pairedP", "Paired p");
    }

    List<Cell> cells(Cell... leading) {
        var cells = new ArrayList<>(List.of(leading));
        cells.add(Unit.CHANGE.cell(gain()));
        cells.add(Unit.SHARE.cell(shareOfIntervalsWellAhead()));
        for (Significance test : List.of(student(), paired())) {
            cells.add(Unit.DECIMAL.cell(test.t()));
            cells.add(test.pCell());
        }
        return cells;
    }
}
