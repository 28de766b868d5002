package dingo.controller.report;

import dingo.controller.diagnosis.Finding;
import dingo.controller.trace.ChannelSummary;
import dingo.runtime.core.Micros;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One channel over time, as SVG: its shares above, its frames a second below, and its findings shaded across both. */
final class ChannelPlot {
    private static final int LEFT = 50;
    private static final int WIDTH = 700;
    private static final int TICKS = 4;
    private static final int LEGEND_STEP = 140;
    private static final Panel SHARES = new Panel(26, 110);
    private static final Panel FRAMES = new Panel(152, 40);

    private record Panel(int top, int height) {
        double y(double fraction) {
            return top + height * (1 - fraction);
        }
    }

    private final StringBuilder svg = new StringBuilder();
    private final List<ChannelSummary.Point> points;
    private final long startUs;
    private final long endUs;
    private int legendX = LEFT;

    private ChannelPlot(List<ChannelSummary.Point> points, long startUs, long endUs) {
        this.points = points;
        this.startUs = startUs;
        this.endUs = endUs;
    }

    /** The span must not be empty. */
    static String svg(ChannelSummary channel, List<Finding> findings, long startUs, long endUs) {
        var plot = new ChannelPlot(channel.points(), startUs, endUs);
        double most = Math.ceil(channel.points().stream()
                .mapToDouble(point -> Objects.requireNonNullElse(point.framesPerSecond(), 0.0))
                .reduce(1, Math::max));
        plot.shade(findings);
        for (int percent = 0; percent <= 100; percent += 50) plot.level(SHARES.y(percent / 100.0), percent + "%");
        plot.level(FRAMES.y(0), "0");
        plot.level(FRAMES.y(1), Figures.count((long) most));
        plot.times();
        plot.line("airtime", "#1565c0", SHARES, 100, ChannelSummary.Point::airtime);
        plot.line("decoded airtime", "#7fb8e6", SHARES, 100, ChannelSummary.Point::decodedAirtime);
        plot.line("retries", "#c2185b", SHARES, 100, ChannelSummary.Point::retries);
        plot.line("frames a second", "#555555", FRAMES, most, ChannelSummary.Point::framesPerSecond);
        if (!findings.isEmpty()) plot.legend("finding", "#ffe9c7");
        return "<svg viewBox=\"0 0 760 216\" font-size=\"12\" role=\"img\" aria-label=\"The channel over time\">"
                + plot.svg + "</svg>";
    }

    private void shade(List<Finding> findings) {
        for (Finding finding : findings) {
            double fromX = x(finding.startUs());
            draw(
                    "<rect x='%.1f' y='%d' width='%.1f' height='%.1f' fill='#ffe9c7'/>",
                    fromX, SHARES.top, Math.max(2, x(finding.endUs()) - fromX), FRAMES.y(0) - SHARES.top);
        }
    }

    private void level(double y, String label) {
        draw("<path d='M%d %.1fh%d' stroke='#dde1e5'/>", LEFT, y, WIDTH);
        draw("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 6, y + 4, label);
    }

    private void times() {
        for (int tick = 0; tick <= TICKS; tick++) {
            String label = tick == 0 ? Figures.time(startUs) : "+" + Figures.duration((endUs - startUs) / TICKS * tick);
            String anchor = tick == 0 ? "start" : tick == TICKS ? "end" : "middle";
            draw("<text x='%d' y='210' text-anchor='%s'>%s</text>", LEFT + WIDTH * tick / TICKS, anchor, label);
        }
    }

    /** A step for each stretch of time, and a gap where nothing is known. */
    private void line(
            String name,
            String colour,
            Panel panel,
            double most,
            Function<ChannelSummary.Point, @Nullable Double> figure) {
        var path = new StringBuilder();
        long reachedUs = Micros.LONG_AGO;
        for (ChannelSummary.Point point : points) {
            Double value = figure.apply(point);
            if (value == null) continue;
            char step = point.timeUs() == reachedUs ? 'L' : 'M';
            reachedUs = point.timeUs() + point.durationUs();
            path.append(String.format(
                    Locale.ROOT, "%c%.1f %.1fH%.1f", step, x(point.timeUs()), panel.y(value / most), x(reachedUs)));
        }
        if (path.isEmpty()) return;
        draw("<path d='%s' fill='none' stroke='%s' stroke-width='1.8' stroke-linecap='round'/>", path, colour);
        legend(name, colour);
    }

    private void legend(String name, String colour) {
        draw(
                "<rect x='%d' y='5' width='14' height='8' fill='%s'/><text x='%d' y='13'>%s</text>",
                legendX, colour, legendX + 19, name);
        legendX += LEGEND_STEP;
    }

    private double x(long timeUs) {
        return LEFT + WIDTH * Math.max(0, Math.min(1, (double) (timeUs - startUs) / (double) (endUs - startUs)));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not on the class path.
    private void draw(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }
}
