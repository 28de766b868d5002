package dingo.runtime.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people type them: {@code 250ms}, {@code 1.5s}, {@code 10m}, {@code 2h}, {@code 7d}. */
public final class Durations {
    private static final Pattern SPELLING = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) *(us|ms|s|min|m|h|d)");
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private Durations() {}

    public static Duration parse(String text) {
        if (text.strip().equals("0")) return Duration.ZERO;
        Matcher parts = SPELLING.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a duration with a unit, such as 250ms, 20s or 5m");
        }
        double unitNanos = switch (parts.group(2)) {
            case "us" -> 1e3;
            case "ms" -> 1e6;
            case "s" -> 1e9;
            case "h" -> 3600e9;
            case "d" -> 86_400e9;
            default -> 60e9;
        };
        Duration duration = Duration.ofNanos(Math.round(Double.parseDouble(parts.group(1)) * unitNanos));
        if (duration.compareTo(LONGEST) > 0) throw new IllegalArgumentException("'" + text + "' is over 100 years");
        return duration;
    }
}
