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
    /** The percentage of time that the channel is busy: as the radio finds it, or as the BSS announces if that is more. */
    AIRTIME(1, false, "%"),
    /** The access point's signal at the monitor, in dBm. It says which monitor is nearest. */
    AP_SIGNAL(1, false, "dBm"),
    /** Active clients whose {@link #STREAM_RATE} is below the threshold. */
    SLOW_CLIENTS(1, false, true),
    /** Active clients whose {@link #RETRIES} are above the threshold. */
    RETRYING_CLIENTS(1, false, true),
    /** The percentage decoded of the data frames known to have been sent. Tier 1 gives it only when it is below half. */
    DATA_HEARD(1, false, "%"),
    /** The most association, authentication and deauthentication frames of any one client. */
    JOINS(1, false, true),
    /** The most deauthentications and disassociations that name any one station, or a tenth of them all. */
    DEAUTHS(1, false, true),
    /** Frames whose sequence numbers show a second sender behind one address. */
    SEQUENCE_JUMPS(1, false, true),
    /** Deauthentications and disassociations that are neither a goodbye nor an answer. */
    SUSPECT_DEAUTHS(1, false, true),
    /** Addresses that ask to authenticate, go no further, and seem to be one transmitter's. */
    SUSPECT_CLIENTS(1, false, true),
    /** BSSIDs on the channel that seem to be one transmitter's. */
    SUSPECT_NETWORKS(1, false, true),
    /** Beacons whose timestamps show a second sender. */
    FORGED_BEACONS(1, false, true),
    /** Attempts to join that were heard to fail, whatever followed. */
    FAILED_JOINS(1, false, true),
    /** This and the next two count a client's failures that no success has followed. */
    REFUSED_AUTHENTICATIONS(1, true, true),
    REFUSED_ASSOCIATIONS(1, true, true),
    /** Associations that the access point accepted and ended at once. */
    DROPPED_ASSOCIATIONS(1, true, true),
    /** Returns to an access point that the client has left, within two minutes. */
    ROAMS(1, true, true),

    /** The percentage of time that this BSS's own frames take. */
    OWN_AIRTIME(2, false, "%"),
    /** The percentage of time that is busy beyond the frames heard, or with no busy time, beyond this radio's BSSes. */
    UNEXPLAINED_AIRTIME(2, false, "%"),
    /** The percentage of time that the radio itself found busy or reserved, with no traffic to account for it. */
    NOISE_AIRTIME(2, false, "%"),
    /** The percentage of time that strangers reserved and left empty, which is part of the noise. */
    RESERVED_AIRTIME(2, false, "%"),
    /** The percentage of time that beacons, probes and multicast take on the channel. */
    BROADCAST_AIRTIME(2, false, "%"),
    /** The percentage of time that the BSS announces its channel to be busy. */
    LOAD(2, false, "%"),
    /** The percentage of the busy time that is Wi-Fi traffic, decoded or not. */
    TRAFFIC_SHARE(2, false, "%"),
    /** The percentage of that traffic's time that this BSS takes. */
    OWN_SHARE(2, false, "%"),
    /** The percentage of that traffic's time that the busiest link takes. */
    LARGEST_SHARE(2, false, "%"),
    /** The links on the channel that each take a fiftieth of the time or more, if there are several. */
    BUSY_LINKS(2, false, ""),
    /** Data in both directions, in kbit/s, of an active client. */
    THROUGHPUT(2, true, "kbit/s"),
    CLIENT_AIRTIME(2, true, "%"),
    /** The percentage of data frames that are retries. */
    LOSS(2, true, "%"),
    /** The retries heard, as a percentage of the data frames known to have been sent, decoded or not. */
    RETRIES(2, true, "%"),
    /** The data frames decoded, retries left out. */
    DATA_FRAMES(2, true, ""),
    /** Control and management bytes over data bytes. */
    OVERHEAD(2, true, false),

    /** The mean rate of data frames in both directions, in Mbit/s. */
    RATE(3, true, "Mbit/s"),
    /** The mean rate for one spatial stream on 20 MHz, in Mbit/s. It is unknown if most data was not decoded. */
    STREAM_RATE(3, true, "Mbit/s"),
    /** The client's own frames as the monitor heard them, in dBm. */
    SIGNAL(3, true, "dBm"),
    /** Requests and responses for association and reassociation, and disassociations. */
    ASSOCIATIONS(3, true, true),
    /** Authentications that led to no association, and deauthentications. */
    AUTHENTICATIONS(3, true, true),
    /** The access point's authentication and association frames to the client since it last joined. */
    JOIN_ANSWERS(3, true, true),
    /** Key handshakes that failed, and that no success has followed. */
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
