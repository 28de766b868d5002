package dingo.controller.report;

import dingo.runtime.core.Micros;
import dingo.wifi.channel.Channels;
import dingo.wifi.frame.RadioFacts;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and times as a report spells them. What is unknown is a dash. */
final class Figures {
    static final String UNKNOWN = "-";

    private Figures() {}

    static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String count(long number, String noun) {
        return count(number) + " " + noun + (number == 1 ? "" : "s");
    }

    static String percent(@Nullable Double value) {
        return value == null ? UNKNOWN : String.format(Locale.ROOT, "%.1f%%", value);
    }

    static String whole(@Nullable Number value, String unit) {
        return value == null ? UNKNOWN : Math.round(value.doubleValue()) + " " + unit;
    }

    static String text(@Nullable String value) {
        return value == null ? UNKNOWN : value;
    }

    static String channel(int mhz) {
        return mhz == RadioFacts.NO_MHZ ? UNKNOWN : Channels.name(mhz);
    }

    static String time(long timeUs) {
        return Instant.EPOCH
                .plus(timeUs, ChronoUnit.MICROS)
                .truncatedTo(ChronoUnit.SECONDS)
                .toString();
    }

    static String duration(long durationUs) {
        double seconds = (double) durationUs / Micros.SECOND;
        if (seconds < 1) return durationUs / Micros.MILLISECOND + " ms";
        if (seconds < 600) return String.format(Locale.ROOT, "%.1f s", seconds);
        return seconds < 7200
                ? Math.round(seconds / 60) + " min"
                : String.format(Locale.ROOT, "%,.1f h", seconds / 3600);
    }
}
