package dingo.testbed.report;

import dingo.proto.cli.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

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
                    parts.add("### " + escape(table.title)).add(grid(table));
                }
            }
        }
        return parts.toString();
    }

    private static String grid(Table table) {
        var lines = new ArrayList<List<String>>();
        lines.add(table.headings.stream().map(Markdown::escape).toList());
        table.rows.forEach(
                row -> lines.add(row.stream().map(cell -> escape(cell.text())).toList()));
        int[] widths = new int[table.headings.size()];
        for (List<String> line : lines) {
            Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length()));
        }
        lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        var grid = new StringJoiner("\n");
        for (List<String> line : lines) {
            var cells = new StringJoiner(" | ", "| ", " |");
            for (int i = 0; i < widths.length; i++) {
                cells.add(line.get(i) + " ".repeat(widths[i] - line.get(i).length()));
            }
            grid.add(cells.toString());
        }
        return grid.toString();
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
