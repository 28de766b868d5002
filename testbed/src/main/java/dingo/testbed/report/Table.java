package dingo.testbed.report;

import java.util.ArrayList;
import java.util.List;

/** Rows under headings. Its id and its columns' keys name the figures in JSON, so they must not change. */
public final class Table implements Block {
    final String id;
    final String title;
    final List<String> keys = new ArrayList<>();
    final List<String> headings = new ArrayList<>();
    final List<List<Cell>> rows = new ArrayList<>();

    public Table(String id, String title) {
        this.id = id;
        this.title = title;
    }

    public Table column(String key, String heading) {
        keys.add(key);
        headings.add(heading);
        return this;
    }

    public Table row(Cell... cells) {
        return row(List.of(cells));
    }

    public Table row(List<Cell> cells) {
        if (cells.size() != keys.size()) throw new IllegalArgumentException(id + " needs a cell for each column");
        rows.add(List.copyOf(cells));
        return this;
    }
}
