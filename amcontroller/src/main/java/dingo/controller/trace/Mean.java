package dingo.controller.trace;

import org.jspecify.annotations.Nullable;

/** A weighted mean of the values that are known. */
final class Mean {
    private double sum;
    private double weights;

    /** {@code part} of {@code whole} in percent, to one decimal place; null if the whole is nothing. */
    static @Nullable Double percent(long part, long whole) {
        return whole == 0 ? null : rounded(100.0 * part / whole);
    }

    void add(double value, double weight) {
        if (!Double.isFinite(value)) return;
        sum += value * weight;
        weights += weight;
    }

    void add(Mean other) {
        sum += other.sum;
        weights += other.weights;
    }

    /** To one decimal place; null if no value was known. */
    @Nullable
    Double value() {
        return weights == 0 ? null : rounded(sum / weights);
    }

    private static Double rounded(double value) {
        return Math.round(10 * value) / 10.0;
    }
}
