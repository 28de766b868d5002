package dingo.proto.stream;

import dingo.proto.link.Link;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The sending end of a stream. It keeps each batch until that is acknowledged. When too many wait it drops the oldest
 * that it has never sent, so a frame counted as dropped has surely not arrived, and a receiver that is slow or away
 * never slows the sender.
 */
public final class StreamSender implements Ticker {
    /** Batches in flight. This many fit in Linux's default socket buffer. */
    static final int WINDOW = 64;

    static final long FLUSH_US = 15 * Micros.MILLISECOND;
    static final long TIMEOUT_US = 200 * Micros.MILLISECOND;
    private static final long RESEND_GAP_US = 30 * Micros.MILLISECOND;

    private static final class Kept {
        final long first;
        final int count;
        final long newestUs;
        final byte[] records;
        long resentUs = Micros.LONG_AGO;

        Kept(long first, int count, long newestUs, byte[] records) {
            this.first = first;
            this.count = count;
            this.newestUs = newestUs;
            this.records = records;
        }
    }

    private final Link link;
    private final int type;
    private int maxBatches;
    private final boolean recorded;
    private final Deque<Kept> inFlight = new ArrayDeque<>();
    private final Deque<Kept> waiting = new ArrayDeque<>();
    private final ByteBuffer open = ByteBuffer.allocate(Batch.MAX_RECORD_BYTES);
    private final ByteBuffer payload = ByteBuffer.allocate(Link.MAX_PAYLOAD);

    private long openFirst;
    private int openCount;
    private long openedUs;
    private long newestUs;
    private long sentEnd;
    private long hurriedEnd;
    /** The receiver has not answered in time, so it is sent only the oldest batch until it does. */
    private boolean stalled;

    private long progressUs;
    private long dropped;
    private long acknowledged;

    /** @param maxBatches the bound on what is kept; a batch is about 1.2 kB */
    public StreamSender(Link link, int type, int maxBatches, boolean recorded) {
        this.link = link;
        this.type = type;
        this.maxBatches = maxBatches;
        this.recorded = recorded;
    }

    /** Makes room for one frame's record, which the caller then writes. At position 0, it begins a batch. */
    ByteBuffer append(int maxBytes, long heardUs, long nowUs) {
        if (open.remaining() < maxBytes) flush(nowUs);
        if (openCount++ == 0) openedUs = nowUs;
        newestUs = Math.min(heardUs, nowUs);
        return open;
    }

    /** Changes the bound on what is kept. */
    public void limitTo(int batches) {
        maxBatches = batches;
        trim();
    }

    /** Sends the unfinished batch now. */
    public void flush(long nowUs) {
        if (openCount == 0) return;
        waiting.add(new Kept(openFirst, openCount, newestUs, Arrays.copyOf(open.array(), open.position())));
        openFirst += openCount;
        openCount = 0;
        open.clear();
        pump(nowUs);
        trim();
    }

    /** Takes an acknowledgement. Returns false if it is malformed. */
    public boolean acknowledge(ByteBuffer ack, long nowUs) {
        if (ack.remaining() < StreamReceiver.ACK_BYTES) return false;
        long next = ack.getLong();
        long gapEnd = ack.getLong();
        if (next > sentEnd) return false;
        if (release(next)) {
            progressUs = nowUs;
            if (stalled) restart(nowUs);
        }
        for (Kept batch : inFlight) {
            if (batch.first >= gapEnd) break;
            if (nowUs - batch.resentUs < RESEND_GAP_US) continue;
            batch.resentUs = nowUs;
            transmit(batch, nowUs);
        }
        pump(nowUs);
        return true;
    }

    /** Sends again all that is not acknowledged, for a receiver that has started afresh. */
    public void restart(long nowUs) {
        stalled = false;
        progressUs = nowUs;
        for (Kept batch : inFlight) transmit(batch, nowUs);
        pump(nowUs);
    }

    @Override
    public long tick(long nowUs) {
        if (openCount > 0 && nowUs - openedUs >= FLUSH_US) flush(nowUs);
        if (!inFlight.isEmpty() && nowUs - progressUs >= TIMEOUT_US) {
            stalled = true;
            progressUs = nowUs;
            transmit(inFlight.element(), nowUs);
        }
        return Math.min(
                openCount > 0 ? openedUs + FLUSH_US : Micros.NEVER,
                inFlight.isEmpty() ? Micros.NEVER : progressUs + TIMEOUT_US);
    }

    /** Whether batches wait for the receiver. A source that can pause, such as a file, should do so now. */
    public boolean isCongested() {
        return waiting.size() >= Math.min(WINDOW, maxBatches / 4);
    }

    /** Frames that are neither acknowledged nor dropped. */
    public long pending() {
        return openFirst + openCount - acknowledged - dropped;
    }

    public long acknowledged() {
        return acknowledged;
    }

    /** Frames given up for want of room. */
    public long dropped() {
        return dropped;
    }

    /** The newest batch always stays, since it is what tells the receiver of the gap. */
    private void trim() {
        while (waiting.size() > 1 && inFlight.size() + waiting.size() > maxBatches) dropped += waiting.remove().count;
    }

    private boolean release(long next) {
        long before = acknowledged;
        while (!inFlight.isEmpty() && inFlight.element().first < next) acknowledged += inFlight.remove().count;
        return acknowledged > before;
    }

    private void pump(long nowUs) {
        int window = Math.max(1, Math.min(WINDOW, maxBatches / 2));
        while (!stalled && inFlight.size() < window && !waiting.isEmpty()) {
            // Only the oldest batch in flight can tell the receiver to step over a gap.
            if (!inFlight.isEmpty() && waiting.element().first != sentEnd) {
                hurry(nowUs);
                return;
            }
            if (inFlight.isEmpty()) progressUs = nowUs;
            Kept batch = waiting.remove();
            inFlight.add(batch);
            sentEnd = batch.first + batch.count;
            transmit(batch, nowUs);
        }
    }

    /**
     * A receiver delays its acknowledgement of a few batches, but answers a repeat at once. Without this, a stream that
     * keeps dropping would wait out that delay after every window, and so drop nearly everything.
     */
    private void hurry(long nowUs) {
        if (hurriedEnd == sentEnd) return;
        hurriedEnd = sentEnd;
        transmit(inFlight.getLast(), nowUs);
    }

    private void transmit(Kept batch, long nowUs) {
        long ageUs = recorded ? Batch.RECORDED_AGE : Math.max(0, nowUs - batch.newestUs);
        payload.clear().putLong(batch.first).putLong(inFlight.element().first);
        payload.putShort((short) batch.count).putLong(ageUs).put(batch.records);
        link.send(type, payload.flip());
    }
}
