package dingo.testing;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds the bytes of one pcapng section; {@link Octets#join} makes a file of several. */
public final class PcapngFile {
    private final ByteOrder order;
    private final Octets bytes;

    /** An option of a block. */
    public interface Extra {
        void addTo(Octets block);
    }

    public PcapngFile() {
        this(ByteOrder.LITTLE_ENDIAN);
    }

    public PcapngFile(ByteOrder order) {
        this.order = order;
        bytes = new Octets(order);
        block(0x0a0d0d0a, content().ints(4, 0x1a2b3c4d).ints(2, 1, 0).ints(8, -1));
    }

    public static Extra comment(String text) {
        return text(1, text);
    }

    public static Extra name(String text) {
        return text(2, text);
    }

    public static Extra number(int code, int width, long value) {
        return block -> block.ints(2, code, width).ints(width, value).align(4);
    }

    public PcapngFile addInterface(int linkType, Extra... options) {
        return block(1, content().ints(2, linkType, 0).ints(4, 0), options);
    }

    /** Ticks are microseconds unless the interface says otherwise. */
    public PcapngFile add(int interfaceNumber, long ticks, byte[] data, Extra... options) {
        return block(6, packet(content().ints(4, interfaceNumber), ticks, data), options);
    }

    public PcapngFile addObsolete(int interfaceNumber, long ticks, byte[] data) {
        return block(2, packet(content().ints(2, interfaceNumber, 7), ticks, data));
    }

    public PcapngFile addSimple(byte[] data) {
        return block(3, content().ints(4, data.length).put(data));
    }

    public PcapngFile addBlock(int type, byte[] data) {
        return block(type, content().put(data));
    }

    public byte[] toBytes() {
        return bytes.toBytes();
    }

    public Path writeTo(Path file) throws IOException {
        return Files.write(file, toBytes());
    }

    private static Extra text(int code, String text) {
        byte[] value = text.getBytes(StandardCharsets.UTF_8);
        return block -> block.ints(2, code, value.length).put(value).align(4);
    }

    private static Octets packet(Octets start, long ticks, byte[] data) {
        return start.ints(4, ticks >>> 32, ticks, data.length, data.length).put(data);
    }

    private Octets content() {
        return new Octets(order);
    }

    private PcapngFile block(int type, Octets content, Extra... options) {
        content.align(4);
        for (Extra option : options) option.addTo(content);
        if (options.length > 0) content.ints(4, 0);
        int length = content.size() + 12;
        bytes.ints(4, type, length).put(content.toBytes()).ints(4, length);
        return this;
    }
}
