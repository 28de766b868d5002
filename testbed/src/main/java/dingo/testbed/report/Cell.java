package dingo.testbed.report;

import org.jspecify.annotations.Nullable;

/** What people read, and the string, number or {@link Spread} that goes into JSON; null if there is no figure. */
public record Cell(String text, @Nullable Object value) {
    public static Cell of(String text) {
        return new Cell(text, text);
    }

    public static Cell of(long count) {
        return new Cell(Unit.COUNT.format((double) count), count);
    }
}
