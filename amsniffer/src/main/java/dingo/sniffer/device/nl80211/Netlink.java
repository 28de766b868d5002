package dingo.sniffer.device.nl80211;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Generic netlink messages, in the host's byte order. Messages and attributes are padded to 4 bytes.
 *
 * <pre>
 * message:   length:32 family:16 flags:16 sequence:32 port:32 | command:8 version:8 0:16 | attribute...
 * attribute: length:16 type:16 | value
 * </pre>
 */
final class Netlink {
    static final int ACK = 0x4;
    static final int DUMP = 0x300;

    private static final int REQUEST = 0x1;
    private static final int ERROR = 2;
    private static final int DONE = 3;
    private static final int HEADER_BYTES = 16;
    private static final int GENERIC_BYTES = 4;
    private static final int ATTRIBUTE_BYTES = 4;
    /** The top bits of a type are flags. */
    private static final int TYPE_MASK = 0x3fff;

    private static final int MAX_REQUEST_BYTES = 128;

    private Netlink() {}

    static final class Request {
        private final ByteBuffer bytes = ByteBuffer.allocate(MAX_REQUEST_BYTES).order(ByteOrder.nativeOrder());

        Request(int family, int command, int flags) {
            bytes.putInt(0).putShort((short) family).putShort((short) (REQUEST | flags));
            bytes.putInt(1).putInt(0).put((byte) command).put((byte) 1).putShort((short) 0);
        }

        Request put(int type, int value) {
            bytes.putShort((short) (ATTRIBUTE_BYTES + Integer.BYTES))
                    .putShort((short) type)
                    .putInt(value);
            return this;
        }

        Request put(int type, byte[] value) {
            bytes.putShort((short) (ATTRIBUTE_BYTES + value.length))
                    .putShort((short) type)
                    .put(value);
            bytes.position(padded(bytes.position()));
            return this;
        }

        byte[] toBytes() {
            var message = new byte[bytes.position()];
            bytes.putInt(0, message.length).get(0, message);
            return message;
        }
    }

    /** Gathers the answer to one request, which may take several datagrams. */
    static final class Answer {
        final List<Map<Integer, ByteBuffer>> messages = new ArrayList<>();
        boolean complete;
        int errno;

        void take(byte[] datagram) {
            ByteBuffer bytes = ByteBuffer.wrap(datagram).order(ByteOrder.nativeOrder());
            for (int at = 0; at + HEADER_BYTES + GENERIC_BYTES <= datagram.length; ) {
                int length = bytes.getInt(at);
                if (length < HEADER_BYTES + GENERIC_BYTES || length > datagram.length - at) return;
                int type = bytes.getShort(at + Integer.BYTES);
                if (type == ERROR || type == DONE) {
                    complete = true;
                    errno = -bytes.getInt(at + HEADER_BYTES);
                } else {
                    int skipped = HEADER_BYTES + GENERIC_BYTES;
                    messages.add(attributes(slice(bytes, at + skipped, length - skipped)));
                }
                at += padded(length);
            }
        }
    }

    static Map<Integer, ByteBuffer> attributes(ByteBuffer bytes) {
        var found = new HashMap<Integer, ByteBuffer>();
        for (int at = 0; at + ATTRIBUTE_BYTES <= bytes.limit(); ) {
            int length = Short.toUnsignedInt(bytes.getShort(at));
            if (length < ATTRIBUTE_BYTES || length > bytes.limit() - at) break;
            int type = bytes.getShort(at + Short.BYTES) & TYPE_MASK;
            found.put(type, slice(bytes, at + ATTRIBUTE_BYTES, length - ATTRIBUTE_BYTES));
            at += padded(length);
        }
        return found;
    }

    private static ByteBuffer slice(ByteBuffer bytes, int at, int length) {
        return bytes.slice(at, length).order(ByteOrder.nativeOrder());
    }

    private static int padded(int length) {
        return (length + 3) & ~3;
    }
}
