package dingo.wifi.element;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A network's name: up to 32 bytes of anything, chosen by a stranger. Immutable. */
public final class Ssid {
    public static final int MAX_BYTES = 32;

    private final byte[] bytes;

    /** A longer name is cut. */
    public Ssid(byte[] bytes) {
        this.bytes = Arrays.copyOf(bytes, Math.min(bytes.length, MAX_BYTES));
    }

    static @Nullable Ssid in(Elements elements, int id) {
        return elements.has(id) ? new Ssid(elements.first(id).toBytes()) : null;
    }

    /** A network hides its name by announcing none, or zeros in its place. */
    public boolean isHidden() {
        return Arrays.equals(bytes, new byte[bytes.length]);
    }

    public byte[] toBytes() {
        return bytes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ssid ssid && Arrays.equals(bytes, ssid.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    /** Leaves out the name, so that it cannot reach a log by accident. */
    @Override
    public String toString() {
        return "an SSID of " + bytes.length + " bytes";
    }
}
