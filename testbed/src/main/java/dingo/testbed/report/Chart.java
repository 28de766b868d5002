package dingo.testbed.report;

import java.util.List;

/**
 * Series of values over labelled places, drawn from zero up.
 *
 * @param places evenly spaced along the bottom; each series has a value for each
 */
public record Chart(Kind kind, String title, String placeName, List<String> places, Unit unit, List<Series> series)
        implements Block {
    public enum Kind {
        BARS,
        LINES
    }

    /** Series with the same colour number look alike in every chart. */
    public record Series(String name, int colour, List<Spread> values) {}
}
