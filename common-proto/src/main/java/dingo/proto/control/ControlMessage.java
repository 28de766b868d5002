package dingo.proto.control;

import com.fasterxml.jackson.annotation.JsonInclude;
import dingo.proto.schedule.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every control message. A list, map or text that is left out reads as empty, and a number as 0. */
public sealed interface ControlMessage {
    /**
     * A sniffer's heartbeat, once a second.
     *
     * @param channels those that the radio can use now, in MHz and ascending
     * @param state {@code ok}, or a word for what is wrong, which {@code detail} explains
     * @param schedule the id of the pushed schedule that it follows, or 0 when it works alone
     * @param widths those that the radio can tune, in MHz; empty if the sniffer takes no width from a schedule
     * @param wide the channels whose networks send wider than 20 MHz
     * @param named the channels on which, by a Reduced Neighbor Report, there is a network
     * @param takesTurns whether it can follow a schedule that has turns
     */
    record Status(
            List<Integer> channels,
            int switchUs,
            String state,
            String detail,
            long schedule,
            Map<String, Long> counters,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Integer> widths,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<WideChannel> wide,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Integer> named,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean takesTurns)
            implements ControlMessage {
        public static final String OK = "ok";

        public Status(
                List<Integer> channels,
                int switchUs,
                String state,
                String detail,
                long schedule,
                Map<String, Long> counters) {
            this(channels, switchUs, state, detail, schedule, counters, List.of(), List.of(), List.of(), false);
        }
    }

    /** How wide the widest network on a channel sends. */
    record WideChannel(int mhz, int widthMhz) {}

    /** What a sniffer counted in the cycle that just ended. */
    record Cycle(List<ChannelCount> channels) implements ControlMessage {}

    /** {@code listenedUs} leaves out switching. Clients and access points are distinct; {@code voice} and {@code alerts} are frames. */
    record ChannelCount(
            int mhz, long frames, long bytes, long listenedUs, int clients, int accessPoints, long voice, long alerts) {
        public ChannelCount(
                int mhz, long frames, long bytes, long listenedUs, int clients, int accessPoints, long voice) {
            this(mhz, frames, bytes, listenedUs, clients, accessPoints, voice, 0);
        }

        public ChannelCount(int mhz, long frames, long bytes, long listenedUs) {
            this(mhz, frames, bytes, listenedUs, 0, 0, 0);
        }
    }

    /** Asks for a sniffer's clock, and tells it that the controller is alive. */
    record Ping(long sentUs) implements ControlMessage {}

    /** Echoes a ping's time beside the sniffer's monotonic clock. */
    record Pong(long sentUs, long clockUs) implements ControlMessage {}

    /**
     * A schedule for one radio.
     *
     * @param id positive, and different for each schedule
     * @param startUs a moment, past or future on the sniffer's monotonic clock, at which a common cycle begins: the one that has the first turn
     * @param cycles how many to run, or 0 to run until another schedule comes
     */
    record Assign(
            long id,
            long startUs,
            int cycles,
            int offsetMs,
            List<Slot> slots,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<List<Slot>> turns)
            implements ControlMessage {
        public Assign(long id, long startUs, int cycles, int offsetMs, List<Slot> slots) {
            this(id, startUs, cycles, offsetMs, slots, List.of());
        }
    }

    /** Acknowledges a schedule. {@code refusal} is empty if the radio took it. */
    record Assigned(long id, String refusal) implements ControlMessage {}

    /** Tells a sniffer that its radio hears nothing while its neighbours do. */
    record Deaf() implements ControlMessage {}

    /**
     * Says which metrics the controller wants from a radio. It holds for eight periods.
     *
     * @param goalKbps with the two limits, picks the clients that are reported from tier 2 on
     * @param everything asks for tier 3 of every BSS and client
     * @param headers asks a sniffer that runs on summaries alone to stream its frames too
     * @param tiers by BSSID, for those above 1
     * @param rateLimit in Mbit/s, and the next in percent, tell slow and retrying clients; 0 leaves each at its default
     */
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    record Watch(
            int periodMs,
            long goalKbps,
            long overheadLimit,
            long joinsLimit,
            boolean everything,
            boolean headers,
            Map<String, Integer> tiers,
            long rateLimit,
            long retriesLimit)
            implements ControlMessage {
        public Watch(
                int periodMs,
                long goalKbps,
                long overheadLimit,
                long joinsLimit,
                boolean everything,
                boolean headers,
                Map<String, Integer> tiers) {
            this(periodMs, goalKbps, overheadLimit, joinsLimit, everything, headers, tiers, 0, 0);
        }

        public Watch ofEverything() {
            return new Watch(
                    periodMs, goalKbps, overheadLimit, joinsLimit, true, headers, tiers, rateLimit, retriesLimit);
        }
    }

    /** One period's metrics from one radio. A sniffer that reads no bodies, as the first release, leaves out {@code events}. */
    record Metrics(
            List<Network> networks,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Events events) implements ControlMessage {
        public Metrics(List<Network> networks) {
            this(networks, null);
        }
    }

    /** The part of {@link Metrics} that does not depend on tiers. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record Events(List<Join> joins, List<Attack> attacks) {}

    /**
     * One attempt to join. It is sent again, with the same start, if it goes on into a later period.
     *
     * @param startUs by the capturing host's clock
     * @param code the status of a refusal, or the reason for a disconnection
     * @param answers the access point's authentication and association frames
     */
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    record Join(
            String bssid,
            String client,
            int mhz,
            long startUs,
            long durationUs,
            String method,
            String step,
            String outcome,
            int code,
            int answers) {}

    /** What counts toward one kind of alert in a period, with the grounds for it by name. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record Attack(String kind, String bssid, int mhz, String target, long count, Map<String, Long> signs) {}

    /**
     * One BSS's part of {@link Metrics}.
     *
     * @param values metrics by name
     * @param target the station that most deauthentications name
     * @param kind such as {@code mesh} or {@code awdl}; empty for an access point
     */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record Network(
            String bssid,
            int mhz,
            long listenedMs,
            int tier,
            Map<String, Long> values,
            String target,
            List<Client> clients,
            String kind) {
        public Network(
                String bssid,
                int mhz,
                long listenedMs,
                int tier,
                Map<String, Long> values,
                String target,
                List<Client> clients) {
            this(bssid, mhz, listenedMs, tier, values, target, clients, "");
        }
    }

    /** One client's part of a {@link Network}. */
    record Client(String address, long frames, Map<String, Long> values) {}

    /** Takes or renews a lease on the merged stream of the given zones, or with none given, of all. */
    record Subscribe(
            String filter,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> zones) implements ControlMessage {
        public Subscribe(String filter) {
            this(filter, List.of());
        }
    }

    /** Grants a lease. {@code losses} is left out while the server has lost nothing lately. */
    record Subscribed(
            int leaseMs,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Losses losses) implements ControlMessage {
        public Subscribed(int leaseMs) {
            this(leaseMs, null);
        }
    }

    /** The copies that a server has shed lately, and those that sniffers dropped before it could take them. */
    record Losses(long shed, long droppedBySniffers) {
        public static final Losses NONE = new Losses(0, 0);

        /** A phrase for each kind of loss that occurred. */
        public List<String> problems() {
            var problems = new ArrayList<String>();
            if (shed > 0) problems.add("the merger is overloaded, and shed " + shed + " copies lately");
            if (droppedBySniffers > 0) {
                problems.add("sniffers dropped " + droppedBySniffers
                        + " copies lately that the merger did not take in time");
            }
            return problems;
        }
    }

    /** Turns a request down, with a reason for a person to read. */
    record Refused(String reason) implements ControlMessage {}

    /** The sender is stopping on purpose. */
    record Bye() implements ControlMessage {}
}
