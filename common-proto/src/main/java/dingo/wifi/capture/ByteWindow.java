package dingo.wifi.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** A stream seen through one reused array, so that records are parsed where they lie. */
final class ByteWindow {
    private final InputStream in;
    private byte[] bytes;
    private int position;
    private int limit;
    private long bytesBefore;

    ByteWindow(InputStream in, int initialBytes) {
        this.in = in;
        this.bytes = new byte[initialBytes];
    }

    /** Both the array and the position in it may change at each {@link #fill}. */
    byte[] bytes() {
        return bytes;
    }

    int position() {
        return position;
    }

    int available() {
        return limit - position;
    }

    long consumed() {
        return bytesBefore + position;
    }

    /** Passes bytes that are available. */
    void advance(int count) {
        position += count;
    }

    /** Waits until so many bytes are available, and for no more than that; false if the stream ends first. */
    boolean fill(int count) throws IOException {
        return limit - position >= count || readMore(count);
    }

    /** Like {@link #fill}, where the end of the stream is damage. */
    void require(int count) throws IOException {
        if (!fill(count)) throw new EOFException();
    }

    /** Passes any number of bytes without holding them. */
    void skip(int count) throws IOException {
        int left = count;
        while (left > 0) {
            require(1);
            int step = Math.min(left, available());
            position += step;
            left -= step;
        }
    }

    private boolean readMore(int count) throws IOException {
        byte[] target = count > bytes.length ? new byte[count + count / 2] : bytes;
        System.arraycopy(bytes, position, target, 0, available());
        bytes = target;
        bytesBefore += position;
        limit -= position;
        position = 0;
        while (limit < count) {
            int read = in.read(bytes, limit, bytes.length - limit);
            if (read < 0) return false;
            limit += read;
        }
        return true;
    }
}
