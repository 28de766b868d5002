package dingo.sniffer.decode;

import dingo.runtime.core.Micros;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The records that the tcpdumps of a session write, each with one write to the pipe that they share. Unlike a capture file, it may begin with what the
 * login printed, and has a new file header whenever one starts. The fields hold the latest record.
 */
public final class TcpdumpStream {
    private static final int MAGIC = 0xa1b2c3d4;
    private static final int MAX_GREETING_BYTES = 1 << 20;
    private static final int MAX_RECORD_BYTES = 4096;
    private static final int RECORD_HEADER_BYTES = 16;
    private static final int FILE_HEADER_BYTES = 24;

    public final byte[] data = new byte[MAX_RECORD_BYTES];
    public int linkType;
    public long timeUs;
    public int captured;
    public int original;

    private final DataInputStream in;
    private final ByteBuffer header = ByteBuffer.allocate(FILE_HEADER_BYTES);
    private boolean begun;

    public TcpdumpStream(InputStream in) {
        this.in = new DataInputStream(in);
    }

    /** False at the end of the stream, even inside a record. */
    public boolean next() throws IOException {
        try {
            if (!begun) passGreeting();
            in.readFully(header.array(), 0, RECORD_HEADER_BYTES);
            // Where a record has its captured length, a file header has a zero.
            while (header.getInt(0) == MAGIC && header.getInt(8) == 0) {
                readFileHeader(RECORD_HEADER_BYTES);
                in.readFully(header.array(), 0, RECORD_HEADER_BYTES);
            }
            timeUs = Integer.toUnsignedLong(header.getInt(0)) * Micros.SECOND + header.getInt(4);
            captured = header.getInt(8);
            original = header.getInt(12);
            if (captured < 0 || captured > data.length) {
                throw new StreamCorruptedException("a record claims " + Integer.toUnsignedLong(captured) + " bytes");
            }
            in.readFully(data, 0, captured);
            return true;
        } catch (EOFException e) {
            return false;
        }
    }

    /** Whether {@link #next} has something to read. */
    public boolean isReady() throws IOException {
        return in.available() > 0;
    }

    private void passGreeting() throws IOException {
        int word = 0;
        for (int count = 0; word != MAGIC && word != Integer.reverseBytes(MAGIC); count++) {
            if (count > MAX_GREETING_BYTES) throw new StreamCorruptedException("it is not in pcap format");
            word = word << 8 | in.readUnsignedByte();
        }
        header.order(word == MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        readFileHeader(Integer.BYTES);
        begun = true;
    }

    private void readFileHeader(int bytesRead) throws IOException {
        in.readFully(header.array(), bytesRead, FILE_HEADER_BYTES - bytesRead);
        linkType = header.getInt(20) & 0xffff;
    }
}
