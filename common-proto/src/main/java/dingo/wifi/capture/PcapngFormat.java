package dingo.wifi.capture;

import dingo.wifi.frame.Bytes;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the blocks that {@link Pcapng} draws. Each section has its own byte order and numbers its own interfaces. */
final class PcapngFormat extends CaptureFormat {
    private static final int MAX_SKIPPED_BLOCK_BYTES = 128 << 20;
    private static final int MAX_NAME_BYTES = 256;
    private static final int FLAG_CRC_ERROR = 1 << 24;

    private record Device(int index, int snapLength, boolean hasFcs, PcapngTimestamps clock) {}

    private final ByteWindow window;
    private final @Nullable CaptureMetadata metadata;
    private final List<Device> section = new ArrayList<>();
    private boolean bigEndian;
    private int optionsAt;
    private int optionsEnd;

    /** @param metadata takes what is no packet; without it, that is passed over */
    PcapngFormat(ByteWindow window, @Nullable CaptureMetadata metadata) {
        this.metadata = metadata;
        this.window = window;
    }

    @Override
    Step step() throws IOException {
        if (!window.fill(Pcapng.MIN_BLOCK_BYTES)) {
            if (window.available() > 0) throw new EOFException();
            return Step.END;
        }
        int type = int32(window.position());
        if (type == Pcapng.SECTION) openSection();
        // Some writers leave the padding out of the length that they state.
        int stated = int32(window.position() + 4);
        boolean held = isPacket(type) || type == Pcapng.INTERFACE;
        int limit = held ? MAX_RECORD_BYTES : MAX_SKIPPED_BLOCK_BYTES;
        if (stated < 0 || stated > limit) throw tooLarge("block", stated, limit);
        if (stated < minimumBytes(type)) throw new IOException("a block claims only " + stated + " bytes");
        int length = Pcapng.padded(stated);
        if (!held) {
            if (metadata != null && isMetadata(type) && metadata.admits(length)) keep(metadata, type, length);
            window.skip(length - 4);
            window.require(4);
            checkTrailer(window.position(), length);
            window.advance(4);
            return Step.OTHER;
        }
        window.require(length);
        int start = window.position();
        int end = start + length - 4;
        checkTrailer(end, length);
        switch (type) {
            case Pcapng.INTERFACE -> readInterface(start, end);
            case Pcapng.SIMPLE_PACKET -> readSimplePacket(start, end);
            case Pcapng.OBSOLETE_PACKET -> readPacket(uint16(start + 8), start, end);
            default -> readPacket(int32(start + 8), start, end);
        }
        window.advance(length);
        return type == Pcapng.INTERFACE ? Step.OTHER : Step.PACKET;
    }

    @Override
    boolean mayGainInterfaces() {
        return true;
    }

    @Override
    boolean preambleFollows(boolean mayWait) throws IOException {
        if (mayWait) window.fill(Pcapng.MIN_BLOCK_BYTES);
        if (window.available() < Pcapng.MIN_BLOCK_BYTES || isPacket(int32(window.position()))) return false;
        return mayWait || Integer.compareUnsigned(int32(window.position() + 4), window.available()) <= 0;
    }

    @Override
    byte[] packetOptions() {
        return PcapngOptions.read(Pcapng.ENHANCED_PACKET, window.bytes(), optionsAt, optionsEnd, bigEndian);
    }

    private static boolean isPacket(int type) {
        return type == Pcapng.ENHANCED_PACKET || type == Pcapng.SIMPLE_PACKET || type == Pcapng.OBSOLETE_PACKET;
    }

    private static boolean isMetadata(int type) {
        return switch (type) {
            case Pcapng.SECTION,
                    Pcapng.NAME_RESOLUTION,
                    Pcapng.DECRYPTION_SECRETS,
                    Pcapng.JOURNAL_ENTRY,
                    Pcapng.CUSTOM -> true;
            default -> false;
        };
    }

    private void keep(CaptureMetadata kept, int type, int length) throws IOException {
        window.require(length);
        int start = window.position() + 8;
        int end = window.position() + length - 4;
        checkTrailer(end, length);
        byte[] content = Arrays.copyOfRange(window.bytes(), start, end);
        if (type == Pcapng.SECTION) {
            kept.addSection(PcapngOptions.read(type, content, 16, content.length, bigEndian));
        } else if (!bigEndian || type == Pcapng.JOURNAL_ENTRY) {
            kept.addBlock(type, content);
        } else if (type == Pcapng.NAME_RESOLUTION) {
            // Its records have the form of options, and need an end mark.
            byte[] records = PcapngOptions.read(type, content, 0, content.length, true);
            kept.addBlock(type, Arrays.copyOf(records, records.length + 4));
        } else if (type == Pcapng.DECRYPTION_SECRETS && content.length >= 8) {
            int secretBytes = int32(start + 4);
            if (secretBytes < 0 || secretBytes > content.length - 8) return;
            Bytes.putInt32(content, 0, int32(start));
            Bytes.putInt32(content, 4, secretBytes);
            kept.addBlock(type, Arrays.copyOf(content, 8 + secretBytes));
        }
    }

    private static int minimumBytes(int type) {
        return switch (type) {
            case Pcapng.ENHANCED_PACKET, Pcapng.OBSOLETE_PACKET -> 32;
            case Pcapng.SECTION -> 28;
            case Pcapng.INTERFACE -> 20;
            case Pcapng.SIMPLE_PACKET -> 16;
            default -> Pcapng.MIN_BLOCK_BYTES;
        };
    }

    private void checkTrailer(int at, int length) throws IOException {
        if (Pcapng.padded(int32(at)) != length) throw new IOException("a block's two lengths differ");
    }

    private void openSection() throws IOException {
        window.require(16);
        bigEndian = Bytes.int32(window.bytes(), window.position() + 8) != Pcapng.BYTE_ORDER_MARK;
        if (int32(window.position() + 8) != Pcapng.BYTE_ORDER_MARK) {
            throw new IOException("a section has no byte-order mark");
        }
        int major = uint16(window.position() + 12);
        if (major != Pcapng.MAJOR_VERSION) throw new IOException("pcapng version " + major + " is unknown");
        section.clear();
    }

    private void readInterface(int start, int end) throws IOException {
        int index = nextInterfaceIndex();
        String name = null;
        int resolution = PcapngTimestamps.MICROSECONDS;
        long offsetSeconds = 0;
        boolean announcesFcs = false;
        for (int at = start + 16; isOption(at, end); at = nextOption(at)) {
            int code = uint16(at);
            int size = uint16(at + 2);
            if (size == 0) continue;
            int first = window.bytes()[at + 4] & 0xff;
            if (code == Pcapng.INTERFACE_NAME) name = name(at + 4, size);
            if (code == Pcapng.INTERFACE_TIME_RESOLUTION) resolution = first;
            // Writers differ on whether this counts bits or bytes.
            if (code == Pcapng.INTERFACE_FCS_LENGTH) announcesFcs = first == 4 || first == 32;
            if (code == Pcapng.INTERFACE_TIME_OFFSET && size == 8) {
                long value = Bytes.int64(window.bytes(), at + 4);
                offsetSeconds = bigEndian ? Long.reverseBytes(value) : value;
            }
        }
        if (metadata != null) {
            metadata.addInterface(
                    index, PcapngOptions.read(Pcapng.INTERFACE, window.bytes(), start + 16, end, bigEndian));
        }
        section.add(
                new Device(index, int32(start + 12), announcesFcs, new PcapngTimestamps(resolution, offsetSeconds)));
        interfaces.add(new CaptureInterface(index, uint16(start + 8), name));
    }

    private @Nullable String name(int at, int size) {
        int length = 0;
        while (length < Math.min(size, MAX_NAME_BYTES) && window.bytes()[at + length] != 0) length++;
        return length == 0 ? null : new String(window.bytes(), at, length, StandardCharsets.UTF_8);
    }

    private void readPacket(int number, int start, int end) throws IOException {
        Device device = beginPacket(number);
        long ticks = ((long) int32(start + 12) << 32) | Integer.toUnsignedLong(int32(start + 16));
        timeUs = device.clock().toMicros(ticks);
        nanos = device.clock().nanosBeyond(ticks);
        capturedLength = int32(start + 20);
        originalLength = int32(start + 24);
        dataAt = start + Pcapng.PACKET_DATA_AT;
        if (capturedLength < 0 || capturedLength > end - dataAt) {
            throw new IOException("a packet claims more bytes than its block holds");
        }
        optionsAt = dataAt + Pcapng.padded(capturedLength);
        optionsEnd = end;
        for (int at = optionsAt; isOption(at, end); at = nextOption(at)) {
            if (uint16(at) == Pcapng.PACKET_FLAGS && uint16(at + 2) == 4) {
                int flags = int32(at + 4);
                int fcsBytes = (flags >> 5) & 15;
                if (fcsBytes != 0) hasFcs = fcsBytes == 4;
                corrupt = (flags & FLAG_CRC_ERROR) != 0;
            }
        }
    }

    /** Such a packet has no stamp, and keeps that of the one before it. */
    private void readSimplePacket(int start, int end) throws IOException {
        Device device = beginPacket(0);
        originalLength = int32(start + 8);
        dataAt = start + 12;
        capturedLength = (int) Math.min(Integer.toUnsignedLong(originalLength), end - dataAt);
        if (device.snapLength() > 0) capturedLength = Math.min(capturedLength, device.snapLength());
    }

    private Device beginPacket(int number) throws IOException {
        if (number < 0 || number >= section.size()) {
            throw new IOException("a packet names the undeclared interface " + Integer.toUnsignedString(number));
        }
        Device device = section.get(number);
        interfaceIndex = device.index();
        hasFcs = device.hasFcs();
        corrupt = false;
        data = window.bytes();
        optionsEnd = 0;
        return device;
    }

    private boolean isOption(int at, int end) {
        return at + 4 <= end && uint16(at) != Pcapng.END_OF_OPTIONS && at + 4 + uint16(at + 2) <= end;
    }

    private int nextOption(int at) {
        return at + 4 + Pcapng.padded(uint16(at + 2));
    }

    private int int32(int at) {
        return Bytes.int32(window.bytes(), at, bigEndian);
    }

    private int uint16(int at) {
        int value = Bytes.uint16(window.bytes(), at);
        return bigEndian ? Integer.reverseBytes(value) >>> 16 : value;
    }
}
