package dingo.wifi.capture;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.radioheader.LinkTypes;
import dingo.wifi.radioheader.RadiotapWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Writes merged frames as little-endian pcapng with one radiotap interface. It hands the stream whole blocks only, so
 * a recording that stops between two writes is a valid file. Used by one thread.
 */
public final class PcapngWriter implements Closeable {
    /** Marks the interface whose comments name receivers. Wireshark's tools keep it when they rewrite a file. */
    static final String INTERFACE_NAME = "dingo";

    private static final String INTERFACE_DESCRIPTION = "merged 802.11 frames, recording format 1";
    private static final int SNAP_LENGTH = 262_144;
    private static final int MAX_BODY_BYTES = SNAP_LENGTH - RadiotapWriter.MAX_BYTES - MacHeader.MAX_BYTES;
    private static final int MAX_BLOCK_BYTES = SNAP_LENGTH + Pcapng.MAX_OPTION_BYTES + 64;
    private static final int DRAIN_AT_BYTES = 128 << 10;

    private final OutputStream out;
    private final byte[] buffer = new byte[DRAIN_AT_BYTES + MAX_BLOCK_BYTES];
    private final RadiotapWriter radiotap = new RadiotapWriter();
    private final ReceiverCommentWriter comments = new ReceiverCommentWriter();
    private int size;
    private long drainedBytes;

    /** The file's header goes out with the first flush. The writer owns the stream. */
    public PcapngWriter(OutputStream out) {
        this.out = out;
        Bytes.putInt32(buffer, 8, Pcapng.BYTE_ORDER_MARK);
        Bytes.putInt16(buffer, 12, Pcapng.MAJOR_VERSION);
        Arrays.fill(buffer, 16, 24, (byte) -1); // The section's length is not known.
        endBlock(Pcapng.SECTION, putText(24, Pcapng.SECTION_APPLICATION, "dingo"));

        Bytes.putInt16(buffer, size + 8, LinkTypes.RADIOTAP);
        Bytes.putInt32(buffer, size + 12, SNAP_LENGTH);
        int at = putText(size + 16, Pcapng.INTERFACE_NAME, INTERFACE_NAME);
        endBlock(Pcapng.INTERFACE, putText(at, Pcapng.INTERFACE_DESCRIPTION, INTERFACE_DESCRIPTION));
    }

    /** A body that is empty or cut leaves a record that is shorter than the frame's true length, which it states. */
    public void write(MergedFrame frame, byte[] body) throws IOException {
        int dataAt = size + Pcapng.PACKET_DATA_AT;
        int radioBytes = radiotap.write(frame, buffer, dataAt);
        frame.header().copyTo(buffer, dataAt + radioBytes);
        int headerBytes = radioBytes + frame.header().size();
        int bodyBytes = Math.min(body.length, MAX_BODY_BYTES);
        System.arraycopy(body, 0, buffer, dataAt + headerBytes, bodyBytes);
        int captured = headerBytes + bodyBytes;

        long timeUs = Math.max(0, frame.timeUs()); // The format has no time before 1970.
        Bytes.putInt32(buffer, size + 8, 0);
        Bytes.putInt32(buffer, size + 12, (int) (timeUs >>> 32));
        Bytes.putInt32(buffer, size + 16, (int) timeUs);
        Bytes.putInt32(buffer, size + 20, captured);
        Bytes.putInt32(buffer, size + 24, Math.max(captured, radioBytes + frame.length()));

        int optionAt = pad(dataAt + captured);
        int commentBytes = comments.write(frame, buffer, optionAt + 4);
        endBlock(Pcapng.ENHANCED_PACKET, endOption(optionAt, Pcapng.COMMENT, commentBytes));
        if (size >= DRAIN_AT_BYTES) drain();
    }

    public void flush() throws IOException {
        drain();
        out.flush();
    }

    /** The size of the file once it is flushed. */
    public long bytesWritten() {
        return drainedBytes + size;
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }

    private void drain() throws IOException {
        int count = size;
        // The stream may have taken part of a write that failed, so these blocks are never offered twice.
        size = 0;
        if (count > 0) out.write(buffer, 0, count);
        drainedBytes += count;
    }

    private int putText(int at, int code, String text) {
        byte[] value = text.getBytes(StandardCharsets.UTF_8);
        System.arraycopy(value, 0, buffer, at + 4, value.length);
        return endOption(at, code, value.length);
    }

    private int endOption(int at, int code, int valueBytes) {
        Bytes.putInt32(buffer, at, code | (valueBytes << 16));
        return pad(at + 4 + valueBytes);
    }

    private int pad(int at) {
        Bytes.putInt32(buffer, at, 0);
        return Pcapng.padded(at);
    }

    private void endBlock(int type, int optionsEnd) {
        int length = optionsEnd + 8 - size;
        Bytes.putInt32(buffer, size, type);
        Bytes.putInt32(buffer, size + 4, length);
        Bytes.putInt32(buffer, optionsEnd, Pcapng.END_OF_OPTIONS);
        Bytes.putInt32(buffer, optionsEnd + 4, length);
        size += length;
    }
}
