package dingo.proto.demand;

import dingo.proto.control.ControlMessage.ChannelCount;

/** What makes a channel worth a radio's time. */
public enum Demand {
    /** Every channel is worth the same. */
    TIME,
    FRAMES,
    BYTES,
    CLIENTS,
    ACCESS_POINTS,
    VOICE,
    /** Deauthentications, disassociations and frames with abnormal sequence numbers. */
    ALERTS;

    public long of(ChannelCount count) {
        return switch (this) {
            case TIME -> count.listenedUs();
            case FRAMES -> count.frames();
            case BYTES -> count.bytes();
            case CLIENTS -> count.clients();
            case ACCESS_POINTS -> count.accessPoints();
            case VOICE -> count.voice();
            case ALERTS -> count.alerts();
        };
    }

    /** Whether it counts distinct addresses, which level off as a visit grows longer. */
    private boolean isDistinct() {
        return this == CLIENTS || this == ACCESS_POINTS;
    }

    /**
     * The channel's claim on the next cycle: its count per second listened, or a distinct count as it stands. Dividing
     * that by the time would punish a channel for its last long visit, and the dwells would swing from cycle to cycle.
     */
    public double weight(ChannelCount count) {
        if (count.listenedUs() <= 0) return 0;
        double amount = Math.max(0, of(count));
        return isDistinct() ? amount : amount * 1e6 / (double) count.listenedUs();
    }
}
