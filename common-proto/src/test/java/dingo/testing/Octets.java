package dingo.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;

/** A growing run of bytes in one byte order, for building fixtures. */
public final class Octets {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ByteOrder order;

    public Octets(ByteOrder order) {
        this.order = order;
    }

    public static Octets little() {
        return new Octets(ByteOrder.LITTLE_ENDIAN);
    }

    public static Octets big() {
        return new Octets(ByteOrder.BIG_ENDIAN);
    }

    public static byte[] join(byte[]... parts) {
        var joined = little();
        for (byte[] part : parts) joined.put(part);
        return joined.toBytes();
    }

    /** Spaces are ignored. */
    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    public static byte[] gzip(byte[] plain) {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** Appends each value as an integer of so many bytes. */
    public Octets ints(int width, long... values) {
        for (long value : values) {
            for (int i = 0; i < width; i++) {
                bytes.write((int) (value >>> (8 * (order.equals(ByteOrder.BIG_ENDIAN) ? width - 1 - i : i))));
            }
        }
        return this;
    }

    public Octets put(byte[] more) {
        bytes.writeBytes(more);
        return this;
    }

    public Octets align(int multiple) {
        return put(new byte[Math.floorMod(-bytes.size(), multiple)]);
    }

    public int size() {
        return bytes.size();
    }

    public byte[] toBytes() {
        return bytes.toByteArray();
    }
}
