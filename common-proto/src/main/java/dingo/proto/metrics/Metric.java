package dingo.proto.metrics;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What is measured of a BSS or of one of its clients. Rates and shares are over the time really listened. */
public enum Metric {
    /** The lowest among active clients, in kbit/s. */
    MIN_THROUGHPUT(1, false, "kbit/s"),
    /** The lowest among active clients, in Mbit/s. A slow client can meet the goal and still take most of the air. */
    MIN_RATE(1, false, "Mbit/s"),
    /** The highest among clients. */
    MAX_OVERHEAD(1, false, false),
    /** The percentage of time that the channel is busy, by the driver's count if it keeps one. */
    AIRTIME(1, false, "%"),
    /** The access point's signal at the monitor, in dBm. It says which monitor is nearest. */
    AP_SIGNAL(1, false, "dBm"),
    /** The most association, authentication and deauthentication frames of any one client. */
    JOINS(1, false, true),
    /** The most deauthentications and disassociations that name any one station, or a tenth of them all. */
    DEAUTHS(1, false, true),
    /** Frames whose sequence numbers show a second sender behind one address. */
    SEQUENCE_JUMPS(1, false, true),

    /** The percentage of time that this BSS's own frames take. */
    OWN_AIRTIME(2, false, "%"),
    /** The percentage of time that is busy beyond the frames heard, or with no busy time, beyond this BSS's own. */
    UNEXPLAINED_AIRTIME(2, false, "%"),
    /** Data in both directions, in kbit/s, of an active client. */
    THROUGHPUT(2, true, "kbit/s"),
    CLIENT_AIRTIME(2, true, "%"),
    /** The percentage of data frames that are retries. */
    LOSS(2, true, "%"),
    /** Control and management bytes over data bytes. */
    OVERHEAD(2, true, false),

    /** The mean rate of data frames in both directions, in Mbit/s. */
    RATE(3, true, "Mbit/s"),
    /** The client's own frames as the monitor heard them, in dBm. */
    SIGNAL(3, true, "dBm"),
    /** Requests and responses for association and reassociation, and disassociations. */
    ASSOCIATIONS(3, true, true),
    /** Authentications that led to no association, and deauthentications. */
    AUTHENTICATIONS(3, true, true),
    /** Associations that saw only small unencrypted frames go back and forth, and were then ended. */
    FAILED_HANDSHAKES(3, true, true);

    private static final Map<String, Metric> BY_WORD =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Metric::word, metric -> metric));

    private final int tier;
    private final boolean ofClient;
    private final boolean count;
    private final String unit;
    private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

    Metric(int tier, boolean ofClient, boolean count) {
        this(tier, ofClient, count, "");
    }

    Metric(int tier, boolean ofClient, String unit) {
        this(tier, ofClient, false, unit);
    }

    Metric(int tier, boolean ofClient, boolean count, String unit) {
        this.unit = unit;
        this.tier = tier;
        this.ofClient = ofClient;
        this.count = count;
    }

    public static Optional<Metric> named(String word) {
        return Optional.ofNullable(BY_WORD.get(word));
    }

    public String word() {
        return word;
    }

    /** Empty for a count, a code or a ratio. */
    public String unit() {
        return unit;
    }

    public int tier() {
        return tier;
    }

    public boolean isOfClient() {
        return ofClient;
    }

    /** A count is of the frames heard in one period, unscaled, and is left out when it is 0. */
    public boolean isCount() {
        return count;
    }
}
