package dingo.merger.sync;

import dingo.merger.copies.CopyQueue;
import dingo.merger.copies.FrameIdentity;
import dingo.merger.copies.Tolerances;
import dingo.runtime.core.Micros;
import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frames that two radios both heard, however far apart their clocks are. It keeps the latest frames that
 * occur once on air in a ring, which grows while the oldest still waits for its place in the stream.
 */
final class ReferenceFrames {
    private static final int LEAST_CAPACITY = 1 << 12;
    /** About 50 MB. */
    private static final int MOST_CAPACITY = 1 << 20;
    /** Each frame is compared with this many earlier copies, which ties all who heard it at a bounded cost. */
    private static final int MOST_MATCHES = 4;

    private static final int MOST_STEPS = 32;

    /** Enough for a new radio's noise to be measured. */
    private static final int UNSAMPLED_COPIES = 4096;

    private static final int SAMPLE_ONE_IN = 8;
    /** A radio is busy above about 1,300 frames a second. */
    private static final int BUSY_COPIES = 128;

    private static final long BUSY_SPAN_US = 100 * Micros.MILLISECOND;

    private static final int KEY = 0;
    private static final int LOCAL = 1;
    private static final int ORDINAL = 2;
    private static final int LENGTH_AND_DIGEST = 3;
    /** The number of the entry before it in its bucket, and the radio's count of corrections in the low byte. */
    private static final int LINK_AND_CORRECTIONS = 4;

    private static final int LONGS = 5;

    @FunctionalInterface
    interface Listener {
        /** A has the lower serial. */
        void matched(RadioStream a, RadioStream b, Match match);
    }

    private final Listener listener;
    private final long[] found = new long[MOST_STEPS];
    private long[] entries = new long[0];
    private @Nullable RadioStream[] radios = new RadioStream[0];
    private long[] newest = new long[0];
    /** Entries are numbered from 1, so that 0 ends a chain. */
    private long next = 1;

    ReferenceFrames(Listener listener) {
        this.listener = listener;
        resize(LEAST_CAPACITY);
    }

    void add(RadioStream radio, FrameReport frame, long ordinal) {
        // Block ACKs are short and plentiful, so they follow a clock well, but they repeat too often to find one.
        boolean blockAck = frame.header().type() == MacHeader.CONTROL
                && frame.digest() != BodyDigest.NONE
                && !frame.radio().corrupt();
        if (!blockAck && !FrameIdentity.occursOnce(frame)) return;
        long key = FrameIdentity.referenceKey(radio.copies.key(ordinal), frame);
        if (isSpare(radio, frame, ordinal, key)) return;
        match(radio, frame, ordinal, find(key, frame), blockAck);

        RadioStream oldest = radios[slot(next)];
        if (oldest != null && radios.length < MOST_CAPACITY && field(next, ORDINAL) >= oldest.copies.first()) {
            resize(2 * radios.length);
        }
        int at = slot(next) * LONGS;
        entries[at + KEY] = key;
        entries[at + LOCAL] = radio.copies.localUs(ordinal);
        entries[at + ORDINAL] = ordinal;
        entries[at + LENGTH_AND_DIGEST] = ((long) frame.digest() << 32) | Integer.toUnsignedLong(frame.length());
        entries[at + LINK_AND_CORRECTIONS] = radio.corrections & 0xff;
        radios[slot(next)] = radio;
        link(next++);
    }

    void forget(RadioStream radio) {
        for (int i = 0; i < radios.length; i++) {
            if (radios[i] == radio) radios[i] = null;
        }
    }

    /** A busy radio hears far more than its clock needs. The sample goes by key, so all radios keep the same frames. */
    private static boolean isSpare(RadioStream radio, FrameReport frame, long ordinal, long key) {
        CopyQueue copies = radio.copies;
        return ordinal - BUSY_COPIES >= Math.max(copies.first(), UNSAMPLED_COPIES)
                && frame.header().type() != MacHeader.MANAGEMENT
                && (key >>> 8) % SAMPLE_ONE_IN != 0
                && copies.localUs(ordinal) - copies.localUs(ordinal - BUSY_COPIES) < BUSY_SPAN_US;
    }

    /** Fills {@link #found} with the entries that could be this frame, newest first. Returns how many. */
    private int find(long key, FrameReport frame) {
        int count = 0;
        long entry = newest[slot(key >>> 20)];
        for (int i = 0; i < MOST_STEPS && entry > 0 && entry >= next - radios.length; i++) {
            long body = field(entry, LENGTH_AND_DIGEST);
            if (field(entry, KEY) == key
                    && radios[slot(entry)] != null
                    && FrameIdentity.bodiesAgree(frame.length(), frame.digest(), (int) body, (int) (body >>> 32))) {
                found[count++] = entry;
            }
            entry = field(entry, LINK_AND_CORRECTIONS) >>> 8;
        }
        return count;
    }

    private void match(RadioStream radio, FrameReport frame, long ordinal, int count, boolean blockAck) {
        boolean recurs = blockAck;
        for (int i = 0; i < count; i++) {
            RadioStream other = radioOf(found[i]);
            long otherUs = other == radio ? radio.copies.localUs(ordinal) : Micros.NEVER;
            for (int j = 0; j < i; j++) {
                if (radioOf(found[j]) == other) otherUs = field(found[j], LOCAL);
            }
            if (otherUs == Micros.NEVER) continue;
            // Repeats this close cannot be told apart even by clocks that agree.
            if (Math.abs(otherUs - field(found[i], LOCAL)) < Tolerances.SAME_FRAME_US) return;
            recurs = true;
        }
        for (int i = 0; i < (recurs ? count : Math.min(count, MOST_MATCHES)); i++) {
            RadioStream other = radioOf(found[i]);
            long otherOrdinal = field(found[i], ORDINAL);
            boolean waits = otherOrdinal >= other.copies.first();
            boolean stepped = (field(found[i], LINK_AND_CORRECTIONS) & 0xff) != (other.corrections & 0xff);
            if (other.isSameDevice(radio) || (!waits && stepped)) continue;
            long otherUs = waits ? other.copies.localUs(otherOrdinal) : field(found[i], LOCAL);
            long ownUs = radio.copies.localUs(ordinal);
            boolean digested = frame.digest() != BodyDigest.NONE
                    && frame.digest() == (int) (field(found[i], LENGTH_AND_DIGEST) >>> 32);
            if (radio.serial() < other.serial()) {
                listener.matched(
                        radio,
                        other,
                        new Match(ownUs, ordinal, otherUs, otherOrdinal, frame.header(), digested, recurs));
            } else {
                listener.matched(
                        other,
                        radio,
                        new Match(otherUs, otherOrdinal, ownUs, ordinal, frame.header(), digested, recurs));
            }
        }
    }

    private RadioStream radioOf(long entry) {
        return Objects.requireNonNull(radios[slot(entry)]);
    }

    private void link(long entry) {
        int bucket = slot(field(entry, KEY) >>> 20);
        entries[slot(entry) * LONGS + LINK_AND_CORRECTIONS] =
                (newest[bucket] << 8) | (field(entry, LINK_AND_CORRECTIONS) & 0xff);
        newest[bucket] = entry;
    }

    private long field(long entry, int field) {
        return entries[slot(entry) * LONGS + field];
    }

    private int slot(long number) {
        return (int) number & (radios.length - 1);
    }

    private void resize(int capacity) {
        long[] oldEntries = entries;
        @Nullable RadioStream[] oldRadios = radios;
        entries = new long[capacity * LONGS];
        radios = new RadioStream[capacity];
        newest = new long[capacity];
        for (long entry = Math.max(1, next - oldRadios.length); entry < next; entry++) {
            int old = (int) entry & (oldRadios.length - 1);
            System.arraycopy(oldEntries, old * LONGS, entries, slot(entry) * LONGS, LONGS);
            radios[slot(entry)] = oldRadios[old];
            link(entry);
        }
    }
}
