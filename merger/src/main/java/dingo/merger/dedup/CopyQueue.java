package dingo.merger.dedup;

import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;

/**
 * The copies that one radio has waiting, counted from the oldest. They lie in flat arrays: a second of a busy site is a
 * million copies, and as objects they would keep the collector busy for longer than a frame may be delayed.
 */
final class CopyQueue {
    static final int BY_TSFT = 1;
    static final int UNIQUE = 2;
    static final int BEACON = 4;

    private static final int LOCAL = 0;
    private static final int HOST = 1;
    private static final int KEY = 2;
    private static final int ORDINAL = 3;
    private static final int LENGTH_AND_MHZ = 4;
    private static final int SMALL_FIELDS = 5;
    private static final int LONGS = 6;
    private static final int LEAST_CAPACITY = 64;
    private static final long MHZ_MASK = (1 << 17) - 1;
    private static final int MOST_WARMED = 256;

    private long[] numbers = new long[0];
    private ByteBuffer headers = ByteBuffer.allocate(0);
    private final Modulations modulations;

    @SuppressWarnings("UnusedVariable") // Keeps the reads in warm from being optimised away.
    private long warmed;

    private byte[][] bodies = new byte[0][];
    private int mask;
    private int head;
    private int size;

    CopyQueue(Modulations modulations) {
        this.modulations = modulations;
        resize(LEAST_CAPACITY);
    }

    int size() {
        return size;
    }

    void add(FrameReport report, byte[] body, long localUs, long key, long ordinal, int traits) {
        if (size == bodies.length) resize(2 * size);
        int slot = slot(size++);
        RadioFacts radio = report.radio();
        int at = slot * LONGS;
        numbers[at + LOCAL] = localUs;
        numbers[at + HOST] = report.timeUs();
        numbers[at + KEY] = key;
        numbers[at + ORDINAL] = ordinal;
        numbers[at + LENGTH_AND_MHZ] = ((long) modulations.number(radio.modulation()) << 49)
                | ((radio.mhz() & MHZ_MASK) << 32)
                | Integer.toUnsignedLong(report.length());
        numbers[at + SMALL_FIELDS] = ((long) body.length << 40)
                | ((long) report.header().size() << 32)
                | ((long) traits << 24)
                | ((radio.flags() & 0xffL) << 16)
                | ((radio.noiseDbm() & 0xffL) << 8)
                | (radio.dbm() & 0xffL);
        report.header().copyTo(headers.array(), slot * MacHeader.MAX_BYTES);

        if (body.length > 0) bodies[slot] = body;
    }

    void removeFirst() {
        if (bodyLength(0) > 0) bodies[head] = FrameSink.NO_BODY;
        head = slot(1);
        size--;
    }

    /**
     * Reads through the copies up to a local time, to bring them into the cache. Folding takes one from each of hundreds
     * of queues in turn, which the processor cannot foresee.
     */
    void warm(long untilUs) {
        for (int i = 0; i < Math.min(size, MOST_WARMED) && localUs(i) <= untilUs; i++) {
            warmed += number(i, SMALL_FIELDS) + headers.get(slot(i) * MacHeader.MAX_BYTES);
        }
    }

    /** Gives back the room that a burst took. */
    void trim() {
        if (bodies.length > LEAST_CAPACITY && size < bodies.length / 8) resize(bodies.length / 2);
    }

    long localUs(int index) {
        return number(index, LOCAL);
    }

    long hostUs(int index) {
        return number(index, HOST);
    }

    long key(int index) {
        return number(index, KEY);
    }

    /** The copy's number in the order of arrival. */
    long ordinal(int index) {
        return number(index, ORDINAL);
    }

    int length(int index) {
        return (int) number(index, LENGTH_AND_MHZ);
    }

    boolean has(int index, int trait) {
        return ((number(index, SMALL_FIELDS) >> 24) & trait) != 0;
    }

    int flags(int index) {
        return (int) (number(index, SMALL_FIELDS) >> 16) & 0xff;
    }

    Receiver receiver(int index, String radio) {
        long small = number(index, SMALL_FIELDS);
        return new Receiver(
                radio, (int) ((number(index, LENGTH_AND_MHZ) >> 32) & MHZ_MASK), (byte) small, (byte) (small >> 8));
    }

    MacHeader header(int index) {
        int headerSize = (int) (number(index, SMALL_FIELDS) >> 32) & 0xff;
        return MacHeader.of(headers.array(), slot(index) * MacHeader.MAX_BYTES, headerSize);
    }

    Modulation modulation(int index) {
        return modulations.of((int) (number(index, LENGTH_AND_MHZ) >>> 49));
    }

    /** Kept beside the other numbers, so that comparing bodies does not fetch them from memory. */
    int bodyLength(int index) {
        return (int) (number(index, SMALL_FIELDS) >>> 40);
    }

    byte[] body(int index) {
        return bodies[slot(index)];
    }

    void shift(int index, long byUs) {
        numbers[slot(index) * LONGS + LOCAL] += byUs;
        numbers[slot(index) * LONGS + HOST] += byUs;
    }

    void swap(int first, int second) {
        int a = slot(first);
        int b = slot(second);
        long[] keptNumbers = Arrays.copyOfRange(numbers, a * LONGS, (a + 1) * LONGS);
        System.arraycopy(numbers, b * LONGS, numbers, a * LONGS, LONGS);
        System.arraycopy(keptNumbers, 0, numbers, b * LONGS, LONGS);
        int stride = MacHeader.MAX_BYTES;
        byte[] keptHeader = Arrays.copyOfRange(headers.array(), a * stride, (a + 1) * stride);
        headers.put(a * stride, headers.array(), b * stride, stride).put(b * stride, keptHeader);

        Collections.swap(Arrays.asList(bodies), a, b);
    }

    private long number(int index, int field) {
        return numbers[slot(index) * LONGS + field];
    }

    private int slot(int index) {
        return (head + index) & mask;
    }

    private void resize(int capacity) {
        numbers = unwrap(numbers, new long[capacity * LONGS], LONGS);
        headers =
                ByteBuffer.wrap(unwrap(headers.array(), new byte[capacity * MacHeader.MAX_BYTES], MacHeader.MAX_BYTES));
        byte[][] noBodies = new byte[capacity][];
        Arrays.fill(noBodies, FrameSink.NO_BODY);
        bodies = unwrap(bodies, noBodies, 1);
        mask = capacity - 1;
        head = 0;
    }

    private <A> A unwrap(A from, A to, int stride) {
        int untilEnd = Math.min(size, bodies.length - head);
        System.arraycopy(from, head * stride, to, 0, untilEnd * stride);
        System.arraycopy(from, 0, to, untilEnd * stride, (size - untilEnd) * stride);
        return to;
    }
}
