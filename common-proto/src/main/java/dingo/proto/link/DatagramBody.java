package dingo.proto.link;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows the header, encrypted when there is a key.
 *
 * <pre>
 * | type u8 | token u64 | name length u8 | name | zone length u8 | zone | payload ...
 * </pre>
 *
 * @param token shows that the sender has heard from this run of the receiver
 */
record DatagramBody(int type, long token, ByteBuffer names, ByteBuffer payload) {
    static final int FIXED_BYTES = 9;
    static final int MAX_NAMES_BYTES = 2 + 2 * Identity.MAX_BYTES;

    static @Nullable DatagramBody read(ByteBuffer in) {
        if (in.remaining() < FIXED_BYTES + 2) return null;
        int type = in.get() & 0xff;
        long token = in.getLong();
        int start = in.position();
        int zoneAt = start + 1 + (in.get(start) & 0xff);
        if (zoneAt >= in.limit()) return null;
        int end = zoneAt + 1 + (in.get(zoneAt) & 0xff);
        if (end > in.limit()) return null;
        return new DatagramBody(type, token, in.slice(start, end - start), in.slice(end, in.limit() - end));
    }

    static byte[] names(Identity identity) {
        ByteBuffer out = ByteBuffer.allocate(MAX_NAMES_BYTES);
        for (String text : List.of(identity.name(), identity.zone())) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            out.put((byte) bytes.length).put(bytes);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Null if the names break the rules of {@link Identity}. */
    @Nullable
    Identity sender() {
        int zoneAt = 1 + (names.get(0) & 0xff);
        try {
            return new Identity(text(0), text(zoneAt));
        } catch (IllegalArgumentException | CharacterCodingException e) {
            return null;
        }
    }

    private String text(int at) throws CharacterCodingException {
        return StandardCharsets.UTF_8
                .newDecoder()
                .decode(names.slice(at + 1, names.get(at) & 0xff))
                .toString();
    }
}
