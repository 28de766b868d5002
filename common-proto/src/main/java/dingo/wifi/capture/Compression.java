package dingo.wifi.capture;

import dingo.wifi.frame.Bytes;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways in which a capture may be compressed. */
enum Compression {
    GZIP,
    ZSTD,
    LZ4,
    XZ,
    BZIP2;

    /** zstd and lz4 share these frames of metadata, of which pzstd puts one first. */
    private static final int SKIPPABLE_FRAME = 0x184d2a50;

    /** By the first bytes; null if they are not compressed. */
    static @Nullable Compression of(ByteWindow raw) throws IOException {
        if (Gunzip.startsAt(raw)) return GZIP;
        while (raw.fill(4) && (magic(raw) & ~0xf) == SKIPPABLE_FRAME) {
            raw.require(8);
            int size = Bytes.int32(raw.bytes(), raw.position() + 4);
            raw.advance(8);
            raw.skip(size);
        }
        if (!raw.fill(4)) return null;
        return switch (magic(raw)) {
            case 0xfd2fb528 -> ZSTD;
            case 0x184d2204 -> LZ4;
            case 0x587a37fd -> XZ;
            default -> (magic(raw) & 0xffffff) == 0x685a42 ? BZIP2 : null;
        };
    }

    /** Also the name of the program that undoes it. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static int magic(ByteWindow raw) {
        return Bytes.int32(raw.bytes(), raw.position());
    }
}
