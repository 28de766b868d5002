package dingo.testing;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Builds the bytes of a classic pcap file. */
public final class PcapFile {
    public static final int MICROS = 0xa1b2c3d4;
    public static final int NANOS = 0xa1b23c4d;
    public static final int MODIFIED = 0xa1b2cd34;

    private final Octets bytes;
    private final int magic;

    public PcapFile(int linkType) {
        this(linkType, ByteOrder.LITTLE_ENDIAN, MICROS);
    }

    public PcapFile(int linkType, ByteOrder order, int magic) {
        this.magic = magic;
        bytes = new Octets(order).ints(4, magic).ints(2, 2, 4).ints(4, 0, 0, 65_535, linkType);
    }

    /** Adds a whole record made of these parts. */
    public PcapFile add(long timeUs, byte[]... parts) {
        byte[] data = Octets.join(parts);
        return addCut(timeUs, data, data.length);
    }

    public PcapFile addCut(long timeUs, byte[] data, int capturedLength) {
        long fraction = timeUs % 1_000_000 * (magic == NANOS ? 1000 : 1);
        bytes.ints(4, timeUs / 1_000_000, fraction, capturedLength, data.length);
        if (magic == MODIFIED) bytes.put(new byte[8]);
        bytes.put(Arrays.copyOf(data, capturedLength));
        return this;
    }

    public byte[] toBytes() {
        return bytes.toBytes();
    }

    public Path writeTo(Path file) throws IOException {
        return Files.write(file, toBytes());
    }
}
