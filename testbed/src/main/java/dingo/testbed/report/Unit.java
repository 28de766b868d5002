package dingo.testbed.report;

import java.util.Locale;

/** How a number is shown to people. */
public enum Unit {
    COUNT("%,.0f", 1, ""),
    DECIMAL("%,.2f", 1, ""),
    TIMES("%,.2f", 1, "×"),
    SHARE("%.1f", 100, "%"),
    CHANGE("%+,.1f", 100, "%"),
    MILLISECONDS("%,.0f", 1, " ms"),
    SECONDS("%,.2f", 1, " s");

    static final String MISSING = "n/a";

    final int scale;
    final String suffix;
    private final String pattern;

    Unit(String pattern, int scale, String suffix) {
        this.pattern = pattern;
        this.scale = scale;
        this.suffix = suffix;
    }

    public String format(double value) {
        return Double.isFinite(value) ? bare(value) + suffix : MISSING;
    }

    /** The mean, and the range if the seeds differ visibly. */
    public String format(Spread spread) {
        String least = bare(spread.least());
        String most = bare(spread.most());
        return format(spread.mean()) + (least.equals(most) ? "" : " (" + least + " to " + most + ")");
    }

    public Cell cell(double value) {
        return new Cell(format(value), Double.isFinite(value) ? value : null);
    }

    public Cell cell(Spread spread) {
        return new Cell(format(spread), Double.isFinite(spread.mean()) ? spread : null);
    }

    String bare(double value) {
        return String.format(Locale.ROOT, pattern, value * scale);
    }
}
