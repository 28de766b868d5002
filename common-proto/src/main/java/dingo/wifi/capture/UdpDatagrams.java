package dingo.wifi.capture;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the UDP datagrams in the packets of a wired capture, and puts those in IP fragments together. */
final class UdpDatagrams {
    private static final int ETHERNET = 1;
    private static final int UDP = 17;
    private static final int IPV6_FRAGMENT = 44;
    private static final int UDP_HEADER_BYTES = 8;
    private static final int MAX_DATAGRAM_BYTES = 0xffff;
    /** The fragments of one datagram follow each other closely, so few are unfinished at once. */
    private static final int MAX_UNFINISHED = 64;
    /** Shorter than the time in which a busy sender uses an identifier again. */
    private static final long MAX_FRAGMENT_AGE_US = 1_000_000;

    /** The payload is {@code length} bytes long, of which the capture holds those from {@code at} to {@code end}. */
    @SuppressWarnings("ArrayRecordComponent") // A view, which is never compared.
    record Datagram(InetAddress sender, byte[] bytes, int at, int end, int length) {}

    private record Key(InetAddress sender, int identifier) {}

    private static final class Fragments {
        final long firstUs;
        final BitSet sent = new BitSet();
        final BitSet captured = new BitSet();
        byte[] bytes = CaptureFormat.NO_BYTES;
        int length = Integer.MAX_VALUE;

        Fragments(long firstUs) {
            this.firstUs = firstUs;
        }
    }

    private final Map<Key, Fragments> unfinished = new LinkedHashMap<>();

    static boolean carriesIp(int linkType) {
        return linkHeaderBytes(linkType) >= 0;
    }

    /** The datagram that this packet holds or completes, if any. */
    @Nullable
    Datagram read(int linkType, CaptureFormat packet) throws UnknownHostException {
        byte[] data = packet.data;
        int end = packet.dataAt + packet.capturedLength;
        int at = packet.dataAt + linkHeaderBytes(linkType);
        if (linkType == ETHERNET) {
            while (at + 4 <= end && isVlanTag(uint16(data, at - 2))) at += 4;
        }
        if (at + 20 > end) return null;
        int version = (data[at] & 0xff) >> 4;
        if (version == 4 && data[at + 9] == UDP) {
            int headerBytes = (data[at] & 0xf) * 4;
            int field = uint16(data, at + 6);
            var key = new Key(address(data, at + 12, 4), uint16(data, at + 4));
            int length = uint16(data, at + 2) - headerBytes;
            return assemble(key, (field & 0x1fff) * 8, (field & 0x2000) != 0, packet, at + headerBytes, length);
        }
        if (version != 6 || at + 48 > end) return null;
        InetAddress sender = address(data, at + 8, 16);
        int length = uint16(data, at + 4);
        if (data[at + 6] == UDP) return assemble(new Key(sender, 0), 0, false, packet, at + 40, length);
        if (data[at + 6] != IPV6_FRAGMENT || data[at + 40] != UDP) return null;
        int field = uint16(data, at + 42);
        var key = new Key(sender, (uint16(data, at + 44) << 16) | uint16(data, at + 46));
        return assemble(key, field & ~7, (field & 1) != 0, packet, at + 48, length - 8);
    }

    /** In network byte order. */
    static int uint16(byte[] data, int at) {
        return ((data[at] & 0xff) << 8) | (data[at + 1] & 0xff);
    }

    private @Nullable Datagram assemble(Key key, int offset, boolean more, CaptureFormat packet, int at, int length) {
        int captured = Math.min(length, packet.dataAt + packet.capturedLength - at);
        if (captured < 0 || offset + length > MAX_DATAGRAM_BYTES) return null;
        if (offset == 0 && !more) return datagram(key.sender(), packet.data, at, captured);
        Fragments parts = unfinished.get(key);
        if (parts == null || Math.abs(packet.timeUs - parts.firstUs) > MAX_FRAGMENT_AGE_US) {
            if (unfinished.size() == MAX_UNFINISHED) {
                unfinished.remove(unfinished.keySet().iterator().next());
            }
            parts = new Fragments(packet.timeUs);
            unfinished.put(key, parts);
        }
        if (parts.bytes.length < offset + captured) parts.bytes = Arrays.copyOf(parts.bytes, offset + captured);
        System.arraycopy(packet.data, at, parts.bytes, offset, captured);
        parts.sent.set(offset, offset + length);
        parts.captured.set(offset, offset + captured);
        if (!more) parts.length = offset + length;
        if (parts.sent.nextClearBit(0) < parts.length) return null;
        unfinished.remove(key);
        return datagram(key.sender(), parts.bytes, 0, parts.captured.nextClearBit(0));
    }

    private static @Nullable Datagram datagram(InetAddress sender, byte[] data, int at, int captured) {
        if (captured < UDP_HEADER_BYTES) return null;
        int length = uint16(data, at + 4);
        return new Datagram(
                sender, data, at + UDP_HEADER_BYTES, at + Math.min(captured, length), length - UDP_HEADER_BYTES);
    }

    private static InetAddress address(byte[] data, int at, int size) throws UnknownHostException {
        return InetAddress.getByAddress(Arrays.copyOfRange(data, at, at + size));
    }

    private static boolean isVlanTag(int etherType) {
        return etherType == 0x8100 || etherType == 0x88a8 || etherType == 0x9100;
    }

    /** For Ethernet, loopback, raw IP and Linux's two cooked forms; else -1. */
    private static int linkHeaderBytes(int linkType) {
        return switch (linkType) {
            case ETHERNET -> 14;
            case 0, 108 -> 4;
            case 12, 101, 228, 229 -> 0;
            case 113 -> 16;
            case 276 -> 20;
            default -> -1;
        };
    }
}
