package dingo.merger.copies;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.util.Arrays;

/**
 * The copies that one radio has waiting, in the order in which it heard them. Each is known by its ordinal, which counts
 * the radio's copies from 0. They lie in flat arrays: a second of a busy site is a million copies, and as objects they
 * would keep the collector busy for longer than a frame may be delayed.
 */
public final class CopyQueue {
    public static final byte[] NO_BODY = new byte[0];

    /** Its local time comes from the radio's timer, and not from the host. */
    public static final int BY_TSFT = 1;
    /** No equal frame should be on air at about the same time. */
    public static final int OCCURS_ONCE = 2;
    /** It is of a kind that travels in A-MPDUs. */
    public static final int SUBFRAME = 4;
    /** It came in the same PPDU as the copy before it. */
    public static final int CONTINUES = 8;
    /** The host stamped it and a neighbour closer together than the air allows, so it was held up. */
    public static final int HELD_UP = 16;

    private static final int LOCAL = 0;
    private static final int HOST = 1;
    private static final int KEY = 2;
    private static final int DURATION_AND_STANDSTILL = 3;
    private static final int LENGTH_AND_DIGEST = 4;
    private static final int SMALL_FIELDS = 5;
    private static final int LONGS = 6;
    private static final int LEAST_CAPACITY = 64;
    private static final int MOST_PREFETCHED = 256;

    private final Modulations modulations;
    private long[] numbers = new long[0];
    private byte[] traits = new byte[0];
    private byte[] headers = new byte[0];
    private byte[][] bodies = new byte[0][];
    private long first;
    private long end;

    @SuppressWarnings("UnusedVariable") // Keeps the reads in prefetch from being optimised away.
    private long prefetched;

    public CopyQueue(Modulations modulations) {
        this.modulations = modulations;
        resize(LEAST_CAPACITY);
    }

    /** The ordinal of the oldest copy. */
    public long first() {
        return first;
    }

    /** The ordinal that the next copy will have. */
    public long end() {
        return end;
    }

    public int size() {
        return (int) (end - first);
    }

    public void add(FrameReport report, byte[] body, long key, long localUs, int durationUs, int itsTraits) {
        if (size() == bodies.length) resize(2 * size());
        int slot = slot(end++);
        RadioFacts radio = report.radio();
        int at = slot * LONGS;
        numbers[at + LOCAL] = localUs;
        numbers[at + HOST] = Micros.bounded(report.timeUs());
        numbers[at + KEY] = key;
        numbers[at + DURATION_AND_STANDSTILL] = Integer.toUnsignedLong(durationUs);
        numbers[at + LENGTH_AND_DIGEST] = ((long) report.digest() << 32) | Integer.toUnsignedLong(report.length());
        numbers[at + SMALL_FIELDS] = ((long) modulations.number(radio.modulation()) << 49)
                | ((radio.mhz() & 0x1ffffL) << 32)
                | ((long) report.header().size() << 24)
                | ((radio.flags() & 0xffL) << 16)
                | ((radio.noiseDbm() & 0xffL) << 8)
                | (radio.dbm() & 0xffL);
        traits[slot] = (byte) itsTraits;
        report.header().copyTo(headers, slot * MacHeader.MAX_BYTES);
        if (body != NO_BODY) bodies[slot] = body;
    }

    public void removeFirst() {
        int slot = slot(first++);
        if (bodies[slot] != NO_BODY) bodies[slot] = NO_BODY;
    }

    /**
     * Reads through the copies of the next span of local time, to bring them into the cache. They are taken from each of
     * hundreds of queues in turn, which the processor cannot foresee.
     */
    public void prefetch(long spanUs) {
        long untilUs = localUs(first) + spanUs;
        for (long at = first; at < Math.min(end, first + MOST_PREFETCHED) && localUs(at) <= untilUs; at++) {
            prefetched += number(at, SMALL_FIELDS) + headers[slot(at) * MacHeader.MAX_BYTES] + body(at).length;
        }
    }

    /** Gives back the room that a burst took. */
    public void trim() {
        if (bodies.length > LEAST_CAPACITY && size() < bodies.length / 8) resize(bodies.length / 2);
    }

    /** When its PPDU began, by the radio's own clock. */
    public long localUs(long ordinal) {
        return number(ordinal, LOCAL);
    }

    public long hostUs(long ordinal) {
        return number(ordinal, HOST);
    }

    public long key(long ordinal) {
        return number(ordinal, KEY);
    }

    /** The time on air of what the radio decoded of its PPDU. */
    public int durationUs(long ordinal) {
        return (int) number(ordinal, DURATION_AND_STANDSTILL);
    }

    /** How long its stamp stood still, so that the frame may have been on air that much later. */
    public int standstillUs(long ordinal) {
        return (int) (number(ordinal, DURATION_AND_STANDSTILL) >>> 32);
    }

    public int length(long ordinal) {
        return (int) number(ordinal, LENGTH_AND_DIGEST);
    }

    public int digest(long ordinal) {
        return (int) (number(ordinal, LENGTH_AND_DIGEST) >>> 32);
    }

    public int traits(long ordinal) {
        return traits[slot(ordinal)];
    }

    public boolean has(long ordinal, int trait) {
        return (traits(ordinal) & trait) != 0;
    }

    /** Those of {@link RadioFacts}. */
    public int flags(long ordinal) {
        return (int) (number(ordinal, SMALL_FIELDS) >> 16) & 0xff;
    }

    public Receiver receiver(long ordinal, String radio) {
        long small = number(ordinal, SMALL_FIELDS);
        return new Receiver(radio, (int) (small >> 32) & 0x1ffff, (byte) small, (byte) (small >> 8));
    }

    public MacHeader header(long ordinal) {
        int size = (int) (number(ordinal, SMALL_FIELDS) >> 24) & 0xff;
        return MacHeader.of(headers, slot(ordinal) * MacHeader.MAX_BYTES, size);
    }

    public Modulation modulation(long ordinal) {
        return modulations.of((int) (number(ordinal, SMALL_FIELDS) >>> 49));
    }

    public byte[] body(long ordinal) {
        return bodies[slot(ordinal)];
    }

    public void setPpdu(long ordinal, long localUs, int durationUs, int itsTraits) {
        int slot = slot(ordinal);
        numbers[slot * LONGS + LOCAL] = localUs;
        numbers[slot * LONGS + DURATION_AND_STANDSTILL] = Integer.toUnsignedLong(durationUs);
        traits[slot] = (byte) itsTraits;
    }

    public void setHostUs(long ordinal, long hostUs) {
        numbers[slot(ordinal) * LONGS + HOST] = hostUs;
    }

    public void setStandstillUs(long ordinal, int standstillUs) {
        numbers[slot(ordinal) * LONGS + DURATION_AND_STANDSTILL] =
                ((long) standstillUs << 32) | Integer.toUnsignedLong(durationUs(ordinal));
    }

    /** Moves the local times of a copy and of all later ones. */
    public void shiftFrom(long ordinal, long byUs) {
        for (long at = Math.max(first, ordinal); at < end; at++) numbers[slot(at) * LONGS + LOCAL] += byUs;
    }

    private long number(long ordinal, int field) {
        return numbers[slot(ordinal) * LONGS + field];
    }

    private int slot(long ordinal) {
        return (int) ordinal & (traits.length - 1);
    }

    private void resize(int capacity) {
        byte[][] noBodies = new byte[capacity][];
        Arrays.fill(noBodies, NO_BODY);
        bodies = move(bodies, noBodies, capacity, 1);
        numbers = move(numbers, new long[capacity * LONGS], capacity, LONGS);
        headers = move(headers, new byte[capacity * MacHeader.MAX_BYTES], capacity, MacHeader.MAX_BYTES);
        traits = move(traits, new byte[capacity], capacity, 1);
    }

    private <A> A move(A from, A to, int capacity, int stride) {
        for (long at = first; at < end; ) {
            int target = (int) at & (capacity - 1);
            int run = (int) Math.min(end - at, Math.min(traits.length - slot(at), capacity - target));
            System.arraycopy(from, slot(at) * stride, to, target * stride, run * stride);
            at += run;
        }
        return to;
    }
}
