package dingo.merger.cli;

import static dingo.testing.Octets.hex;
import static dingo.testing.Octets.join;
import static dingo.testing.PcapngFile.comment;
import static dingo.testing.PcapngFile.number;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.cli.Cli;
import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.PcapFile;
import dingo.testing.PcapngFile;
import dingo.testing.RadioHeaders;
import dingo.testing.SharedCaptures;
import dingo.testing.Tshark;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.capture.MergedFrameReader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import dingo.wifi.radioheader.DecodedFrame;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergedFileTest {
    private static final long START_US = 1_700_000_000_000_000L;
    private static final int MAX_DISSECTED = 1500;
    private static final int BEACONS = 40;
    private static final long AFTER_BEACONS_US = BEACONS * 102_400L;
    private static final byte[] SECRET = "CLIENT_RANDOM 00 11\n".getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    private Path merge(Object... arguments) {
        Path output = folder.resolve("merged.pcapng");
        var words = new ArrayList<>(List.of("merge", "-o", output.toString()));
        for (Object argument : arguments) words.add(argument.toString());
        var err = new StringWriter();
        int status =
                Cli.commandLine(new ServeCommand()).setErr(new PrintWriter(err)).execute(words.toArray(String[]::new));
        assertThat(status).as(err.toString()).isZero();
        return output;
    }

    private static List<MergedFrame> frames(Path file) {
        var frames = new ArrayList<MergedFrame>();
        try (var reader = MergedFrameReader.open(file)) {
            for (MergedFrame frame = reader.next(); frame != null; frame = reader.next()) frames.add(frame);
            assertThat(reader.capture().damage()).isNull();
        }
        return frames;
    }

    private Path richFile(boolean bigEndian) throws IOException {
        ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        byte[] radiotap = RadioHeaders.radiotap(77, RadioHeaders.FCS, 2412, -50);
        byte[] names = new Octets(order)
                .ints(2, 1, 8)
                .put(hex("c0000201 61622e00"))
                .ints(2, 0, 0)
                .toBytes();
        byte[] ip = hex("020000000001 020000000002 0800 45000014 00000000 40fd0000 c0000201 c0000202");
        return new PcapngFile(order)
                .addInterface(1, PcapngFile.name("eth0"))
                .addInterface(127, PcapngFile.name("mon0"), number(9, 1, 9))
                .addBlock(4, names)
                .addBlock(
                        10,
                        new Octets(order)
                                .ints(4, 0x544c534b, SECRET.length)
                                .put(SECRET)
                                .toBytes())
                .add(0, START_US, ip, comment("wired"))
                .add(
                        1,
                        START_US * 1000 + 1_000_123,
                        join(radiotap, Frames.withFcs(Frames.qosData(1, 30))),
                        comment("mine"),
                        number(2, 4, 1),
                        number(4, 8, 3))
                .add(1, START_US * 1000 + 2_000_456, radiotap)
                .add(1, START_US * 1000 + 3_000_789, join(radiotap, Frames.withFcs(Frames.ack(Frames.AP))))
                .add(0, START_US + 4000, ip)
                .writeTo(folder.resolve("rich.pcapng"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void secretsStayUnlessBodiesAreCutAndReceiversComeFirst(boolean bigEndian) throws IOException {
        Path file = richFile(bigEndian);
        byte[] block =
                Octets.little().ints(4, 0x544c534b, SECRET.length).put(SECRET).toBytes();
        assertThat(latin1(Files.readAllBytes(merge(file)))).contains(latin1(block), "mine", "wired");
        assertThat(frames(merge(file)))
                .extracting(frame -> frame.strongest().radio())
                .containsExactly("rich", "rich");
        assertThat(latin1(Files.readAllBytes(merge("--headers-only", file))))
                .doesNotContain(latin1(SECRET), "wired", latin1(Frames.body(30)));
        assertThat(frames(merge("--headers-only", file)))
                .extracting(MergedFrame::length)
                .containsExactly(56, 10);
    }

    @Test
    void aPcapAloneKeepsItsNanosecondsAndItsRecordsWithNoFrame() throws IOException {
        byte[] stray = hex("ffffffffffff 020000000001 0806");
        byte[] pcap = new PcapFile(127, ByteOrder.LITTLE_ENDIAN, PcapFile.NANOS)
                .add(START_US, RadioHeaders.radiotap(5, 0, 2412, -50), Frames.qosData(1, 8))
                .add(START_US + 1, stray)
                .toBytes();
        System.arraycopy(Octets.little().ints(4, 789).toBytes(), 0, pcap, 28, 4);
        long ticks = START_US * 1000 + 789;
        assertThat(latin1(Files.readAllBytes(merge(Files.write(folder.resolve("nanos"), pcap)))))
                .contains(
                        latin1(stray),
                        latin1(Octets.little().ints(4, ticks >>> 32, ticks).toBytes()));
    }

    private static String latin1(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** A radio's beacons, which tie its clock to the others'. */
    private static PcapFile beacons(int linkType, long timerUs, int dbm, UnaryOperator<byte[]> driver, int flags) {
        var file = new PcapFile(linkType);
        for (int i = 0; i < BEACONS; i++) {
            long atUs = i * 102_400L;
            byte[] beacon = join(
                    Frames.management(8, 0xffff_ffff_ffffL, Frames.AP, Frames.AP, i + 1),
                    Octets.little()
                            .ints(8, 5_000_000 + atUs)
                            .put(hex("6400 0100 0000"))
                            .toBytes());
            byte[] header = linkType == 127
                    ? RadioHeaders.radiotap(timerUs + atUs, flags, 5180, dbm)
                    : RadioHeaders.prism(timerUs + atUs, 36, dbm);
            file.add(START_US + atUs, header, driver.apply(beacon));
        }
        return file;
    }

    @Test
    void theCopyWithABelievableLengthBeatsAStrongerOneInAnyLinkType() throws IOException {
        Path prism = beacons(119, 1000, -70, Frames::withFcs, 0).writeTo(folder.resolve("prism"));
        Path longer = beacons(127, 9000, -40, frame -> join(frame, hex("01020304")), 0)
                .writeTo(folder.resolve("long"));
        Path output = merge(prism, longer);
        assertThat(frames(output)).hasSize(BEACONS).allSatisfy(frame -> {
            assertThat(frame.length()).isEqualTo(38);
            assertThat(frame.receivers()).extracting(Receiver::radio).containsExactly("prism", "long");
        });
        try (var reader = CaptureReader.open(output)) {
            DecodedFrame first = reader.next();
            assertThat(first.hasFcs()).isTrue();
            assertThat(first.report().radio().tsftUs()).isEqualTo(first.report().timeUs() & 0xffff_ffffL);
        }
    }

    /** Two A-MPDUs of four subframes. Each radio decodes three of each, and only the weaker has the A-MPDU field. */
    private Path mergedAggregates() throws IOException {
        PcapFile flagging = beacons(127, 1000, -70, frame -> frame, 0);
        PcapFile silent = beacons(127, 9_000_000, -40, frame -> frame, 0);
        byte[] vht = hex("4400 00 04 71000000 00 00 0000");
        for (int i = 0; i < 8; i++) {
            long atUs = AFTER_BEACONS_US + i / 4 * 20_000;
            byte[] frame = Frames.qosData(100 + i, 200);
            byte[] withField = Octets.little()
                    .ints(8, 1000 + atUs)
                    .put(hex("ba 000000"))
                    .ints(4, i / 4, 0)
                    .put(vht)
                    .toBytes();
            // Two bitmaps, and after VHT a timestamp that needs alignment, and one antenna's signal.
            byte[] without = Octets.little()
                    .ints(4, 0)
                    .ints(8, 9_000_000 + atUs)
                    .put(hex("d8 00"))
                    .put(vht)
                    .put(hex("0000"))
                    .ints(8, 42)
                    .put(hex("0000 11 00 d5"))
                    .toBytes();
            if (i % 4 != 0) flagging.add(START_US + atUs, RadioHeaders.radiotap(withField, 0x300021), frame);
            if (i % 4 != 3) silent.add(START_US + atUs, RadioHeaders.radiotap(without, 0xa0600021L, 0x20), frame);
        }
        return merge(flagging.writeTo(folder.resolve("flagging")), silent.writeTo(folder.resolve("silent")));
    }

    @Test
    void subframesFromSeveralRadiosShareOneReferenceAndTimersAreMerged() throws IOException {
        Path output = mergedAggregates();
        assertThat(frames(output).subList(BEACONS, BEACONS + 8))
                .extracting(MergedFrame::aggregate)
                .containsExactly(1, 1, 1, 1, 2, 2, 2, 2);
        try (var reader = CaptureReader.open(output)) {
            for (DecodedFrame frame = reader.next(); frame != null; frame = reader.next()) {
                assertThat(frame.report().radio().tsftUs())
                        .isEqualTo(frame.report().timeUs());
            }
        }
    }

    @Test
    @Tag("system")
    void tsharkFindsTheFieldsAfterAnAddedAmpduField() throws Exception {
        Map<String, String> first = Tshark.fields(
                        mergedAggregates(),
                        "radiotap.ampdu.reference",
                        "radiotap.vht.mcs.0",
                        "radiotap.timestamp.ts",
                        "wlan.seq")
                .get(BEACONS);
        assertThat(first)
                .containsKey("radiotap.ampdu.reference")
                .containsEntry("radiotap.vht.mcs.0", "7")
                .containsEntry("radiotap.timestamp.ts", "42")
                .containsEntry("wlan.seq", "100");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("system")
    void tsharkShowsOptionsNamesAndOtherRecordsAsBefore(boolean bigEndian) throws Exception {
        Path file = richFile(bigEndian);
        assertThat(dissection(file)).anyMatch(line -> line.contains("ab. (192.0.2.1)"));
        checkShowsAsBefore(file);
    }

    @Test
    @Tag("system")
    void tsharkShowsEverySharedCaptureAsBeforeAndDecryptsIt() throws Exception {
        for (Path file : SharedCaptures.list("single")) checkShowsAsBefore(file);
        assertThat(dissection(merge(SharedCaptures.path("single/radiotap-wpa-induction.pcap.gz"))))
                .contains("Hypertext Transfer Protocol");
    }

    /** Every line is there, in the same order. */
    private void checkShowsAsBefore(Path file) throws Exception {
        List<String> before = dissection(file);
        assertThat(before).isNotEmpty();
        int found = 0;
        for (String line : dissection(merge(file))) {
            if (found < before.size() && line.equals(before.get(found))) found++;
        }
        assertThat(found < before.size() ? before.get(found) : null)
                .as("line %d of %s", found, file)
                .isNull();
    }

    /** Without what names the interface, which a merge changes. */
    private static List<String> dissection(Path file) throws Exception {
        Process tshark = new ProcessBuilder(
                        "tshark",
                        "-V",
                        "-c" + MAX_DISSECTED,
                        "-Nn",
                        "-o",
                        "uat:80211_keys:\"wpa-pwd\",\"Induction:Coherer\"",
                        "-r",
                        file.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String text = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        tshark.waitFor();
        return text.lines()
                .filter(line -> !line.matches(" +(Interface (id|name|description)|Section number): .*"))
                .map(line -> line.startsWith("Frame ") ? line.replaceFirst(" on interface .*", "") : line)
                .toList();
    }
}
