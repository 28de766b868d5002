package dingo.wifi.capture;

import dingo.error.Failure;
import dingo.wifi.frame.Bytes;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The bytes of a capture, unpacked if they are compressed, with a guard against those that unpack to nothing of use. */
final class CaptureInput implements Closeable {
    private static final int WINDOW_BYTES = 64 << 10;
    /** So much may be unpacked with no frame in it, and more only if it was not packed as tightly as filler is. */
    private static final long MAX_BARREN_BYTES = 32 << 20;

    private static final int MAX_BARREN_RATIO = 100;
    /** The letters {@code SQLi}, with which every SQLite database begins. */
    private static final int SQLITE_MAGIC = 0x694c5153;

    private final InputStream in;
    private final @Nullable Path file;
    private final ByteWindow raw;
    private @Nullable InputStream unpacked;
    private @Nullable Decompressor decompressor;
    private @Nullable KismetFormat database;
    private @Nullable Path databaseCopy;
    private ByteWindow plain;
    private long plainAtLastFrame;
    private long rawAtLastFrame;

    /** @param file the regular file that the stream reads, if any */
    CaptureInput(InputStream in, @Nullable Path file) {
        this.in = in;
        this.file = file;
        this.raw = new ByteWindow(in, WINDOW_BYTES);
        this.plain = raw;
    }

    /** Tells the format by the first bytes. */
    CaptureFormat openContainer(String name, @Nullable CaptureMetadata metadata) throws IOException {
        Compression compression = Compression.of(raw);
        if (compression != null) {
            unpacked = unpack(compression, name);
            plain = new ByteWindow(unpacked, WINDOW_BYTES);
        }
        if (!plain.fill(1)) throw new Failure(name + " is empty");
        int magic = plain.fill(4) ? Bytes.int32(plain.bytes(), plain.position()) : 0;
        if (magic == Pcapng.SECTION) return new PcapngFormat(plain, metadata);
        if (PcapFormat.beginsWith(magic)) return new PcapFormat(plain);
        if (magic == SQLITE_MAGIC) return openDatabase(name);
        throw new Failure(ForeignFormats.refusal(name, plain));
    }

    long rawBytesRead() {
        return database != null && databaseCopy == null ? database.packetBytesRead() : raw.consumed();
    }

    long decoderMemoryBytes() {
        return decompressor == null ? 0 : decompressor.memoryBytes();
    }

    void sawFrame() {
        plainAtLastFrame = plain.consumed();
        rawAtLastFrame = raw.consumed();
    }

    void sawNoFrame() throws IOException {
        long barren = plain.consumed() - plainAtLastFrame;
        if (barren > MAX_BARREN_BYTES && barren > MAX_BARREN_RATIO * (raw.consumed() - rawAtLastFrame)) {
            throw new LimitExceededException(
                    "it unpacks to over " + (MAX_BARREN_BYTES >> 20) + " MiB with no 802.11 frame");
        }
    }

    @Override
    public void close() throws IOException {
        try (in) {
            if (unpacked != null) unpacked.close();
            if (database != null) database.close();
        } finally {
            if (databaseCopy != null) Files.deleteIfExists(databaseCopy);
        }
    }

    private InputStream unpack(Compression compression, String name) throws IOException {
        if (compression == Compression.GZIP) return new Gunzip(raw);
        try {
            decompressor = new Decompressor(compression, raw);
            return decompressor;
        } catch (LinkageError noLibrary) {
            throw new Failure(name + " is packed with " + compression.word()
                    + ", for which this program has no library; unpack it first, as with " + compression.word()
                    + " -dc");
        }
    }

    private CaptureFormat openDatabase(String name) throws IOException {
        try {
            Class.forName("org.sqlite.JDBC");
        } catch (ClassNotFoundException e) {
            throw new Failure(name + " is a database, such as a Kismet log, for which this program has no library;"
                    + " convert it first with merger merge -o");
        }
        database = new KismetFormat(file != null && unpacked == null ? file : copyDatabase(), name);
        return database;
    }

    /** SQLite reads only from a plain file. */
    private Path copyDatabase() throws IOException {
        Path copy = Files.createTempFile("dingo-", ".kismet");
        databaseCopy = copy;
        try (OutputStream out = Files.newOutputStream(copy)) {
            while (plain.fill(1)) {
                out.write(plain.bytes(), plain.position(), plain.available());
                plain.advance(plain.available());
                sawNoFrame();
            }
        }
        return copy;
    }
}
