package dingo.wifi.capture;

import static dingo.testing.Octets.hex;
import static dingo.testing.Octets.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import dingo.error.Failure;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.PcapngFile;
import dingo.wifi.frame.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class CompressionTest {
    private static final byte[] FIRST =
            new PcapFile(105).add(1, Frames.qosData(1, 20)).toBytes();
    private static final byte[] BOTH = new PcapFile(105)
            .add(1, Frames.qosData(1, 20))
            .add(2, Frames.qosData(2, 20))
            .toBytes();
    private static final byte[] SECOND = Arrays.copyOfRange(BOTH, FIRST.length, BOTH.length);

    static byte[] pack(Compression compression, byte[] plain) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (OutputStream out = switch (compression) {
            case GZIP -> new GZIPOutputStream(packed);
            case ZSTD -> new ZstdOutputStream(packed).setChecksum(true);
            case LZ4 -> new FramedLZ4CompressorOutputStream(packed);
            case XZ -> new XZOutputStream(packed, new LZMA2Options(0));
            case BZIP2 -> new BZip2CompressorOutputStream(packed, 1);
        }) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    private static CaptureReader open(byte[]... parts) {
        return CaptureReader.open(new ByteArrayInputStream(join(parts)), "trace");
    }

    private static int count(CaptureReader reader) {
        try (reader) {
            int frames = 0;
            while (reader.next() != null) frames++;
            return frames;
        }
    }

    @ParameterizedTest
    @EnumSource
    void streamsJoinUpAndACutKeepsThoseBeforeIt(Compression compression) throws IOException {
        byte[] first = pack(compression, FIRST);
        byte[] second = pack(compression, SECOND);
        CaptureReader whole = open(first, second);
        assertThat(count(whole)).isEqualTo(2);
        assertThat(whole.damage()).isNull();
        for (int size = 1; size < second.length; size++) {
            CaptureReader cut = open(first, Arrays.copyOf(second, size));
            assertThat(count(cut)).as("cut at %d", size).isPositive();
            assertThat(cut.damage()).as("cut at %d", size).contains("cut short");
        }
    }

    @ParameterizedTest
    @EnumSource
    void damageIsNamed(Compression compression) throws IOException {
        byte[] second = pack(compression, SECOND);
        second[second.length - 5] ^= 0x55;
        CaptureReader reader = open(pack(compression, FIRST), second, new byte[64]);
        assertThat(count(reader)).isPositive();
        assertThat(reader.damage()).contains("its " + compression.word());
    }

    @ParameterizedTest
    @EnumSource
    void aBombIsRefusedLongBeforeItsEnd(Compression compression) throws IOException {
        byte[] filler = pack(
                compression, new PcapngFile().addBlock(0xbad, new byte[1 << 18]).toBytes());
        byte[] bomb = join(Collections.nCopies(1000, filler).toArray(byte[][]::new));
        assertThatThrownBy(() -> open(bomb)).isInstanceOf(Failure.class).hasMessageEndingWith("with no 802.11 frame");
    }

    @Test
    void metadataMayComeFirst() throws IOException {
        assertThat(count(open(hex("502a4d18 02000000 abcd"), pack(Compression.ZSTD, BOTH))))
                .isEqualTo(2);
    }

    @Test
    void aWindowOverTheLimitIsRefused() throws IOException {
        byte[] zstd = pack(Compression.ZSTD, BOTH);
        zstd[5] = (byte) ((27 - 10) << 3);
        assertThat(open(zstd).decoderMemoryBytes()).isEqualTo(128 << 20);
        zstd[5] = (byte) ((28 - 10) << 3);
        assertThatThrownBy(() -> open(zstd)).hasMessageContaining("zstd data needs more memory than the limit");

        byte[] xz = pack(Compression.XZ, BOTH);
        assertThat(open(xz).decoderMemoryBytes()).isEqualTo(256 << 10);
        xz[16] = 36; // A dictionary of 1 GiB, in the block header that the CRC covers.
        var crc = new CRC32();
        crc.update(xz, 12, 8);
        Bytes.putInt32(xz, 20, (int) crc.getValue());
        assertThatThrownBy(() -> open(xz)).hasMessageContaining("xz data needs more memory than the limit");
    }
}
