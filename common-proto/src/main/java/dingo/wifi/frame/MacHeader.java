package dingo.wifi.frame;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The MAC header of an 802.11 frame, and never a byte of its body. Immutable.
 *
 * <pre>
 * 0         2          4        10       16       22         24
 * | control | duration | addr 1 | addr 2 | addr 3 | sequence | [addr 4] [QoS control] [HT control]
 * </pre>
 *
 * Control frames end after the first or second address. A header may be cut short: the fields that it lacks read as
 * {@link #NONE} or {@link MacAddress#NONE}.
 */
public final class MacHeader {
    public static final int NONE = -1;
    public static final int MAX_BYTES = 36;

    public static final int MANAGEMENT = 0;
    public static final int CONTROL = 1;
    public static final int DATA = 2;
    public static final int EXTENSION = 3;

    private static final int CONTROL_EXTENSION = 6;
    private static final int CONTROL_WRAPPER = 7;
    private static final int PS_POLL = 10;
    private static final int CTS = 12;
    private static final int ACK = 13;
    private static final int CF_END = 14;
    private static final int CF_END_ACK = 15;
    private static final int DMG_BEACON = 0;
    private static final int S1G_BEACON = 1;
    private static final int QOS_SUBTYPE_BIT = 8;

    private static final int TO_DS = 0x01;
    private static final int FROM_DS = 0x02;
    private static final int BOTH_DS = TO_DS | FROM_DS;
    private static final int RETRY = 0x08;
    private static final int PROTECTED = 0x40;
    private static final int ORDER = 0x80;

    private final byte[] bytes;

    private MacHeader(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Copies the header, or as much of it as is there, from the start of a frame. */
    public static MacHeader of(byte[] frame, int offset, int available) {
        int size = available < 2 ? available : Math.min(available, fullSize(frame[offset], frame[offset + 1]));
        return new MacHeader(Arrays.copyOfRange(frame, offset, offset + size));
    }

    public static MacHeader of(byte[] frame) {
        return of(frame, 0, frame.length);
    }

    /** The size of the header that begins with these two bytes. Where the layout is unknown, nothing else is safe. */
    public static int fullSize(byte first, byte flags) {
        if ((first & 3) != 0) return 2;
        int subtype = (first >> 4) & 15;
        int htControl = (flags & ORDER) == 0 ? 0 : 4;
        return switch ((first >> 2) & 3) {
            case MANAGEMENT -> 24 + htControl;
            case CONTROL -> subtype == ACK || subtype == CTS || subtype < 2 ? 10 : 16;
            case DATA ->
                ((flags & BOTH_DS) == BOTH_DS ? 30 : 24) + ((subtype & QOS_SUBTYPE_BIT) == 0 ? 0 : 2 + htControl);
            default -> 10;
        };
    }

    public int size() {
        return bytes.length;
    }

    /** Whether the header is all there and of protocol version 0. */
    public boolean isWhole() {
        return isReadable() && bytes.length == fullSize(bytes[0], bytes[1]);
    }

    /** {@link #NONE} unless the protocol version is 0. */
    public int type() {
        return isReadable() ? (bytes[0] >> 2) & 3 : NONE;
    }

    public int subtype() {
        return isReadable() ? (bytes[0] >> 4) & 15 : NONE;
    }

    public boolean retry() {
        return hasFlag(RETRY);
    }

    public boolean toDs() {
        return hasFlag(TO_DS);
    }

    public boolean fromDs() {
        return hasFlag(FROM_DS);
    }

    public boolean isProtected() {
        return hasFlag(PROTECTED);
    }

    /** For how long after this frame the channel is reserved, or 0 where the field means something else. */
    public int durationUs() {
        int field = bytes.length < 4 ? 0 : Bytes.uint16(bytes, 2);
        return field >= 0x8000 ? 0 : field;
    }

    public int sequence() {
        return hasSequence() ? ((bytes[22] & 0xff) >> 4) | ((bytes[23] & 0xff) << 4) : NONE;
    }

    public int fragment() {
        return hasSequence() ? bytes[22] & 15 : NONE;
    }

    /** The traffic identifier of a QoS data frame: 6 and 7 are voice. */
    public int tid() {
        int at = toDs() && fromDs() ? 30 : 24;
        return type() == DATA && (subtype() & QOS_SUBTYPE_BIT) != 0 && bytes.length > at ? bytes[at] & 15 : NONE;
    }

    public long receiver() {
        return isS1gBeacon() ? MacAddress.NONE : address(4);
    }

    public long transmitter() {
        if (isS1gBeacon()) return address(4);
        if (type() != CONTROL) return address(10);
        long address = subtype() == CONTROL_WRAPPER ? MacAddress.NONE : address(10);
        // A control frame sets the group bit to announce a bandwidth; the sender is the same station.
        return address == MacAddress.NONE ? address : address & ~MacAddress.GROUP_BIT;
    }

    public long bssid() {
        return switch (type()) {
            case MANAGEMENT -> address(16);
            case DATA -> toDs() ? (fromDs() ? MacAddress.NONE : address(4)) : address(fromDs() ? 10 : 16);
            case CONTROL ->
                switch (subtype()) {
                    case PS_POLL -> address(4);
                    case CF_END, CF_END_ACK -> transmitter();
                    default -> MacAddress.NONE;
                };
            case EXTENSION -> subtype() == DMG_BEACON ? address(4) : MacAddress.NONE;
            default -> MacAddress.NONE;
        };
    }

    /** Where the frame began, which for data from the distribution system is not its transmitter. */
    public long source() {
        return type() == DATA && fromDs() ? address(toDs() ? 24 : 16) : transmitter();
    }

    /** Where the frame ends up, which for data to the distribution system is not its receiver. */
    public long destination() {
        return type() == DATA && toDs() ? address(16) : receiver();
    }

    public void copyTo(ByteBuffer target) {
        target.put(bytes);
    }

    public void copyTo(byte[] target, int at) {
        System.arraycopy(bytes, 0, target, at, bytes.length);
    }

    public byte[] toBytes() {
        return bytes.clone();
    }

    /** A well-mixed 64-bit hash, the same in every process. */
    public long fingerprint() {
        long hash = bytes.length;
        int at = 0;
        for (; at + 8 <= bytes.length; at += 8) hash = mix(hash ^ Bytes.int64(bytes, at));
        long tail = 0;
        for (; at < bytes.length; at++) tail = (tail << 8) | (bytes[at] & 0xff);
        return mix(mix(hash ^ tail));
    }

    private static long mix(long value) {
        long product = value * 0x9e3779b97f4a7c15L;
        return product ^ (product >>> 29);
    }

    private boolean isReadable() {
        return bytes.length >= 2 && (bytes[0] & 3) == 0;
    }

    private boolean hasFlag(int flag) {
        if (!isReadable() || (bytes[1] & flag) == 0) return false;
        // These two kinds keep fields of their own where other frames keep flags.
        if (type() == CONTROL && subtype() == CONTROL_EXTENSION) return flag > RETRY;
        return !isS1gBeacon();
    }

    private boolean isS1gBeacon() {
        return type() == EXTENSION && subtype() == S1G_BEACON;
    }

    private boolean hasSequence() {
        return bytes.length >= 24;
    }

    private long address(int at) {
        if (bytes.length < at + 6) return MacAddress.NONE;
        return Long.reverseBytes(Bytes.int64(bytes, at - 2)) & MacAddress.BROADCAST;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MacHeader header && Arrays.equals(bytes, header.bytes);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(fingerprint());
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(bytes);
    }
}
