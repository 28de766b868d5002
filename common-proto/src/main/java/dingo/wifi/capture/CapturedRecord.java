package dingo.wifi.capture;

import dingo.wifi.frame.Bytes;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.radioheader.DecodedFrame;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A view of a record as it was captured. The record travels through a merge as one array, which the merge does not
 * look into.
 *
 * <pre>
 * 0        8      16      20          24          28         32         36      40      44
 * | number | time | nanos | interface | link type | captured | original | frame | body  | flags:4 | data | options |
 * </pre>
 */
public final class CapturedRecord {
    static final int DATA_AT = 48;

    private static final int HAS_FCS = 1;
    private static final int FILE_ANNOUNCES_FCS = 2;
    private static final int FCS_BYTES = 4;

    /** From the least support for the frame's length to the most. */
    public enum FcsCheck {
        FAILED,
        NOT_POSSIBLE,
        PASSED
    }

    private final byte[] bytes;

    public CapturedRecord(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Copies the packet last read, which gave this frame or none. */
    static byte[] copy(CaptureFormat packet, long number, @Nullable DecodedFrame frame) {
        byte[] options = packet.packetOptions();
        byte[] bytes = new byte[DATA_AT + packet.capturedLength + options.length];
        Bytes.putInt64(bytes, 0, number);
        Bytes.putInt64(bytes, 8, packet.timeUs);
        Bytes.putInt32(bytes, 16, packet.nanos);
        Bytes.putInt32(bytes, 20, packet.interfaceIndex);
        Bytes.putInt32(bytes, 24, packet.interfaces.get(packet.interfaceIndex).linkType());
        Bytes.putInt32(bytes, 28, packet.capturedLength);
        Bytes.putInt32(bytes, 32, packet.originalLength);
        if (frame != null) {
            Bytes.putInt32(bytes, 36, frame.headerAt() - packet.dataAt);
            Bytes.putInt32(bytes, 40, frame.bodyAt() - packet.dataAt);
        }
        int flags = (frame != null && frame.hasFcs() ? HAS_FCS : 0) | (packet.hasFcs ? FILE_ANNOUNCES_FCS : 0);
        Bytes.putInt32(bytes, 44, flags);
        System.arraycopy(packet.data, packet.dataAt, bytes, DATA_AT, packet.capturedLength);
        System.arraycopy(options, 0, bytes, DATA_AT + packet.capturedLength, options.length);
        return bytes;
    }

    /** How many bytes the snap length cut off; 0 for a copy that came with no record. */
    public int missingBytes() {
        return bytes.length == 0 ? 0 : Math.max(0, originalLength() - capturedLength());
    }

    public FcsCheck fcsCheck() {
        if (bytes.length == 0 || !hasFcs() || missingBytes() > 0) return FcsCheck.NOT_POSSIBLE;
        int fcsAt = DATA_AT + capturedLength() - FCS_BYTES;
        var crc = new CRC32();
        int bodyAt = Math.min(fcsAt, DATA_AT + bodyAt());
        // A driver's padding lies between the header and the body.
        int headerBytes = MacHeader.of(bytes, DATA_AT + headerAt(), fcsAt - DATA_AT - headerAt())
                .size();
        crc.update(bytes, DATA_AT + headerAt(), headerBytes);
        crc.update(bytes, bodyAt, fcsAt - bodyAt);
        return (int) crc.getValue() == Bytes.int32(bytes, fcsAt) ? FcsCheck.PASSED : FcsCheck.FAILED;
    }

    byte[] bytes() {
        return bytes;
    }

    /** Its place among all the packets of its file. */
    long number() {
        return Bytes.int64(bytes, 0);
    }

    long timeUs() {
        return Bytes.int64(bytes, 8);
    }

    int nanos() {
        return Bytes.int32(bytes, 16);
    }

    int interfaceIndex() {
        return Bytes.int32(bytes, 20);
    }

    int linkType() {
        return Bytes.int32(bytes, 24);
    }

    int capturedLength() {
        return Bytes.int32(bytes, 28);
    }

    int originalLength() {
        return Bytes.int32(bytes, 32);
    }

    /** Where in the data the MAC header begins. */
    int headerAt() {
        return Bytes.int32(bytes, 36);
    }

    int bodyAt() {
        return Bytes.int32(bytes, 40);
    }

    boolean hasFcs() {
        return (bytes[44] & HAS_FCS) != 0;
    }

    boolean fileAnnouncesFcs() {
        return (bytes[44] & FILE_ANNOUNCES_FCS) != 0;
    }

    int optionsAt() {
        return DATA_AT + capturedLength();
    }
}
