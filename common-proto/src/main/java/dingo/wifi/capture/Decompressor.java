package dingo.wifi.capture;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.ArrayCache;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/**
 * Unpacks zstd, lz4, xz or bzip2 through its library, with any number of streams one after another. Each library has
 * its own words for a cut and for damage, which this class makes the same. It loads only where the libraries are.
 */
final class Decompressor extends InputStream {
    /** The most that the zstd program accepts unasked, and twice what {@code xz -9} needs. */
    private static final int MAX_WINDOW_BITS = 27;

    private static final int ZSTD_SINGLE_SEGMENT = 0x20;
    private static final int ZSTD_MAX_HEADER_BYTES = 18;
    /** Five bytes for each of the 900,000 in a block. */
    private static final int BZIP2_MEMORY_BYTES = 5 << 20;

    private final Compression compression;
    private final PackedBytes packed;
    private final InputStream library;
    private long memoryBytes;
    private @Nullable IOException fault;

    Decompressor(Compression compression, ByteWindow raw) throws IOException {
        this.compression = compression;
        this.packed = new PackedBytes(raw);
        try {
            library = switch (compression) {
                case ZSTD -> openZstd(raw);
                case LZ4 -> new FramedLZ4CompressorInputStream(packed, true);
                case XZ -> openXz();
                case BZIP2 -> openBzip2();
                case GZIP -> new Gunzip(raw);
            };
        } catch (IOException e) {
            throw explain(e);
        }
    }

    /** What the decoder holds, as far as the data so far show. */
    long memoryBytes() {
        return memoryBytes;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (fault != null) throw fault;
        int count = 0;
        try {
            if (compression != Compression.BZIP2) return library.read(target, offset, length);
            // Asked for many bytes, this library drops the end of a whole block when the next one is cut.
            while (count < length) {
                int next = library.read();
                if (next < 0) return count == 0 ? -1 : count;
                target[offset + count++] = (byte) next;
            }
        } catch (IOException | RuntimeException e) {
            fault = explain(e);
            if (count == 0) throw fault;
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        library.close();
    }

    private InputStream openZstd(ByteWindow raw) throws IOException {
        raw.require(6);
        boolean singleSegment = (raw.bytes()[raw.position() + 4] & ZSTD_SINGLE_SEGMENT) != 0;
        if (singleSegment) raw.fill(ZSTD_MAX_HEADER_BYTES);
        long window = singleSegment
                ? Zstd.getFrameContentSize(raw.bytes(), raw.position(), raw.available())
                : 1024L << ((raw.bytes()[raw.position() + 5] & 0xff) >> 3);
        memoryBytes = Math.max(0, window);
        return new ZstdInputStreamNoFinalizer(packed).setLongMax(MAX_WINDOW_BITS);
    }

    private InputStream openXz() throws IOException {
        long limitBytes = Math.min(1L << MAX_WINDOW_BITS, Runtime.getRuntime().maxMemory() / 2);
        // The dictionary is the largest array that the library asks for. Its limit counts small buffers too.
        return new XZInputStream(packed, (int) (limitBytes >> 10) + 1024, new ArrayCache() {
            @Override
            public byte[] getByteArray(int size, boolean fillWithZeros) {
                memoryBytes = Math.max(memoryBytes, size);
                return new byte[size];
            }
        });
    }

    private InputStream openBzip2() throws IOException {
        memoryBytes = BZIP2_MEMORY_BYTES;
        return new BZip2CompressorInputStream(packed, true);
    }

    private IOException explain(Exception cause) {
        if (packed.fault != null) return packed.fault;
        if (cause instanceof MemoryLimitException
                || (cause instanceof ZstdIOException zstd
                        && zstd.getErrorCode() == Zstd.errFrameParameterWindowTooLarge())) {
            return new LimitExceededException(
                    "its " + compression.word() + " data needs more memory than the limit; unpack it first");
        }
        return packed.ended ? new EOFException() : new IOException("its " + compression.word() + " data is broken");
    }

    /** What the library reads. It remembers why the bytes stopped. */
    private static final class PackedBytes extends InputStream {
        private final ByteWindow raw;
        private boolean ended;
        private @Nullable IOException fault;

        PackedBytes(ByteWindow raw) {
            this.raw = raw;
        }

        @Override
        public int read() throws IOException {
            if (!hasMore()) return -1;
            raw.advance(1);
            return raw.bytes()[raw.position() - 1] & 0xff;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (length == 0) return 0;
            if (!hasMore()) return -1;
            // The last byte goes alone: zstd misses a cut in a frame that began in the same read as the last one ended.
            int count = Math.min(length, Math.max(1, raw.available() - 1));
            System.arraycopy(raw.bytes(), raw.position(), target, offset, count);
            raw.advance(count);
            return count;
        }

        private boolean hasMore() throws IOException {
            try {
                ended = !raw.fill(1);
                return !ended;
            } catch (IOException e) {
                fault = e;
                throw e;
            }
        }
    }
}
