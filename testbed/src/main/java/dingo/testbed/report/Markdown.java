package dingo.testbed.report;

import dingo.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a report's words and tables, for a terminal or a document. */
public final class Markdown {
    private static final int LINE_WIDTH = 120;

    private Markdown() {}

    public static String of(Report report) {
        var parts = new StringJoiner("\n\n", "", "\n");
        parts.add("# " + escape(report.title())).add(wrap(report.preface()));
        for (Section section : report.sections()) {
            parts.add("## " + escape(section.title()));
            for (Block block : section.blocks()) {
                if (block instanceof Block.Paragraph paragraph) parts.add(wrap(paragraph.text()));
                if (block instanceof Table table) {
                    parts.add("### " + escape(table.title)).add(alignedTable(table));
                }
            }
        }
        return parts.toString();
    }

    /** A table of cells that are Markdown already. The first row holds the headings. */
    public static String compactTable(List<List<String>> rows) {
        return table(rows, Collections.nCopies(rows.get(0).size(), "---"));
    }

    private static String alignedTable(Table table) {
        var rows = new ArrayList<List<String>>();
        rows.add(table.headings.stream().map(Markdown::escape).toList());
        table.rows.forEach(
                row -> rows.add(row.stream().map(cell -> escape(cell.text())).toList()));
        int[] widths = new int[table.headings.size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
        }
        rows.replaceAll(row -> IntStream.range(0, widths.length)
                .mapToObj(i -> row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                .toList());
        return table(rows, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    }

    private static String table(List<List<String>> rows, List<String> rule) {
        var lines = new ArrayList<>(rows);
        lines.add(1, rule);
        return lines.stream()
                .map(cells -> "| " + String.join(" | ", cells) + " |")
                .collect(Collectors.joining("\n"));
    }

    private static String wrap(String text) {
        return escape(text)
                .replaceAll("(.{1," + LINE_WIDTH + "})(?: |$)", "$1\n")
                .stripTrailing();
    }

    private static String escape(String text) {
        return Text.printable(text).replaceAll("[\\\\|<\\[*`]", "\\\\$0");
    }
}
