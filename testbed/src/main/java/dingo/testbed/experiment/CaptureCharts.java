package dingo.testbed.experiment;

import dingo.runtime.core.Micros;
import dingo.testbed.report.Chart;
import dingo.testbed.report.Spread;
import dingo.testbed.report.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The coordinated-sampling paper's two plots, for simulated and for recorded frames. */
final class CaptureCharts {
    private CaptureCharts() {}

    /** One way of sampling, with what it captured in each seed. */
    record Side(String name, int colour, List<CapturedFrames> captures) {}

    /** Shows each side's first seed. */
    static Chart intervals(String title, TimeSpan span, List<Side> sides) {
        List<String> places = IntStream.range(0, span.intervals())
                .mapToObj(i -> minutesAndSeconds(i * span.intervalUs() / Micros.SECOND))
                .toList();
        List<Chart.Series> series = sides.stream()
                .map(side -> new Chart.Series(
                        side.name(),
                        side.colour(),
                        Arrays.stream(side.captures().get(0).byInterval())
                                .mapToObj(Spread::of)
                                .toList()))
                .toList();
        return new Chart(
                Chart.Kind.LINES, title, "Start of the interval (minutes:seconds)", places, Unit.COUNT, series);
    }

    static Chart receivers(String title, List<Side> sides) {
        List<Integer> bins =
                IntStream.rangeClosed(1, CapturedFrames.RECEIVERS_MAX).boxed().toList();
        List<String> places = bins.stream()
                .map(bin -> bin + (bin == CapturedFrames.RECEIVERS_MAX ? " or more" : ""))
                .toList();
        List<Chart.Series> series = sides.stream()
                .map(side -> new Chart.Series(
                        side.name(),
                        side.colour(),
                        bins.stream()
                                .map(bin -> Spread.of(side.captures(), captured -> (double) captured.heardBy(bin)))
                                .toList()))
                .toList();
        return new Chart(Chart.Kind.BARS, title, "Radios that heard the frame", places, Unit.COUNT, series);
    }

    private static String minutesAndSeconds(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
    }
}
