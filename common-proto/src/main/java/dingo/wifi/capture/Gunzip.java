package dingo.wifi.capture;

import dingo.wifi.frame.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Unpacks gzip members one after another. The JDK's stream will not do: on a pipe it may stop at the end of a member,
 * and it takes a file that is cut in a later member's header for a whole one.
 */
final class Gunzip extends InputStream {
    private static final int MAGIC = 0x8b1f;
    private static final int HEADER_BYTES = 10;
    private static final int TRAILER_BYTES = 8;
    private static final int HAS_HEADER_CRC = 0x02;
    private static final int HAS_EXTRA = 0x04;
    private static final int HAS_NAME = 0x08;
    private static final int HAS_COMMENT = 0x10;

    private final ByteWindow packed;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 crc = new CRC32();
    private boolean inMember;
    private boolean broken;

    Gunzip(ByteWindow packed) {
        this.packed = packed;
    }

    static boolean startsAt(ByteWindow window) throws IOException {
        return window.fill(2) && Bytes.uint16(window.bytes(), window.position()) == MAGIC;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        while (length > 0) {
            if (broken) throw new IOException("its gzip data is broken");
            if (!inMember && !openMember()) return -1;
            int count = inflate(target, offset, length);
            if (count > 0) return count;
            if (inflater.finished()) {
                closeMember();
            } else if (!broken) {
                packed.require(1);
            }
        }
        return 0;
    }

    @Override
    public void close() {
        inflater.end();
    }

    private int inflate(byte[] target, int offset, int length) {
        long before = inflater.getBytesWritten();
        inflater.setInput(packed.bytes(), packed.position(), packed.available());
        try {
            inflater.inflate(target, offset, length);
        } catch (DataFormatException e) {
            // What was unpacked before the fault is handed over first.
            broken = true;
        }
        packed.advance(packed.available() - inflater.getRemaining());
        int count = (int) (inflater.getBytesWritten() - before);
        crc.update(target, offset, count);
        return count;
    }

    private boolean openMember() throws IOException {
        // Tapes and block devices pad a file with zeros.
        while (packed.fill(1) && packed.bytes()[packed.position()] == 0) packed.advance(1);
        if (!packed.fill(1)) return false;
        packed.require(2);
        if (!startsAt(packed)) throw new IOException("other bytes follow its gzip data");
        packed.require(HEADER_BYTES);
        int flags = packed.bytes()[packed.position() + 3];
        packed.advance(HEADER_BYTES);
        if ((flags & HAS_EXTRA) != 0) {
            packed.require(2);
            packed.skip(2 + Bytes.uint16(packed.bytes(), packed.position()));
        }
        if ((flags & HAS_NAME) != 0) skipText();
        if ((flags & HAS_COMMENT) != 0) skipText();
        if ((flags & HAS_HEADER_CRC) != 0) packed.skip(2);
        inflater.reset();
        crc.reset();
        inMember = true;
        return true;
    }

    private void skipText() throws IOException {
        do {
            packed.skip(1);
        } while (packed.bytes()[packed.position() - 1] != 0);
    }

    private void closeMember() throws IOException {
        packed.require(TRAILER_BYTES);
        if (Bytes.int32(packed.bytes(), packed.position()) != (int) crc.getValue()) {
            throw new IOException("its gzip checksum is wrong");
        }
        packed.advance(TRAILER_BYTES);
        inMember = false;
    }
}
