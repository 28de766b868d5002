package dingo.wifi.capture;

import dingo.wifi.frame.Bytes;
import java.io.EOFException;
import java.io.IOException;

/**
 * The classic pcap format, in either byte order.
 *
 * <pre>
 * file    | magic:4 | version:4 | unused:8 | snaplen:4 | FCS bits and link type:4 |
 * record  | seconds:4 | fraction:4 | captured:4 | original:4 | [8 more in the modified form] | data |
 * </pre>
 */
final class PcapFormat extends CaptureFormat {
    private static final int MAGIC_MICROS = 0xa1b2c3d4;
    private static final int MAGIC_NANOS = 0xa1b23c4d;
    private static final int MAGIC_MODIFIED = 0xa1b2cd34;
    private static final int FILE_HEADER_BYTES = 24;
    private static final int FCS_LENGTH_GIVEN = 1 << 26;
    /** After a power cut a file may end in zeros, which would read as empty records without end. */
    private static final int MAX_BLANK_RECORDS = 256;

    private final ByteWindow window;
    private final boolean bigEndian;
    private final boolean inNanos;
    private final boolean announcesFcs;
    private final int recordHeaderBytes;
    private int blankRecords;

    PcapFormat(ByteWindow window) throws IOException {
        this.window = window;
        window.require(FILE_HEADER_BYTES);
        bigEndian = !isMagic(Bytes.int32(window.bytes(), window.position()));
        int magic = Bytes.int32(window.bytes(), window.position(), bigEndian);
        inNanos = magic == MAGIC_NANOS;
        recordHeaderBytes = magic == MAGIC_MODIFIED ? 24 : 16;
        int link = Bytes.int32(window.bytes(), window.position() + 20, bigEndian);
        int fcsWords = link >>> 28;
        announcesFcs = (link & FCS_LENGTH_GIVEN) != 0 && fcsWords == 2;
        interfaces.add(new CaptureInterface(0, link & 0xffff, null));
        window.advance(FILE_HEADER_BYTES);
    }

    static boolean beginsWith(int firstWord) {
        return isMagic(firstWord) || isMagic(Integer.reverseBytes(firstWord));
    }

    private static boolean isMagic(int word) {
        return word == MAGIC_MICROS || word == MAGIC_NANOS || word == MAGIC_MODIFIED;
    }

    @Override
    Step step() throws IOException {
        if (!window.fill(recordHeaderBytes)) {
            if (window.available() > 0) throw new EOFException();
            if (blankRecords > 0) throw zeros();
            return Step.END;
        }
        long seconds = Integer.toUnsignedLong(field(0));
        long fraction = Integer.toUnsignedLong(field(4));
        capturedLength = field(8);
        originalLength = field(12);
        if (capturedLength < 0 || capturedLength > MAX_RECORD_BYTES) {
            throw tooLarge("record", capturedLength, MAX_RECORD_BYTES);
        }
        window.require(recordHeaderBytes + capturedLength);
        timeUs = seconds * 1_000_000 + (inNanos ? fraction / 1000 : fraction);
        nanos = inNanos ? (int) (fraction % 1000) : 0;
        interfaceIndex = 0;
        hasFcs = announcesFcs;
        corrupt = false;
        data = window.bytes();
        dataAt = window.position() + recordHeaderBytes;
        window.advance(recordHeaderBytes + capturedLength);

        blankRecords = (timeUs | capturedLength | originalLength) == 0 ? blankRecords + 1 : 0;
        if (blankRecords > MAX_BLANK_RECORDS) throw zeros();
        return blankRecords == 0 ? Step.PACKET : Step.OTHER;
    }

    @Override
    boolean mayGainInterfaces() {
        return false;
    }

    private int field(int offset) {
        return Bytes.int32(window.bytes(), window.position() + offset, bigEndian);
    }

    private static IOException zeros() {
        return new IOException("it has zeros in place of records");
    }
}
