package dingo.wifi.radioheader;

import static dingo.testing.Octets.hex;
import static dingo.testing.Octets.join;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.RadioHeaders;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkDecoderTest {
    private static final byte[] FRAME = Frames.qosData(7, 40);
    private static final byte[] WITH_FCS = Frames.withFcs(FRAME);
    private static final RadioFacts FACTS = new RadioFacts(5000, 2437, -61, -95, Modulation.legacy(108, false), 0);

    record Form(String name, int linkType, Supplier<byte[]> record) {}

    static List<Form> forms() {
        byte[] prism = RadioHeaders.prism(5000, 6, -61);
        byte[] avs = RadioHeaders.avs(5000, 6, 2, -61);
        byte[] padded = join(Frames.padded(FRAME), hex("01020304"));
        return List.of(
                form("radiotap", 127, radiotap(0), FRAME),
                form("radiotap, FCS", 127, radiotap(RadioHeaders.FCS), WITH_FCS),
                form("radiotap, padding, stale FCS", 127, radiotap(RadioHeaders.FCS | RadioHeaders.DATAPAD), padded),
                form("Prism", 119, prism, FRAME),
                form("Prism, FCS", 119, prism, WITH_FCS),
                form("Prism, big-endian", 119, RadioHeaders.prism(ByteOrder.BIG_ENDIAN, false, 5000, 6, -61), FRAME),
                form("Prism, short DIDs", 119, RadioHeaders.prism(ByteOrder.LITTLE_ENDIAN, true, 5000, 6, -61), FRAME),
                form("AVS as Prism", 119, avs, FRAME),
                form("AVS, FCS", 163, avs, WITH_FCS),
                form("AVS, ones for FCS", 163, avs, join(FRAME, hex("ffffffff"))),
                form("AVS, kHz", 163, RadioHeaders.avs(5000, 2_437_000, 2, -61), FRAME),
                form("PPI, milliseconds", 192, ppi(5, 2), FRAME),
                form("PPI, FCS", 192, ppi(5000, 1), WITH_FCS),
                form("PPI, unannounced FCS", 192, ppi(5000, 0), WITH_FCS),
                form("PPI around radiotap", 192, join(RadioHeaders.ppi(127), radiotap(0)), FRAME));
    }

    private static Form form(String name, int linkType, byte[] header, byte[] frame) {
        return new Form(name, linkType, () -> join(header, frame));
    }

    private static byte[] radiotap(int flags) {
        return RadioHeaders.radiotap(5000, flags, 2437, -61);
    }

    private static byte[] ppi(long tsft, int flags) {
        return RadioHeaders.ppi(105, RadioHeaders.ppiCommon(tsft, flags, 2437, -61));
    }

    private static DecodedFrame decode(LinkDecoder decoder, byte[]... parts) {
        byte[] data = join(parts);
        return decoder.decode(9, data, 0, data.length, data.length);
    }

    private static FrameReport report(int linkType, byte[]... parts) {
        return decode(new LinkDecoder(linkType), parts).report();
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyDriverReportsOneFrameAlikeWholeOrCut(Form form) {
        var decoder = new LinkDecoder(form.linkType());
        var expected = new FrameReport(9, MacHeader.of(FRAME), FRAME.length, FACTS);
        byte[] data = form.record().get();
        DecodedFrame whole = decode(decoder, data);
        assertThat(whole.report()).isEqualTo(expected);
        assertThat(whole.copyFrame()).isEqualTo(FRAME);
        assertThat(whole.copyBody()).isEqualTo(Frames.body(40));
        for (int cut = 1; cut <= 40; cut++) {
            DecodedFrame part = decoder.decode(9, data, 0, data.length - cut, data.length);
            assertThat(part.report()).isEqualTo(expected);
            assertThat(FRAME).startsWith(part.copyFrame());
        }
    }

    @Test
    void anUnannouncedFcsIsFoundByItsCrc() {
        assertThat(report(105, WITH_FCS).length()).isEqualTo(FRAME.length);
        assertThat(report(105, FRAME).length()).isEqualTo(FRAME.length);
        assertThat(report(127, RadioHeaders.radiotap(hex("c4"), 0x20), WITH_FCS).length())
                .isEqualTo(FRAME.length);
    }

    @Test
    void anFcsThatTheFlagsDenyIsFoundByItsCrcAndThenByHabit() {
        var decoder = new LinkDecoder(127);
        assertThat(decode(decoder, radiotap(0), WITH_FCS).copyFrame()).isEqualTo(FRAME);
        byte[] record = join(radiotap(0), WITH_FCS);
        assertThat(decoder.decode(0, record, 0, record.length - 20, record.length)
                        .report()
                        .length())
                .isEqualTo(FRAME.length);
        assertThat(decode(decoder, radiotap(0), FRAME).copyFrame()).isEqualTo(FRAME);
        byte[] padded = join(Frames.padded(FRAME), Arrays.copyOfRange(WITH_FCS, FRAME.length, WITH_FCS.length));
        assertThat(report(127, radiotap(RadioHeaders.DATAPAD), padded).length()).isEqualTo(FRAME.length);
    }

    @Test
    void aFlaggedFcsWithNoRoomIsNotThereUntilACrcShowsOne() {
        var decoder = new LinkDecoder(127);
        byte[] flagged = radiotap(RadioHeaders.FCS);
        byte[] ack = Frames.ack(Frames.AP);
        assertThat(decode(decoder, flagged, ack).copyFrame()).isEqualTo(ack);
        assertThat(decode(decoder, flagged, FRAME).copyFrame()).isEqualTo(FRAME);
        assertThat(decode(decoder, flagged, WITH_FCS).copyFrame()).isEqualTo(FRAME);
        assertThat(decode(decoder, flagged, FRAME, hex("01020304")).copyFrame()).isEqualTo(FRAME);
    }

    @Test
    void anOldHeadersCopyOfTheFcsIsNoRxFlag() {
        for (String fcs : List.of("12345678", "0200beef")) {
            assertThat(report(127, RadioHeaders.radiotap(hex(fcs), 1 << 14), FRAME)
                            .radio()
                            .corrupt())
                    .isFalse();
        }
        for (String flags : List.of("0200", "02000000")) {
            assertThat(report(127, RadioHeaders.radiotap(hex(flags), 1 << 14), FRAME)
                            .radio()
                            .corrupt())
                    .isTrue();
        }
    }

    @Test
    void aDamagedFrameFollowsTheInterfacesHabitAndIsNotCalledCorrupt() {
        var decoder = new LinkDecoder(105);
        decode(decoder, WITH_FCS);
        FrameReport damaged = decode(decoder, FRAME, hex("01020304")).report();
        assertThat(damaged.length()).isEqualTo(FRAME.length);
        assertThat(damaged.radio().corrupt()).isFalse();
    }

    @Test
    void aHabitFadesAndNeverCutsIntoAHeader() {
        var decoder = new LinkDecoder(105);
        for (int i = 0; i < 100; i++) decode(decoder, WITH_FCS);
        for (int i = 0; i < 32; i++) {
            assertThat(decode(decoder, Frames.ack(Frames.AP)).report().length()).isEqualTo(10);
        }
        assertThat(decode(decoder, FRAME).report().length()).isEqualTo(FRAME.length);
    }

    @Test
    void aRadiosOwnTransmissionsDoNotFollowTheHabit() {
        var decoder = new LinkDecoder(127);
        decode(decoder, RadioHeaders.radiotap(hex("c4"), 0x20), WITH_FCS);
        assertThat(decode(decoder, RadioHeaders.radiotap(hex("0000"), 1 << 15), FRAME)
                        .copyFrame())
                .isEqualTo(FRAME);
    }

    @Test
    void aFrameWithNoBodyMayBePaddedOrNot() {
        byte[] ack = Frames.ack(Frames.AP);
        assertThat(report(127, radiotap(RadioHeaders.DATAPAD), ack).length()).isEqualTo(10);
        assertThat(report(127, radiotap(RadioHeaders.DATAPAD), Frames.padded(ack))
                        .length())
                .isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"8100 0000 aabbccddeeff", "0c00 0000 020000000001 aabb", "8801 0000 0200", "88"})
    void strangeAndCutFramesAreStillReported(String frame) {
        assertThat(decode(new LinkDecoder(105), hex(frame)).copyFrame()).isEqualTo(hex(frame));
    }

    @Test
    void levelsOnADriversOwnScaleAreNoDbm() {
        assertThat(report(119, RadioHeaders.prism(1, 6, 40), FRAME).radio().dbm())
                .isEqualTo(RadioFacts.NO_DBM);
        assertThat(report(163, RadioHeaders.avs(1, 6, 3, -61), FRAME).radio().dbm())
                .isEqualTo(RadioFacts.NO_DBM);
    }

    @Test
    void prismsTimerRunsOnPastItsWrapButNotPastAReset() {
        var decoder = new LinkDecoder(119);
        long wrap = 1L << 32;
        for (long timeUs : new long[] {wrap / 2, 7, wrap - 10, wrap + 10, wrap - 5, wrap + 20}) {
            FrameReport report =
                    decode(decoder, RadioHeaders.prism(timeUs, 6, -61), FRAME).report();
            assertThat(report.radio().tsftUs()).isEqualTo(timeUs);
        }
    }

    @Test
    void ppiGivesHtRatesAntennaSignalsAndErrors() {
        byte[] header = RadioHeaders.ppi(
                105, RadioHeaders.ppiCommon(1, 4, 2437, -128), RadioHeaders.ppiMacAndPhy(0x16, 15, 2, -70));
        var ht = new Modulation(Modulation.Phy.HT, 15, 2, 40, 400, 0);
        assertThat(report(192, header, FRAME).radio())
                .isEqualTo(new RadioFacts(1, 2437, -70, -95, ht, RadioFacts.CORRUPT | RadioFacts.AGGREGATED));
    }

    @Test
    void eachSkipNamesItsReason() {
        var decoder = new LinkDecoder(192);
        assertThat(decode(decoder, RadioHeaders.ppi(1), FRAME)).isNull();
        assertThat(decoder.lastSkip()).isEqualTo(SkipReason.NOT_802_11);
        assertThat(decode(decoder, FRAME)).isNull();
        assertThat(decoder.lastSkip()).isEqualTo(SkipReason.BAD_RADIO_HEADER);
        assertThat(decode(decoder, ppi(1, 1), new byte[4])).isNull();
        assertThat(decoder.lastSkip()).isEqualTo(SkipReason.NO_MAC_FRAME);
    }

    @Property(seed = "1", tries = 3000)
    void anyBytesGiveASoundFrameOrNone(@ForAll @Size(max = 200) byte[] data, @ForAll int original) {
        for (int linkType : new int[] {105, 119, 127, 163, 192}) checkSound(new LinkDecoder(linkType), data, original);
        byte[] radiotap = join(Octets.little().ints(2, 0, 4 + data.length).toBytes(), data, FRAME);
        checkSound(new LinkDecoder(127), radiotap, original);
    }

    @Property(seed = "2", tries = 300)
    void damagedRecordsGiveASoundFrameOrNone(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int changes) {
        var random = new Random(seed);
        for (Form form : forms()) {
            var decoder = new LinkDecoder(form.linkType());
            byte[] data = form.record().get();
            for (int i = 0; i < changes; i++) {
                data[random.nextInt(1 + random.nextInt(data.length))] = (byte) random.nextInt();
                checkSound(decoder, data, data.length);
                checkSound(decoder, Arrays.copyOf(data, random.nextInt(data.length)), data.length);
            }
        }
    }

    private static void checkSound(LinkDecoder decoder, byte[] data, int original) {
        DecodedFrame frame = decoder.decode(0, data, 0, data.length, original);
        if (frame == null) return;
        assertThat(frame.copyFrame().length)
                .isBetween(1, Math.min(data.length, frame.report().length()));
    }
}
