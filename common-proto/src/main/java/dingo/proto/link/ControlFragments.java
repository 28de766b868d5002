package dingo.proto.link;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a control message into datagrams and joins them again, so that nothing relies on IP fragments. One long message
 * is gathered at a time: if a part is lost, so is the message.
 *
 * <pre>
 * | message number u16 | part u8 | parts u8 | JSON bytes ...
 * </pre>
 */
final class ControlFragments {
    private static final int MAX_PARTS = 64;

    private static final int PREFIX_BYTES = 4;
    private static final int PART_BYTES = Link.MAX_PAYLOAD - PREFIX_BYTES;

    private final SortedMap<Integer, byte[]> gathered = new TreeMap<>();
    private int gathering;
    private short sent;

    List<ByteBuffer> split(byte[] json) {
        int count = (json.length + PART_BYTES - 1) / PART_BYTES;
        if (count > MAX_PARTS) throw new IllegalArgumentException("a control message of " + json.length + " bytes");
        var parts = new ArrayList<ByteBuffer>();
        for (int i = 0; i < count; i++) {
            int size = Math.min(PART_BYTES, json.length - i * PART_BYTES);
            ByteBuffer part = ByteBuffer.allocate(PREFIX_BYTES + size);
            part.putShort(sent).put((byte) i).put((byte) count).put(json, i * PART_BYTES, size);
            parts.add(part.flip());
        }
        sent++;
        return parts;
    }

    /** The whole message, once this part completes it. */
    byte @Nullable [] join(ByteBuffer part) throws IOException {
        if (part.remaining() < PREFIX_BYTES) throw new IOException("a control message is cut short");
        int number = part.getShort();
        int index = part.get() & 0xff;
        int count = part.get() & 0xff;
        if (index >= count || count > MAX_PARTS) throw new IOException("a control message has too many parts");
        byte[] bytes = new byte[part.remaining()];
        part.get(bytes);
        if (count == 1) return bytes;

        int message = (number << 8) | count;
        if (message != gathering) gathered.clear();
        gathering = message;
        gathered.put(index, bytes);
        if (gathered.size() < count) return null;
        var whole = new ByteArrayOutputStream();
        gathered.values().forEach(whole::writeBytes);
        gathered.clear();
        return whole.toByteArray();
    }
}
