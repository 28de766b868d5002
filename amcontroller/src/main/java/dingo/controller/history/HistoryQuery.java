package dingo.controller.history;

import dingo.error.Failure;
import dingo.runtime.cli.Durations;
import dingo.runtime.core.Micros;
import dingo.runtime.text.Text;
import dingo.wifi.frame.MacAddress;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Which rows to list. An empty kind or BSSID stands for any. */
public record HistoryQuery(long sinceUs, String kind, String bssid, int limit) {
    public static final int DEFAULT_LIMIT = 100;
    public static final int MAX_LIMIT = 20_000;

    /** Reads filters as people type them. An empty value is no filter. {@code wallUs} counts from 1970. */
    public static HistoryQuery parse(Map<String, String> filters, List<String> allowed, long wallUs) {
        for (String name : filters.keySet()) {
            if (!allowed.contains(name)) throw new Failure("'" + Text.printable(name) + "' is not one of " + allowed);
        }
        String bssid = filters.getOrDefault("bssid", "").strip();
        try {
            return new HistoryQuery(
                    since(filters.getOrDefault("since", "").strip(), wallUs),
                    filters.getOrDefault("kind", "").strip().toLowerCase(Locale.ROOT),
                    bssid.isEmpty() ? "" : MacAddress.format(MacAddress.parse(bssid)),
                    limit(filters.getOrDefault("limit", "").strip()));
        } catch (IllegalArgumentException e) {
            throw new Failure(Failure.reason(e));
        }
    }

    private static long since(String text, long wallUs) {
        if (text.isEmpty()) return Long.MIN_VALUE;
        try {
            if (!text.contains("-")) return wallUs - Micros.of(Durations.parse(text));
            Instant time = text.contains(":")
                    ? OffsetDateTime.parse(text).toInstant()
                    : LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
            return ChronoUnit.MICROS.between(Instant.EPOCH, time);
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new Failure("since takes an age or a time, such as 2h, 2026-05-01 or 2026-05-01T09:00Z, not '"
                    + Text.printable(text) + "'");
        }
    }

    private static int limit(String text) {
        if (text.isEmpty()) return DEFAULT_LIMIT;
        int limit = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (limit >= 1 && limit <= MAX_LIMIT) return limit;
        throw new Failure("limit takes a number from 1 to " + MAX_LIMIT + ", not '" + Text.printable(text) + "'");
    }

    /** One row more, which shows whether the limit cut the list. */
    public HistoryQuery andOneMore() {
        return new HistoryQuery(sinceUs, kind, bssid, limit + 1);
    }
}
