package dingo.wifi.element;

import java.util.Arrays;

/** A run of bytes in a frame's body. Whatever lies beyond its end reads as zero, so no input can make a read fail. */
final class Field {
    static final Field ABSENT = new Field(new byte[0], 0, 0);

    private final byte[] data;
    private final int start;
    private final int size;

    private Field(byte[] data, int start, int size) {
        this.data = data;
        this.start = start;
        this.size = size;
    }

    static Field of(byte[] data) {
        return new Field(data, 0, data.length);
    }

    int size() {
        return size;
    }

    boolean has(int bytes) {
        return size >= bytes;
    }

    int uint8(int at) {
        return at < size ? data[start + at] & 0xff : 0;
    }

    int uint16(int at) {
        return uint8(at) | uint8(at + 1) << 8;
    }

    long littleEndian(int at, int bytes) {
        return Long.reverseBytes(bigEndian(at, bytes)) >>> (Long.SIZE - Byte.SIZE * bytes);
    }

    /** The order of addresses and suite selectors. */
    long bigEndian(int at, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) value = value << 8 | uint8(at + i);
        return value;
    }

    Field slice(int at, int bytes) {
        return at > size ? ABSENT : new Field(data, start + at, Math.min(bytes, size - at));
    }

    Field from(int at) {
        return slice(at, size);
    }

    byte[] toBytes() {
        return Arrays.copyOfRange(data, start, start + size);
    }
}
