package dingo.wifi.capture;

import dingo.wifi.frame.Bytes;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Builds little-endian pcapng blocks in a buffer. It hands the stream whole blocks only, so a file that stops between
 * two writes is valid.
 */
final class PcapngOutput implements Closeable {
    static final int SNAP_LENGTH = 262_144;

    private static final int DRAIN_AT_BYTES = 128 << 10;
    /** Room for padding, an option's head and the end of a block. */
    private static final int SPARE_BYTES = 64;

    private final OutputStream out;
    private byte[] buffer = new byte[2 * DRAIN_AT_BYTES];
    private int blockAt;
    private int size;
    private long drainedBytes;

    /** The section's header goes out with the first flush. It owns the stream. */
    PcapngOutput(OutputStream out, byte[] sectionOptions) {
        this.out = out;
        begin(Pcapng.SECTION);
        putInt32(Pcapng.BYTE_ORDER_MARK);
        putInt32(Pcapng.MAJOR_VERSION);
        putInt32(-1); // The section's length is not known.
        putInt32(-1);
        put(PcapngOptions.of(Pcapng.SECTION_APPLICATION, "dingo"));
        put(sectionOptions);
        endWithOptions();
    }

    void addInterface(int linkType, byte[]... options) {
        begin(Pcapng.INTERFACE);
        putInt32(linkType & 0xffff);
        putInt32(SNAP_LENGTH);
        for (byte[] option : options) put(option);
        endWithOptions();
    }

    void addBlock(int type, byte[] content) {
        begin(type);
        put(content);
        end();
    }

    /** Returns where in {@link #buffer} the packet's data go, with room for so many bytes. */
    int beginPacket(int interfaceNumber, long ticks, int mostBytes) {
        begin(Pcapng.ENHANCED_PACKET);
        putInt32(interfaceNumber);
        putInt32((int) (ticks >>> 32));
        putInt32((int) ticks);
        size += 8;
        reserve(mostBytes);
        return size;
    }

    void endData(int capturedLength, int originalLength) {
        Bytes.putInt32(buffer, size - 8, capturedLength);
        Bytes.putInt32(buffer, size - 4, originalLength);
        advance(capturedLength);
    }

    /** Returns where in {@link #buffer} the option's value goes. */
    int beginOption() {
        reserve(Pcapng.MAX_OPTION_BYTES);
        return size + 4;
    }

    void endOption(int code, int valueBytes) {
        putInt32(code | (valueBytes << 16));
        advance(valueBytes);
    }

    void put(byte[] bytes, int from, int to) {
        reserve(to - from);
        System.arraycopy(bytes, from, buffer, size, to - from);
        advance(to - from);
    }

    void endPacket() throws IOException {
        endWithOptions();
        if (size >= DRAIN_AT_BYTES) drain();
    }

    /** It may be replaced whenever something is begun or put. */
    byte[] buffer() {
        return buffer;
    }

    void flush() throws IOException {
        drain();
        out.flush();
    }

    long bytesWritten() {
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

    private void begin(int type) {
        reserve(0);
        blockAt = size;
        putInt32(type);
        size += 4;
    }

    private void endWithOptions() {
        putInt32(Pcapng.END_OF_OPTIONS);
        end();
    }

    private void end() {
        int length = size + 4 - blockAt;
        Bytes.putInt32(buffer, blockAt + 4, length);
        putInt32(length);
    }

    private void put(byte[] bytes) {
        put(bytes, 0, bytes.length);
    }

    private void putInt32(int value) {
        Bytes.putInt32(buffer, size, value);
        size += 4;
    }

    private void advance(int count) {
        Bytes.putInt32(buffer, size + count, 0);
        size += Pcapng.padded(count);
    }

    private void reserve(int count) {
        int needed = size + count + SPARE_BYTES;
        if (needed > buffer.length) buffer = Arrays.copyOf(buffer, needed + needed / 4);
    }
}
