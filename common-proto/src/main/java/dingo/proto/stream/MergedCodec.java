package dingo.proto.stream;

import dingo.proto.link.Identity;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.frame.Receiver;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The merged stream's records. A frame with more receivers than fit in a datagram takes several records, each but the
 * last with the flag {@code CONTINUED}.
 *
 * <pre>
 * | size u16 | flags u8 | time i64 | length varint | modulation 4 | header size u8 | header | receivers u8 |
 * each receiver: | size u8 | name size u8 | name | MHz varint | dBm i8 | noise i8 | fields of later releases ...
 * | [aggregate varint] | fields of later releases ...
 * </pre>
 */
public final class MergedCodec {
    private static final int CONTINUED = 0x40;
    private static final int KNOWN_FLAGS = RadioFacts.CORRUPT | RadioFacts.AGGREGATED | MergedFrame.LATE;
    private static final int MAX_RECEIVER_BYTES = 4 + Identity.MAX_BYTES + RecordFields.MAX_VARINT_BYTES;
    private static final int MAX_RECEIVERS = 4096;

    private final ByteBuffer scratch = ByteBuffer.allocate(Batch.MAX_RECORD_BYTES);
    private @Nullable MergedFrame unfinished;

    public void write(MergedFrame frame, StreamSender stream, long nowUs) {
        for (int next = 0; next < frame.receivers().size(); ) {
            next = encodeRecord(frame, next);
            stream.append(scratch.remaining(), nowUs, nowUs).put(scratch);
        }
    }

    /** One frame's records, outside any stream, after {@code headroom} bytes that are left for the caller. */
    public byte[] toBytes(MergedFrame frame, int headroom) {
        byte[] bytes = new byte[headroom];
        for (int next = 0; next < frame.receivers().size(); ) {
            next = encodeRecord(frame, next);
            int start = bytes.length;
            bytes = Arrays.copyOf(bytes, start + scratch.remaining());
            scratch.get(bytes, start, scratch.remaining());
        }
        return bytes;
    }

    /** Hands on a batch's frames. Returns false if it is malformed. */
    public boolean read(Batch batch, Consumer<MergedFrame> sink) {
        ByteBuffer in = batch.records().duplicate();
        var frames = new ArrayList<MergedFrame>();
        try {
            for (int i = 0; i < batch.count(); i++) readRecord(take(in, in.getShort() & 0xffff), frames);
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            return false;
        }
        frames.forEach(sink);
        return true;
    }

    /** Reads what {@link #toBytes} wrote. Null if it is malformed. */
    public @Nullable MergedFrame fromBytes(ByteBuffer in) {
        unfinished = null;
        var frames = new ArrayList<MergedFrame>(1);
        try {
            while (frames.isEmpty()) readRecord(take(in, in.getShort() & 0xffff), frames);
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            return null;
        }
        return frames.get(0);
    }

    /** Leaves a record in the scratch buffer, with as many receivers from {@code first} on as fit. Returns the next. */
    private int encodeRecord(MergedFrame frame, int first) {
        List<Receiver> receivers = frame.receivers();
        scratch.clear().position(3).putLong(frame.timeUs());
        RecordFields.putVarint(scratch, frame.length());
        RecordFields.putModulation(scratch, frame.modulation());
        RecordFields.putHeader(scratch, frame.header());
        int countAt = scratch.position();
        int next = first;
        scratch.put((byte) 0);
        while (next < receivers.size() && scratch.remaining() >= MAX_RECEIVER_BYTES + RecordFields.MAX_VARINT_BYTES) {
            put(receivers.get(next++));
        }
        if (frame.aggregate() != MergedFrame.NO_AGGREGATE) RecordFields.putVarint(scratch, frame.aggregate());
        scratch.putShort(0, (short) (scratch.position() - 2)).put(countAt, (byte) (next - first));
        scratch.put(2, (byte) (frame.flags() | (next < receivers.size() ? CONTINUED : 0)));
        scratch.flip();
        return next;
    }

    private void readRecord(ByteBuffer in, List<MergedFrame> frames) {
        int flags = in.get();
        long timeUs = in.getLong();
        int length = RecordFields.smallVarint(in);
        Modulation modulation = RecordFields.modulation(in);
        MacHeader header = RecordFields.header(in);
        int count = in.get() & 0xff;
        if (count == 0) throw new IllegalArgumentException("a frame has no receiver");
        var receivers = new ArrayList<Receiver>(count);
        if (unfinished != null
                && unfinished.timeUs() == timeUs
                && unfinished.header().equals(header)) {
            receivers.addAll(unfinished.receivers());
        }
        for (int i = 0; i < count; i++) receivers.add(receiver(take(in, in.get() & 0xff)));
        int aggregate = in.hasRemaining() ? RecordFields.smallVarint(in) : MergedFrame.NO_AGGREGATE;
        var frame = new MergedFrame(timeUs, header, length, modulation, flags & KNOWN_FLAGS, receivers, aggregate);
        unfinished = (flags & CONTINUED) != 0 && receivers.size() < MAX_RECEIVERS ? frame : null;
        if (unfinished == null) frames.add(frame);
    }

    private void put(Receiver receiver) {
        byte[] name = receiver.radio().getBytes(StandardCharsets.UTF_8);
        int start = scratch.position();
        scratch.put((byte) 0).put((byte) name.length).put(name);
        RecordFields.putVarint(scratch, receiver.mhz());
        scratch.put((byte) receiver.dbm()).put((byte) receiver.noiseDbm());
        scratch.put(start, (byte) (scratch.position() - start - 1));
    }

    private static Receiver receiver(ByteBuffer in) {
        byte[] name = new byte[in.get() & 0xff];
        in.get(name);
        return new Receiver(new String(name, StandardCharsets.UTF_8), RecordFields.smallVarint(in), in.get(), in.get());
    }

    private static ByteBuffer take(ByteBuffer in, int size) {
        int start = in.position();
        return in.position(start + size).slice(start, size);
    }
}
