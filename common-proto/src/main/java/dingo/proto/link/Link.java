package dingo.proto.link;

import dingo.proto.control.ControlCodec;
import dingo.proto.control.ControlMessage;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import java.io.IOException;
import java.nio.ByteBuffer;

/** One end of a conversation between two daemons. Delivery is not guaranteed. Owned by one thread. */
public abstract sealed class Link permits ClientLink, Peer {
    public static final int MAX_DATAGRAM = 1399;
    public static final int MAX_PAYLOAD = MAX_DATAGRAM
            - DatagramHeader.BYTES
            - DatagramBody.FIXED_BYTES
            - DatagramBody.MAX_NAMES_BYTES
            - DatagramCipher.TAG_BYTES;

    // The types of datagram.
    static final int CHALLENGE = 1;
    static final int CONTROL = 2;
    public static final int REPORTS = 3;
    public static final int MERGED = 4;
    public static final int ACK = 5;

    /** Takes what arrives on a link. */
    public interface Listener {
        void control(ControlMessage message, long nowUs);

        /** Takes reports, merged frames or an acknowledgement. Returns false if the payload is malformed. */
        default boolean data(int type, ByteBuffer payload, long nowUs) {
            return true;
        }

        /** At a client: the server has answered anew, and has ignored what was sent since it last did. */
        default void opened(long nowUs) {}

        /** At a server: the client has been silent for so long that it is forgotten. */
        default void closed(long nowUs) {}
    }

    final Counters<LinkCounter> counters;
    private final ControlFragments fragments = new ControlFragments();
    private long lastHeardUs = Micros.LONG_AGO;

    Link(Counters<LinkCounter> counters) {
        this.counters = counters;
    }

    /** Sends the payload's remaining bytes, at most {@link #MAX_PAYLOAD}. */
    public abstract void send(int type, ByteBuffer payload);

    public void send(ControlMessage message) {
        for (ByteBuffer part : fragments.split(ControlCodec.encode(message))) send(CONTROL, part);
    }

    /** When an authentic, fresh message last came. */
    public long lastHeardUs() {
        return lastHeardUs;
    }

    /** Hands an authentic, fresh body to the listener. Returns false if it is malformed. */
    final boolean deliver(DatagramBody body, Listener listener, long nowUs) {
        lastHeardUs = nowUs;
        counters.increment(LinkCounter.DATAGRAMS_RECEIVED);
        switch (body.type()) {
            case REPORTS, MERGED, ACK -> {
                return listener.data(body.type(), body.payload(), nowUs);
            }
            case CONTROL -> {
                return deliverControl(body.payload(), listener, nowUs);
            }
            default -> {
                counters.increment(LinkCounter.SKIPPED_UNKNOWN_TYPE);
                return true;
            }
        }
    }

    private boolean deliverControl(ByteBuffer part, Listener listener, long nowUs) {
        ControlMessage message;
        try {
            byte[] json = fragments.join(part);
            if (json == null) return true;
            message = ControlCodec.decode(json);
        } catch (IOException e) {
            return false;
        }
        if (message == null) counters.increment(LinkCounter.SKIPPED_UNKNOWN_TYPE);
        else listener.control(message, nowUs);
        return true;
    }

    static byte[] counted(byte[] datagram, Counters<LinkCounter> counters) {
        counters.increment(LinkCounter.DATAGRAMS_SENT);
        counters.add(LinkCounter.BYTES_SENT, datagram.length);
        return datagram;
    }
}
