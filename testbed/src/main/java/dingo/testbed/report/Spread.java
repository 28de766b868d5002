package dingo.testbed.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A figure over several seeds. Each part is NaN if no seed has the figure. */
public record Spread(double mean, double least, double most) {
    public static Spread of(double value) {
        return new Spread(value, value, value);
    }

    public static <T> Spread of(List<T> trials, ToDoubleFunction<T> figure) {
        DoubleSummaryStatistics all =
                trials.stream().mapToDouble(figure).filter(Double::isFinite).summaryStatistics();
        return all.getCount() == 0 ? of(Double.NaN) : new Spread(all.getAverage(), all.getMin(), all.getMax());
    }
}
