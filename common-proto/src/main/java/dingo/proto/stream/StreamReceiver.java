package dingo.proto.stream;

import dingo.proto.link.Link;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import java.nio.ByteBuffer;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The receiving end of a stream. It hands batches on in order and once each, and counts the frames that the sender
 * gave up.
 *
 * <pre>
 * acknowledgement: | next u64 | gap end u64 |
 * </pre>
 */
public final class StreamReceiver implements Ticker {
    static final int ACK_BYTES = 16;

    private static final int BATCHES_PER_ACK = StreamSender.WINDOW / 4;
    private static final long ACK_DELAY_US = 50 * Micros.MILLISECOND;
    private static final long UNSTARTED = -1;

    /** Takes a batch. Returns false if its records are malformed; the stream goes on after it. */
    @FunctionalInterface
    public interface Sink {
        boolean accept(Batch batch, long nowUs);

        /** Whether the next batch is to stay unacknowledged for now. It is offered again with each datagram. */
        default boolean defers(Batch batch, long nowUs) {
            return false;
        }

        /** The first frame that was taken but is not safe yet. The sender must keep it, and all after it. */
        default long firstUnsafe() {
            return Long.MAX_VALUE;
        }
    }

    private final Link link;
    private final Sink sink;
    /** At most one window of batches that are deferred, or came before an earlier one. */
    private final NavigableMap<Long, Batch> early = new TreeMap<>();

    private long next;
    private long missed;
    private int unacknowledged;
    private boolean withholding;
    private boolean deferring;
    private long ackDueUs = Micros.NEVER;

    private StreamReceiver(Link link, Sink sink, long next) {
        this.link = link;
        this.sink = sink;
        this.next = next;
    }

    /** For a stream that began for this receiver, so that whatever it does not get is missed. */
    public static StreamReceiver fromStart(Link link, Sink sink) {
        return new StreamReceiver(link, sink, 0);
    }

    /** For a stream whose earlier frames may have gone to an earlier run of this receiver. */
    public static StreamReceiver joining(Link link, Sink sink) {
        return new StreamReceiver(link, sink, UNSTARTED);
    }

    /** Takes a datagram's payload. Returns false if it is malformed. */
    public boolean receive(ByteBuffer payload, long nowUs) {
        if (payload.remaining() < Batch.HEADER_BYTES) return false;
        long first = payload.getLong();
        long oldest = payload.getLong();
        int count = payload.getShort() & 0xffff;
        Batch batch = Batch.of(first, count, payload.getLong(), nowUs, payload.slice());
        if (batch == null || oldest < 0 || first < oldest || count == 0) return false;

        if (next == UNSTARTED) next = oldest;
        boolean expected = first == next && early.isEmpty();
        if (first >= next) early.put(first, batch);
        boolean sound = deliver(oldest, nowUs);
        if (early.size() > StreamSender.WINDOW) early.pollLastEntry();

        if (!expected || ++unacknowledged >= BATCHES_PER_ACK) acknowledge();
        else ackDueUs = Math.min(ackDueUs, nowUs + ACK_DELAY_US);
        return sound;
    }

    @Override
    public long tick(long nowUs) {
        if (nowUs >= ackDueUs) acknowledge();
        if (withholding) ackDueUs = Math.min(ackDueUs, nowUs + ACK_DELAY_US);
        return ackDueUs;
    }

    /** Frames that the sender dropped before they got here. */
    public long missed() {
        return missed;
    }

    /** Whether the sink deferred a batch when the last datagram came. */
    public boolean isDeferring() {
        return deferring;
    }

    private boolean deliver(long oldest, long nowUs) {
        boolean sound = true;
        deferring = false;
        while (!early.isEmpty() && early.firstKey() <= Math.max(next, oldest)) {
            Batch batch = early.pollFirstEntry().getValue();
            if (batch.first() < next) continue;
            deferring = sink.defers(batch, nowUs);
            if (deferring) {
                early.put(batch.first(), batch);
                return sound;
            }
            missed += batch.first() - next;
            next = batch.end();
            sound &= sink.accept(batch, nowUs);
        }
        missed += Math.max(0, oldest - next);
        next = Math.max(next, oldest);
        return sound;
    }

    /** Tells the sender now what has come. */
    public void acknowledge() {
        if (next == UNSTARTED) return;
        long safe = Math.min(next, sink.firstUnsafe());
        withholding = safe < next;
        long gapEnd = withholding || early.isEmpty() ? safe : early.firstKey();
        link.send(
                Link.ACK,
                ByteBuffer.allocate(ACK_BYTES).putLong(safe).putLong(gapEnd).flip());
        unacknowledged = 0;
        ackDueUs = Micros.NEVER;
    }
}
