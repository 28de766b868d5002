package dingo.testbed.air;

import java.io.ByteArrayOutputStream;

/** Lays out a frame's body. Numbers are little-endian, as in 802.11, unless a method says otherwise. */
final class BodyWriter {
    private static final int VENDOR_SPECIFIC = 221;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    BodyWriter bytes(int... values) {
        for (int value : values) out.write(value);
        return this;
    }

    BodyWriter append(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    BodyWriter int16(int value) {
        return bytes(value, value >> 8);
    }

    BodyWriter int32(int value) {
        return int16(value).int16(value >> 16);
    }

    BodyWriter int64(long value) {
        return int32((int) value).int32((int) (value >> 32));
    }

    BodyWriter bigEndian16(int value) {
        return bytes(value >> 8, value);
    }

    BodyWriter address(long address) {
        for (int shift = 40; shift >= 0; shift -= 8) out.write((int) (address >> shift));
        return this;
    }

    BodyWriter zeros(int count) {
        return append(new byte[count]);
    }

    BodyWriter filler(int count) {
        for (int i = 1; i <= count; i++) out.write(i);
        return this;
    }

    BodyWriter element(int id, int... content) {
        return bytes(id, content.length).bytes(content);
    }

    BodyWriter element(int id, BodyWriter content) {
        return bytes(id, content.out.size()).append(content.toBytes());
    }

    /** Stands for the elements that the simulation has no use for: so many bytes in all, at least 6. */
    BodyWriter vendorElement(int size) {
        return element(VENDOR_SPECIFIC, new BodyWriter().bytes(0x02, 0, 0).zeros(size - 5));
    }

    byte[] toBytes() {
        return out.toByteArray();
    }
}
