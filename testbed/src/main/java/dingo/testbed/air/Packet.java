package dingo.testbed.air;

import org.jspecify.annotations.Nullable;

/**
 * A frame that waits for the air.
 *
 * @param kind one of the constants of {@link MacHeaders}
 * @param to null for a broadcast
 * @param delivered runs once the frame is acknowledged or, for a broadcast, sent
 */
record Packet(int kind, @Nullable Station to, int mhz, int length, int tid, Runnable delivered) {
    static final int BEST_EFFORT = 0;
    static final int VOICE = 6;
    static final Runnable NOTHING = () -> {};

    static Packet management(int kind, @Nullable Station to, int mhz, int length, Runnable delivered) {
        return new Packet(kind, to, mhz, length, 0, delivered);
    }

    static Packet data(Station to, int mhz, int length, int tid) {
        return new Packet(MacHeaders.QOS_DATA, to, mhz, length, tid, NOTHING);
    }

    boolean isUrgent() {
        return kind != MacHeaders.QOS_DATA || tid == VOICE;
    }
}
