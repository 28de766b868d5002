package dingo.wifi.capture;

import static dingo.testing.Octets.gzip;
import static dingo.testing.Octets.hex;
import static dingo.testing.Octets.join;
import static dingo.testing.PcapngFile.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.error.Failure;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.PcapngFile;
import dingo.testing.RadioHeaders;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.radioheader.DecodedFrame;
import dingo.wifi.radioheader.SkipReason;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CaptureReaderTest {
    private static final long TIME_US = 3_000_000_000_123_456L;
    private static final byte[] FRAME = Frames.qosData(1, 21);

    @TempDir
    Path folder;

    private static CaptureReader open(byte[]... parts) {
        return CaptureReader.open(new ByteArrayInputStream(join(parts)), "trace");
    }

    private static List<FrameReport> drain(CaptureReader reader) {
        var reports = new ArrayList<FrameReport>();
        for (DecodedFrame frame = reader.next(); frame != null; frame = reader.next()) reports.add(frame.report());
        return reports;
    }

    private static byte[] pcap(int frames) {
        var file = new PcapFile(105);
        for (int i = 1; i <= frames; i++) file.add(i, FRAME);
        return file.toBytes();
    }

    private static byte[] pcapng(int frames) {
        var file = new PcapngFile().addInterface(105);
        for (int i = 1; i <= frames; i++) file.add(0, i, FRAME);
        return file.toBytes();
    }

    static Stream<byte[]> forms() {
        var forms = new ArrayList<byte[]>();
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            for (int magic : List.of(PcapFile.MICROS, PcapFile.NANOS, PcapFile.MODIFIED)) {
                forms.add(new PcapFile(105, order, magic).add(TIME_US, FRAME).toBytes());
            }
            byte[] staleFcs = join(FRAME, hex("01020304"));
            forms.add(new PcapFile(0x24000000 | 105, order, PcapFile.MICROS)
                    .add(TIME_US, staleFcs)
                    .toBytes());
            long offsetSeconds = 3_000_000_000L;
            Stream.of(
                            new PcapngFile(order).addInterface(105).add(0, TIME_US, FRAME),
                            new PcapngFile(order).addInterface(105).addObsolete(0, TIME_US, FRAME),
                            new PcapngFile(order)
                                    .addBlock(0xbad, new byte[70_001])
                                    .addInterface(105, number(9, 1, 9))
                                    .add(0, TIME_US * 1000 + 999, FRAME),
                            new PcapngFile(order)
                                    .addInterface(105, number(9, 1, 0x80 | 20), number(14, 8, offsetSeconds))
                                    .add(0, 129_453, FRAME),
                            new PcapngFile(order)
                                    .addInterface(105, number(13, 1, 4))
                                    .add(0, TIME_US, staleFcs),
                            new PcapngFile(order).addInterface(105).add(0, TIME_US, staleFcs, number(2, 4, 4 << 5)))
                    .forEach(file -> forms.add(file.toBytes()));
        }
        return forms.stream().flatMap(plain -> Stream.of(plain, gzip(plain)));
    }

    @ParameterizedTest(name = "form {index}")
    @MethodSource("forms")
    void everyFormGivesTheSameFrameWhateverTheFileIsCalled(byte[] bytes) throws IOException {
        try (var reader = CaptureReader.open(Files.write(folder.resolve("trace.txt"), bytes))) {
            assertThat(drain(reader))
                    .containsExactly(new FrameReport(TIME_US, MacHeader.of(FRAME), FRAME.length, RadioFacts.NONE));
            assertThat(reader.damage()).isNull();
            assertThat(reader.bytesRead()).isEqualTo(bytes.length);
        }
    }

    private static byte[] twoSections() {
        return join(
                new PcapngFile()
                        .addInterface(1, PcapngFile.name("eth0"))
                        .add(0, 1, FRAME)
                        .addInterface(105, PcapngFile.name("mon0"))
                        .add(1, 2, FRAME, PcapngFile.comment("é first"))
                        .toBytes(),
                new PcapngFile(ByteOrder.BIG_ENDIAN)
                        .addInterface(105)
                        .add(0, 3, FRAME, number(2, 4, 1 << 24))
                        .addSimple(FRAME)
                        .toBytes());
    }

    @Test
    void interfacesAreNumberedThroughAllSections() {
        CaptureReader reader = open(twoSections());
        var seen = new ArrayList<String>();
        for (DecodedFrame frame = reader.next(); frame != null; frame = reader.next()) {
            assertThat(frame.copyFrame()).isEqualTo(FRAME);
            seen.add(reader.interfaceIndex() + " " + frame.report().timeUs() + " " + reader.comment() + " "
                    + frame.report().radio().corrupt());
        }
        assertThat(seen).containsExactly("1 2 é first false", "2 3 null true", "2 3 null false");
        assertThat(reader.interfaces())
                .containsExactly(
                        new CaptureInterface(0, 1, "eth0"),
                        new CaptureInterface(1, 105, "mon0"),
                        new CaptureInterface(2, 105, null));
        assertThat(reader.skipped()).isEqualTo(Map.of(SkipReason.NOT_802_11, 1L));
    }

    @Test
    void oneInterfaceCanBeReadAloneWithTheRestUncounted() {
        CaptureReader reader = open(twoSections());
        reader.only(2);
        assertThat(drain(reader)).extracting(FrameReport::timeUs).containsExactly(3L, 3L);
        assertThat(reader.skipped()).isEmpty();
    }

    @Test
    void theLeadingInterfacesAreKnownAtOnce() throws IOException {
        Path file = new PcapngFile().addInterface(105).addInterface(127).writeTo(folder.resolve("two"));
        try (var reader = CaptureReader.open(file)) {
            assertThat(reader.interfaces()).hasSize(2);
        }
    }

    @Test
    void strayRecordsAreCountedAndPassedOver() {
        byte[] radiotap = RadioHeaders.radiotap(0, 0, 2412, -50);
        CaptureReader reader = open(new PcapFile(127)
                .add(1, hex("ffffffffffff 020000000001 0806"))
                .add(2, radiotap)
                .add(3, radiotap, Frames.qosData(1, 200_000))
                .toBytes());
        assertThat(drain(reader)).extracting(FrameReport::length).containsExactly(200_026);
        assertThat(reader.skipped()).isEqualTo(Map.of(SkipReason.BAD_RADIO_HEADER, 1L, SkipReason.NO_MAC_FRAME, 1L));
    }

    @Test
    void aCutAnywhereInTheLastRecordGivesTheWholeFramesAndSaysSo() {
        for (IntFunction<byte[]> form : List.<IntFunction<byte[]>>of(n -> pcap(n), n -> pcapng(n))) {
            byte[] whole = form.apply(3);
            for (int size = form.apply(2).length + 1; size < whole.length; size++) {
                CaptureReader reader = open(Arrays.copyOf(whole, size));
                assertThat(drain(reader)).hasSize(2);
                assertThat(reader.damage()).isEqualTo("trace is cut short after 2 frames");
            }
        }
    }

    @Test
    void gzipMembersJoinUpAndACutInAnyIsNoticed() {
        byte[] plain = pcap(3);
        byte[] first = gzip(Arrays.copyOf(plain, 100));
        byte[] second = gzip(Arrays.copyOfRange(plain, 100, plain.length));
        CaptureReader whole = open(first, gzip(new byte[0]), second, new byte[512]);
        assertThat(drain(whole)).hasSize(3);
        assertThat(whole.damage()).isNull();
        for (int size = 1; size < second.length; size++) {
            CaptureReader cut = open(first, Arrays.copyOf(second, size));
            assertThat(drain(cut)).hasSizeBetween(size >= second.length - 8 ? 3 : 1, 3);
            assertThat(cut.damage()).contains("cut short");
        }
    }

    @Test
    void gzipNamesAreSteppedOverAndChecksumsChecked() {
        byte[] packed = gzip(pcap(2));
        packed[packed.length - 8] ^= 1;
        byte[] header = hex("1f8b 08 1e 00000000 00 03 0200 aaaa 6100 6200 cccc");
        CaptureReader reader = open(header, Arrays.copyOfRange(packed, 10, packed.length));
        assertThat(drain(reader)).hasSize(2);
        assertThat(reader.damage()).endsWith("its gzip checksum is wrong");
    }

    @Test
    void aPipeIsNeverAskedForMoreThanTheNextRecord() throws IOException {
        for (byte[] plain : List.of(pcap(2), pcapng(2))) {
            var flushed = new ByteArrayOutputStream();
            try (var packer = new GZIPOutputStream(flushed, true)) {
                packer.write(plain);
                packer.flush();
                for (byte[] sent : List.of(plain, flushed.toByteArray())) {
                    CaptureReader reader = CaptureReader.open(silentAfter(sent), "pipe");
                    assertThat(reader.next().report().timeUs()).isEqualTo(1);
                    assertThat(reader.next().report().timeUs()).isEqualTo(2);
                }
            }
        }
    }

    private static InputStream silentAfter(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                assertThat(available()).as("bytes in the pipe").isPositive();
                return super.read(target, offset, 1);
            }
        };
    }

    private static void checkDamage(String cause, byte[]... parts) {
        CaptureReader reader = open(parts);
        assertThat(drain(reader)).hasSize(1);
        assertThat(reader.damage())
                .startsWith("trace cannot be read after 1 frame: ")
                .contains(cause);
    }

    @Test
    void impossibleRecordsEndTheFileWithTheirCause() {
        checkDamage("claims 4294967280 bytes", pcap(1), hex("01000000 00000000 f0ffffff f0ffffff"));
        checkDamage("claims 2147483632 bytes", pcapng(1), hex("06000000 f0ffff7f 00000000"));
        checkDamage("claims 4294967280 bytes", pcapng(1), hex("ad0b0000 f0ffffff 00000000"));
        checkDamage("two lengths differ", pcapng(1), hex("ad0b0000 0c000000 10000000"));
        checkDamage(
                "undeclared interface 0",
                pcapng(1),
                new PcapngFile().add(0, 1, FRAME).toBytes());
        checkDamage("zeros in place of records", pcap(1), new byte[1 << 16]);
        checkDamage("claims only 0 bytes", pcapng(1), new byte[1 << 16]);
        var crowded = new PcapngFile();
        for (int i = 0; i < PcapngFormat.MAX_INTERFACES; i++) crowded.addInterface(105);
        checkDamage("more interfaces than the limit", pcapng(1), crowded.toBytes());
    }

    @Test
    void aGzipBombIsRefusedLongBeforeItsEnd() {
        byte[] filler = gzip(new PcapngFile().addBlock(0xbad, new byte[4 << 20]).toBytes());
        byte[] bomb = join(Collections.nCopies(1000, filler).toArray(byte[][]::new));
        CaptureReader reader = open(gzip(pcapng(1)), bomb);
        assertThat(drain(reader)).hasSize(1);
        assertThat(reader.damage()).endsWith("with no 802.11 frame");
        assertThat(reader.bytesRead()).isLessThan(bomb.length / 50);
        assertThatThrownBy(() -> open(bomb)).hasMessageEndingWith("with no 802.11 frame");
    }

    private void checkRefused(byte[] bytes, String cause) throws IOException {
        checkRefused(Files.write(folder.resolve("input"), bytes), cause);
    }

    private static void checkRefused(Path file, String cause) {
        assertThatThrownBy(() -> {
                    try (var reader = CaptureReader.open(file)) {
                        drain(reader);
                    }
                })
                .isInstanceOf(Failure.class)
                .hasMessageContainingAll(file.toString(), cause)
                .hasMessageNotContaining("\n");
    }

    @Test
    void whatIsNoWirelessCaptureIsRefusedInOneLine() throws IOException {
        checkRefused(folder.resolve("absent"), "no such file");
        checkRefused(folder, "is a folder");
        checkRefused(new byte[0], "is empty");
        checkRefused(gzip(new byte[1000]), "is not a pcap or pcapng capture");
        checkRefused(hex("504b0304 00"), "packed with zip");
        checkRefused(Arrays.copyOf(pcap(1), 10), "cut short");
        checkRefused(new PcapFile(1).add(1, FRAME).toBytes(), "Ethernet");
        checkRefused(new PcapngFile().addInterface(113).add(0, 1, FRAME).toBytes(), "Linux cooked");
        checkRefused(new PcapFile(192).add(1, RadioHeaders.ppi(1), FRAME).toBytes(), "PPI around another link type");
    }

    @Property(seed = "3", tries = 1000)
    void aDamagedFileGivesFramesOrOneLineAndNothingElse(@ForAll long seed) {
        var random = new Random(seed);
        for (byte[] bytes : List.of(pcap(3), twoSections(), gzip(twoSections()))) {
            for (int i = random.nextInt(4); i >= 0; i--) bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try (var reader = new MergedFrameReader(open(bytes), "radio")) {
                for (MergedFrame frame = reader.next(); frame != null; frame = reader.next()) {
                    assertThat(frame.length())
                            .isGreaterThanOrEqualTo(frame.header().size());
                }
            } catch (Failure refused) {
                assertThat(refused.getMessage()).contains("trace").hasLineCount(1);
            }
        }
    }
}
