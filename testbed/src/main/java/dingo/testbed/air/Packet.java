package dingo.testbed.air;

import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A frame that waits for the air.
 *
 * @param kind one of the constants of {@link MacHeaders}
 * @param to null for a broadcast
 * @param length of encrypted data, whose body the MAC writes; any other frame is as long as its body makes it
 * @param body gives the body at the true time of sending
 * @param delivered runs once the frame is acknowledged or, for a broadcast, sent
 */
record Packet(
        int kind, @Nullable Station to, int mhz, int length, int tid, LongFunction<byte[]> body, Runnable delivered) {
    static final int BEST_EFFORT = 0;
    static final int VOICE = 6;
    static final Runnable NOTHING = () -> {};

    static Packet clear(int kind, @Nullable Station to, int mhz, LongFunction<byte[]> body, Runnable delivered) {
        return new Packet(kind, to, mhz, 0, 0, body, delivered);
    }

    static Packet data(Station to, int mhz, int length, int tid, Runnable delivered) {
        return new Packet(MacHeaders.QOS_DATA, to, mhz, length, tid, nowUs -> Mpdu.NO_BODY, delivered);
    }

    boolean isUrgent() {
        return kind != MacHeaders.QOS_DATA || tid == VOICE;
    }
}
