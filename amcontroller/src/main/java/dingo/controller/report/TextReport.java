package dingo.controller.report;

import dingo.controller.diagnosis.Finding;
import dingo.controller.diagnosis.TraceDiagnosis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report on a capture, for a terminal. */
public final class TextReport {
    private static final int MOST_ROWS = 40;

    private TextReport() {}

    public static String of(TraceDiagnosis.Result result) {
        var report = new Report(result);
        var lines = new ArrayList<>(report.overview());
        for (Table table : report.tables(MOST_ROWS)) {
            lines.addAll(List.of("", table.title()));
            lines.addAll(aligned(table.rows()));
            if (table.leftOut() > 0) lines.add("  " + table.more());
        }
        lines.addAll(List.of("", result.findings().isEmpty() ? "No trouble was found in what was heard." : "Findings"));
        for (Finding finding : result.findings()) {
            lines.add("  " + report.heading(finding));
            lines.add("    " + finding.explanation());
            Report.details(finding).forEach((label, text) -> lines.add("    " + label + ": " + text));
            lines.add("");
        }
        lines.addAll(report.limits());
        return String.join("\n", lines).stripTrailing();
    }

    private static List<String> aligned(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
        }
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(i -> "  " + row.get(i)
                                + " ".repeat(widths[i] - row.get(i).length()))
                        .collect(Collectors.joining())
                        .stripTrailing())
                .toList();
    }
}
