package dingo.controller.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A part of a report. The first row holds the headings.
 *
 * @param leftOut how many more rows there are
 */
record Table(String title, List<List<String>> rows, int leftOut) {
    static <T> Table of(
            String title, List<String> headings, List<T> items, int mostRows, Function<T, List<String>> row) {
        List<List<String>> rows = Stream.concat(
                        Stream.of(headings), items.stream().limit(mostRows).map(row))
                .toList();
        return new Table(title, rows, Math.max(0, items.size() - mostRows));
    }

    boolean isEmpty() {
        return rows.size() == 1;
    }

    String more() {
        return "And " + Figures.count(leftOut) + " more, which --json lists.";
    }
}
