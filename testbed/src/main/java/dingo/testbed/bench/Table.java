package dingo.testbed.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** A benchmark's result, in Markdown. */
public final class Table {
    private final String caption;
    private final List<String> lines = new ArrayList<>();

    public Table(String caption, String... headings) {
        this.caption = caption;
        row((Object[]) headings);
        row(Collections.nCopies(headings.length, "---").toArray());
    }

    /** Whole numbers get thousands separators. */
    public void row(Object... cells) {
        var line = new StringJoiner(" | ", "| ", " |");
        for (Object cell : cells) {
            line.add(cell instanceof Long whole ? String.format(Locale.ROOT, "%,d", whole) : cell.toString());
        }
        lines.add(line.toString());
    }

    public static String decimal(double value, int places) {
        return String.format(Locale.ROOT, "%,." + places + "f", value);
    }

    public static String percent(double share, int places) {
        return decimal(100 * share, places) + "%";
    }

    /** Adds a paragraph below the rows. */
    public void note(String text) {
        lines.add("\n" + text);
    }

    @Override
    public String toString() {
        return caption + "\n\n" + String.join("\n", lines);
    }
}
