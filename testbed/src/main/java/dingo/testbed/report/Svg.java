package dingo.testbed.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.StringJoiner;

/** Draws a chart as an image that needs nothing else, and follows the reader's light or dark setting. */
public final class Svg {
    private static final int WIDTH = 860;
    private static final int HEIGHT = 380;
    private static final int LEFT = 72;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 78;
    private static final int BOTTOM = HEIGHT - 52;
    private static final int COLOURS = 6;
    private static final int PLACE_LABELS_MAX = 12;
    private static final int DOTS_MAX = 30;
    private static final int LABELLED_BAR_WIDTH = 30;
    private static final double LETTER_WIDTH = 7.5;

    /** The colours are Okabe and Ito's, which colour-blind readers can tell apart. */
    private static final String STYLE = """
            .chart{--ink:#1f2328;--paper:#fff;--grid:#d8dee4;font:13px system-ui,sans-serif}
            @media(prefers-color-scheme:dark){.chart{--ink:#e6edf3;--paper:#0d1117;--grid:#30363d}}
            .chart text{fill:var(--ink)}.paper{fill:var(--paper)}.grid{stroke:var(--grid)}.range{stroke:var(--ink)}
            .c0{color:#8c959f}.c1{color:#e69f00}.c2{color:#cc79a7}.c3{color:#56b4e9}.c4{color:#0072b2}.c5{color:#009e73}
            """;

    private final Chart chart;
    private final StringBuilder out = new StringBuilder();
    private final double placeWidth;
    private final double step;
    private final int steps;

    private Svg(Chart chart) {
        this.chart = chart;
        placeWidth = (double) (RIGHT - LEFT) / Math.max(1, chart.places().size());
        double most = chart.series().stream()
                .flatMap(series -> series.values().stream())
                .mapToDouble(Spread::most)
                .filter(value -> value > 0)
                .max()
                .orElse(1);
        step = roundStep(most / 5);
        steps = (int) Math.ceil(most / step);
    }

    public static String of(Chart chart) {
        return new Svg(chart).draw();
    }

    private String draw() {
        add("<svg xmlns='http://www.w3.org/2000/svg' class='chart' role='img' viewBox='0 0 %d %d'>", WIDTH, HEIGHT);
        add("<title>%s</title><style>%s</style>", Html.escape(chart.title()), STYLE);
        add("<rect class='paper' width='%d' height='%d'/>", WIDTH, HEIGHT);
        add("<text x='8' y='20' font-size='15' font-weight='600'>%s</text>", Html.escape(chart.title()));
        drawAxes();
        double legendX = 8;
        for (int i = 0; i < chart.series().size(); i++) {
            Chart.Series series = chart.series().get(i);
            add("<g class='c%d' fill='currentColor'>", series.colour() % COLOURS);
            add("<rect x='%.1f' y='34' width='12' height='12'/>", legendX);
            text(legendX + 17, 45, "start", series.name());
            legendX += 36 + LETTER_WIDTH * series.name().length();
            if (chart.kind() == Chart.Kind.BARS) drawBars(series, i);
            else drawLine(series);
            add("</g>");
        }
        return out.append("</svg>\n").toString();
    }

    private void drawAxes() {
        for (int i = 0; i <= steps; i++) {
            double y = y(i * step);
            add("<path class='grid' d='M%d %.1fH%d'/>", LEFT, y, RIGHT);
            String number = BigDecimal.valueOf(i * step * chart.unit().scale)
                    .round(new MathContext(6))
                    .stripTrailingZeros()
                    .toPlainString();
            text(LEFT - 8, y + 4, "end", number + chart.unit().suffix);
        }
        int every = 1 + (chart.places().size() - 1) / PLACE_LABELS_MAX;
        for (int i = 0; i < chart.places().size(); i += every) {
            text(x(i), BOTTOM + 19, "middle", chart.places().get(i));
        }
        text((LEFT + RIGHT) / 2.0, BOTTOM + 42, "middle", chart.placeName());
    }

    private void drawBars(Chart.Series series, int index) {
        double width = 0.86 * placeWidth / chart.series().size();
        for (int i = 0; i < series.values().size(); i++) {
            Spread value = series.values().get(i);
            if (!Double.isFinite(value.mean())) continue;
            double x = x(i) + (index + 0.5 - chart.series().size() / 2.0) * width;
            double y = y(value.mean());
            add(
                    "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f'>%s</rect>",
                    x - width / 2 + 1, y, width - 2, BOTTOM - y, tooltip(series, value));
            drawRange(x, value, "class='range'");
            if (width >= LABELLED_BAR_WIDTH && chart.unit() != Unit.COUNT) {
                text(x, y(value.most()) - 5, "middle", chart.unit().bare(value.mean()));
            }
        }
    }

    private void drawLine(Chart.Series series) {
        var points = new StringJoiner(" ");
        for (int i = 0; i < series.values().size(); i++) {
            Spread value = series.values().get(i);
            if (!Double.isFinite(value.mean())) continue;
            points.add(String.format(Locale.ROOT, "%.1f,%.1f", x(i), y(value.mean())));
            if (series.values().size() > DOTS_MAX) continue;
            add("<circle cx='%.1f' cy='%.1f' r='3.5'>%s</circle>", x(i), y(value.mean()), tooltip(series, value));
            drawRange(x(i), value, "stroke='currentColor'");
        }
        add("<polyline fill='none' stroke='currentColor' stroke-width='2' points='%s'/>", points);
    }

    private void drawRange(double x, Spread value, String paint) {
        if (value.most() <= value.least()) return;
        add(
                "<path %s d='M%.1f %.1fh6m-3 0V%.1fm-3 0h6' fill='none'/>",
                paint, x - 3, y(value.most()), y(value.least()));
    }

    private String tooltip(Chart.Series series, Spread value) {
        return "<title>" + Html.escape(series.name() + ": " + chart.unit().format(value)) + "</title>";
    }

    private void text(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, Html.escape(text));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency of the product.
    private void add(String format, Object... arguments) {
        out.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }

    private double x(int place) {
        return LEFT + (place + 0.5) * placeWidth;
    }

    private double y(double value) {
        return BOTTOM - value / (steps * step) * (BOTTOM - TOP);
    }

    /** The least of 1, 2 or 5 times a power of ten that is no smaller. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        for (int factor : new int[] {1, 2, 5}) {
            if (factor * power >= least) return factor * power;
        }
        return 10 * power;
    }
}
