package dingo.wifi.capture;

import dingo.error.Failure;
import dingo.wifi.frame.Bytes;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a capture, unpacked if they are gzip, with a guard against gzip that unpacks to nothing of use. */
final class CaptureInput implements Closeable {
    private static final int WINDOW_BYTES = 64 << 10;
    /** So much may be unpacked with no frame in it, and more only if it was not packed as tightly as filler is. */
    private static final long MAX_BARREN_BYTES = 32 << 20;

    private static final int MAX_BARREN_RATIO = 100;

    private final InputStream in;
    private final ByteWindow raw;
    private @Nullable Gunzip gunzip;
    private ByteWindow plain;
    private long plainAtLastFrame;
    private long rawAtLastFrame;

    CaptureInput(InputStream in) {
        this.in = in;
        this.raw = new ByteWindow(in, WINDOW_BYTES);
        this.plain = raw;
    }

    /** Tells the format by the first bytes. */
    CaptureFormat openContainer(String name) throws IOException {
        if (Gunzip.startsAt(raw)) {
            gunzip = new Gunzip(raw);
            plain = new ByteWindow(gunzip, WINDOW_BYTES);
        }
        if (!plain.fill(1)) throw new Failure(name + " is empty");
        int magic = plain.fill(4) ? Bytes.int32(plain.bytes(), plain.position()) : 0;
        if (magic == Pcapng.SECTION) return new PcapngFormat(plain);
        if (PcapFormat.beginsWith(magic)) return new PcapFormat(plain);
        throw new Failure(name + " is not a pcap or pcapng capture" + hint(magic));
    }

    long rawBytesRead() {
        return raw.consumed();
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
        if (gunzip != null) gunzip.close();
        in.close();
    }

    private static String hint(int magic) {
        String packer = switch (magic) {
            case 0xfd2fb528 -> "zstd";
            case 0x587a37fd -> "xz";
            case 0x184d2204 -> "lz4";
            case 0x04034b50 -> "zip";
            default -> (magic & 0xffffff) == 0x685a42 ? "bzip2" : null;
        };
        return packer == null ? "" : "; it is packed with " + packer + ", so unpack it first";
    }
}
