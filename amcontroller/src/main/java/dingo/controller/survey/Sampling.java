package dingo.controller.survey;

import dingo.proto.demand.Demand;
import dingo.wifi.frame.AddressRoles;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Subtypes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** The demand behind a plan. */
public enum Sampling {
    EQUAL(Demand.TIME),
    EQUAL_COUNT(Demand.FRAMES),
    PROPORTIONAL(Demand.FRAMES),
    BYTES(Demand.BYTES),
    CLIENTS(Demand.CLIENTS),
    ACCESS_POINTS(Demand.ACCESS_POINTS),
    VOICE(Demand.VOICE),
    ALERTS(Demand.ALERTS);

    /** Equal count gives a slower channel no more time than one of this rate, or silence would take the cycle. */
    private static final double SLOWEST_FRAMES_PER_MS = 0.01;

    private final Demand counted;

    Sampling(Demand counted) {
        this.counted = counted;
    }

    public static Sampling parse(String text) {
        for (Sampling sampling : values()) {
            if (sampling.toString().equalsIgnoreCase(text.strip())) return sampling;
        }
        throw new IllegalArgumentException("'" + text + "' is not one of " + List.of(values()));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The others want as much of a quiet channel as of any, so under them no channel waits for its turn. */
    boolean passesOverQuietChannels() {
        return this != EQUAL && this != EQUAL_COUNT;
    }

    Demand counted() {
        return counted;
    }

    /** A channel's claim on a radio's time. Only its ratio to other claims matters. */
    double claim(TrafficSnapshot.Channel channel) {
        return switch (this) {
            case EQUAL -> 1;
            case EQUAL_COUNT -> 1 / Math.max(channel.frames() / channel.spanMs(), SLOWEST_FRAMES_PER_MS);
            case CLIENTS, ACCESS_POINTS -> channel.visits() > 0 ? channel.amount() / channel.visits() : 0;
            case PROPORTIONAL, BYTES, VOICE, ALERTS -> channel.amount() / channel.spanMs();
        };
    }

    /** How much of its channel's claim a flow accounts for, beside the other flows there. */
    ToDoubleFunction<Flow> partsAmong(List<Flow> flows) {
        return switch (this) {
            case EQUAL, EQUAL_COUNT, PROPORTIONAL -> Flow::frames;
            case BYTES -> Flow::bytes;
            case VOICE -> flow -> AddressRoles.isVoice(flow.header()) ? flow.frames() : 0;
            case ALERTS -> suspects(flows);
            case CLIENTS -> oneEach(flows, AddressRoles::client);
            case ACCESS_POINTS -> oneEach(flows, AddressRoles::accessPoint);
        };
    }

    /** Flows do not say which had abnormal numbers, so where none disconnects, any may be the cause. */
    private static ToDoubleFunction<Flow> suspects(List<Flow> flows) {
        if (flows.stream().noneMatch(flow -> Subtypes.endsAssociation(flow.header()))) return Flow::frames;
        return flow -> Subtypes.endsAssociation(flow.header()) ? flow.frames() : 0;
    }

    /** Each station is worth one, however much it sends, and less once its last frame has begun to fade. */
    private static ToDoubleFunction<Flow> oneEach(List<Flow> flows, ToLongFunction<MacHeader> role) {
        var frames = new HashMap<Long, Double>();
        for (Flow flow : flows) frames.merge(role.applyAsLong(flow.header()), flow.frames(), Double::sum);
        return flow -> {
            long station = role.applyAsLong(flow.header());
            return station == MacAddress.NONE ? 0 : flow.frames() / Math.max(1, frames.getOrDefault(station, 1.0));
        };
    }
}
