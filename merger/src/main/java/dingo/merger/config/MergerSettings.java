package dingo.merger.config;

import java.time.Duration;

/** {@code maxHeld} is the most copies that may wait, over all radios. */
public record MergerSettings(Duration hold, long maxHeld) {
    public static final MergerSettings DEFAULT = new MergerSettings(Duration.ofSeconds(1), 1_500_000);
}
