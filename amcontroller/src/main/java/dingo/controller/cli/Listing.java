package dingo.controller.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dingo.runtime.text.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of the API's JSON, as a table for a terminal or as CSV. */
final class Listing {
    static final Listing FINDINGS = new Listing(
            List.of("startUs", "endUs", "ongoing", "kind", "zone", "bssid", "client", "mhz"),
            List.of("id", "alert", "radios", "remedy"),
            "evidence");
    static final Listing METRICS =
            new Listing(List.of("timeUs", "zone", "bssid", "client", "mhz", "tier"), List.of(), "metrics");

    private static final MathContext TABLE_DIGITS = new MathContext(4);

    private final List<String> columns;
    private final List<String> wideColumns;
    private final String numbers;

    private Listing(List<String> columns, List<String> wideColumns, String numbers) {
        this.columns = columns;
        this.wideColumns = wideColumns;
        this.numbers = numbers;
    }

    List<String> table(JsonNode rows) {
        var cells = new ArrayList<List<String>>();
        cells.add(Stream.concat(columns.stream(), Stream.of(numbers))
                .map(name -> title(name).toUpperCase(Locale.ROOT))
                .toList());
        for (JsonNode row : rows) {
            var line = new ArrayList<String>();
            for (String column : columns) line.add(Text.printable(text(row, column, ChronoUnit.SECONDS)));
            line.add(Text.printable(row.path(numbers).properties().stream()
                    .map(entry -> entry.getKey() + "=" + plain(entry.getValue(), TABLE_DIGITS))
                    .collect(Collectors.joining(" "))));
            cells.add(line);
        }
        var format = new StringBuilder();
        for (int i = 0; i < columns.size(); i++) {
            int width = 0;
            for (List<String> line : cells) width = Math.max(width, line.get(i).length());
            format.append("%-").append(width + 2).append('s');
        }
        return cells.stream()
                .map(line -> String.format(format + "%s", line.toArray()).stripTrailing())
                .toList();
    }

    /** Each metric has a column of its own, so that a spreadsheet can chart it. */
    List<String> csv(JsonNode rows) {
        var metrics = new TreeSet<String>();
        for (JsonNode row : rows) row.path(numbers).fieldNames().forEachRemaining(metrics::add);
        List<String> fixed =
                Stream.concat(columns.stream(), wideColumns.stream()).toList();
        var lines = new ArrayList<String>();
        lines.add(Stream.concat(fixed.stream().map(Listing::title), metrics.stream())
                .map(Listing::inert)
                .collect(Collectors.joining(",")));
        for (JsonNode row : rows) {
            lines.add(Stream.concat(
                            fixed.stream().map(column -> inert(text(row, column, ChronoUnit.MICROS))),
                            metrics.stream().map(name -> plain(row.path(numbers).path(name), MathContext.UNLIMITED)))
                    .collect(Collectors.joining(",")));
        }
        return lines;
    }

    private static String title(String column) {
        return column.replaceFirst("Us$", "");
    }

    private static String text(JsonNode row, String column, ChronoUnit precision) {
        JsonNode value = row.path(column);
        if (column.endsWith("Us")) {
            return Instant.EPOCH
                    .plus(value.asLong(), ChronoUnit.MICROS)
                    .truncatedTo(precision)
                    .toString();
        }
        if (!value.isArray()) return value.asText();
        return value.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "));
    }

    private static String plain(JsonNode number, MathContext digits) {
        if (!number.isNumber() || !Double.isFinite(number.asDouble())) return "";
        return BigDecimal.valueOf(number.asDouble())
                .round(digits)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A spreadsheet runs a cell that begins like a formula, and in some locales begins a cell after a semicolon. */
    private static String inert(String text) {
        String safe = Text.printable(text).replaceAll("(^|;)(?=[\\s\"]*[-=+@])", "$1'");
        return safe.contains(",") || safe.contains("\"") || safe.contains(";")
                ? '"' + safe.replace("\"", "\"\"") + '"'
                : safe;
    }
}
