package dingo.wifi.capture;

import dingo.wifi.frame.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Lists of pcapng options, held as the bytes that a little-endian file has for them, with no end mark. */
final class PcapngOptions {
    private static final int CUSTOM_TEXT = 2988;
    private static final int CUSTOM_BYTES = 2989;
    private static final int CUSTOM_TEXT_NOT_TO_COPY = 19372;
    private static final int CUSTOM_BYTES_NOT_TO_COPY = 19373;

    private PcapngOptions() {}

    /** The options that lie in a block of this type, up to its end mark or the first that overruns it. */
    static byte[] read(int blockType, byte[] block, int start, int end, boolean bigEndian) {
        if (start + 4 > end || Bytes.int32(block, start) == Pcapng.END_OF_OPTIONS) return CaptureFormat.NO_BYTES;
        var options = new ByteArrayOutputStream(end - start);
        int at = start;
        while (at + 4 <= end) {
            int head = Bytes.int32(block, at, bigEndian);
            int code = bigEndian ? head >>> 16 : head & 0xffff;
            int size = bigEndian ? head & 0xffff : head >>> 16;
            if (code == Pcapng.END_OF_OPTIONS || at + 4 + size > end) break;
            byte[] value = Arrays.copyOfRange(block, at + 4, at + 4 + size);
            if (bigEndian) swapNumbers(blockType, code, value);
            if (code != CUSTOM_TEXT_NOT_TO_COPY && code != CUSTOM_BYTES_NOT_TO_COPY) {
                options.writeBytes(of(code, value));
            }
            at += 4 + Pcapng.padded(size);
        }
        return options.toByteArray();
    }

    static byte[] of(int code, byte[] value) {
        int size = Math.min(value.length, Pcapng.MAX_OPTION_BYTES);
        byte[] option = new byte[4 + Pcapng.padded(size)];
        Bytes.putInt32(option, 0, code | (size << 16));
        System.arraycopy(value, 0, option, 4, size);
        return option;
    }

    static byte[] of(int code, String text) {
        return of(code, text.getBytes(StandardCharsets.UTF_8));
    }

    /** The first option with this code. */
    static @Nullable String text(byte[] options, int code) {
        for (int at = 0; at < options.length; at = next(options, at)) {
            if (Bytes.uint16(options, at) == code) {
                return new String(options, at + 4, Bytes.uint16(options, at + 2), StandardCharsets.UTF_8);
            }
        }
        return null;
    }

    static byte[] only(byte[] options, IntPredicate codes) {
        var kept = new ByteArrayOutputStream();
        for (int at = 0; at < options.length; at = next(options, at)) {
            if (codes.test(Bytes.uint16(options, at))) kept.write(options, at, next(options, at) - at);
        }
        return kept.toByteArray();
    }

    private static int next(byte[] options, int at) {
        return at + 4 + Pcapng.padded(Bytes.uint16(options, at + 2));
    }

    private static void swapNumbers(int blockType, int code, byte[] value) {
        if (code == CUSTOM_TEXT || code == CUSTOM_BYTES) {
            reverse(value, 0, 4);
        } else if (blockType == Pcapng.ENHANCED_PACKET) {
            switch (code) {
                // Flags, drop count, packet identifier and queue.
                case 2, 4, 5, 6 -> reverse(value, 0, value.length);
                // A verdict, which is a number unless the hardware gave it.
                case 7 -> reverse(value, 1, value.length > 0 && value[0] != 0 ? 8 : 0);
                // Process and thread.
                case 8 -> {
                    reverse(value, 0, 4);
                    reverse(value, 4, 4);
                }
                default -> {}
            }
        } else if (blockType == Pcapng.INTERFACE && (code == 8 || code == 10 || code == 16 || code == 17)) {
            reverse(value, 0, value.length); // Speeds and time zone.
        }
    }

    private static void reverse(byte[] value, int at, int size) {
        if (at + size > value.length) return;
        for (int low = at, high = at + size - 1; low < high; low++, high--) {
            byte first = value[low];
            value[low] = value[high];
            value[high] = first;
        }
    }
}
