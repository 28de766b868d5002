package dingo.wifi.element;

import dingo.wifi.frame.BodyDigest;
import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The body of a frame that says something about its network: a management frame, a beacon of 802.11ad or ah, a block
 * ACK, or EAPOL. It travels beside the frame's report, and stays in the process that captured it; only facts read from
 * it may leave. One thread at a time may use it.
 */
public final class FrameBody {
    /** For every other frame, and for one whose body was not captured. */
    public static final FrameBody NONE = new FrameBody(new byte[0]);

    /** The LLC header with the EtherType 888e, read as a little-endian number. */
    private static final long EAPOL_LLC = 0x8e88_000000_03aaaaL;

    private static final int LLC_BYTES = 8;
    private static final int BLOCK_ACK = 9;

    private final byte[] bytes;
    private @Nullable Announcement announcement;

    private FrameBody(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Copies the body if it is of a kind that is kept. An encrypted one never is. */
    public static FrameBody of(MacHeader header, byte[] data, int at, int length) {
        if (length == 0 || header.isProtected()) return NONE;
        boolean kept = switch (header.type()) {
            case MacHeader.MANAGEMENT -> true;
            case MacHeader.CONTROL -> header.subtype() == BLOCK_ACK;
            case MacHeader.DATA -> length >= LLC_BYTES && Bytes.int64(data, at) == EAPOL_LLC;
            default -> BodyDigest.hasTimestamp(header);
        };
        return kept ? new FrameBody(Arrays.copyOfRange(data, at, at + length)) : NONE;
    }

    public static FrameBody of(MacHeader header, byte[] body) {
        return of(header, body, 0, body.length);
    }

    public boolean isEmpty() {
        return bytes.length == 0;
    }

    /** As much as was captured. The body of an EAPOL frame begins with its eight bytes of LLC header. */
    public byte[] toBytes() {
        return bytes.clone();
    }

    /** What this body announces, if anything, given its own frame's report. It is parsed once. */
    public @Nullable Announcement announcement(FrameReport report) {
        if (announcement == null && !isEmpty()) announcement = Announcement.of(report, bytes);
        return announcement;
    }
}
