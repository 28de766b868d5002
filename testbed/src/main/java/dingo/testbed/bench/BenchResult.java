package dingo.testbed.bench;

import dingo.testbed.report.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A benchmark's result: a caption, rows and notes, whose text is Markdown. */
public final class BenchResult {
    private final String caption;
    private final List<List<String>> rows = new ArrayList<>();
    private final StringBuilder notes = new StringBuilder();

    public BenchResult(String caption, String... headings) {
        this.caption = caption;
        rows.add(List.of(headings));
    }

    /** A {@code long} gets thousands separators. */
    public void row(Object... cells) {
        rows.add(Stream.of(cells)
                .map(cell -> cell instanceof Long whole ? String.format(Locale.ROOT, "%,d", whole) : cell.toString())
                .toList());
    }

    public static String decimal(double value, int places) {
        return String.format(Locale.ROOT, "%,." + places + "f", value);
    }

    public static String percent(double share, int places) {
        return decimal(100 * share, places) + "%";
    }

    /** Adds a paragraph below the rows. */
    public void note(String text) {
        notes.append("\n\n").append(text);
    }

    @Override
    public String toString() {
        return caption + "\n\n" + Markdown.compactTable(rows) + notes;
    }
}
