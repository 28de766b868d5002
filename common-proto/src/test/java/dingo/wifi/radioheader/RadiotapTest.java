package dingo.wifi.radioheader;

import static dingo.testing.Octets.hex;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.RadioHeaders;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadiotapTest {
    private static final byte[] FRAME = Frames.qosData(1, 20);

    private final LinkDecoder decoder = new LinkDecoder(LinkTypes.RADIOTAP);

    private DecodedFrame decode(byte[] header) {
        byte[] data = Octets.join(new byte[3], header, FRAME);
        return decoder.decode(0, data, 3, data.length - 3, data.length - 3);
    }

    private RadioFacts facts(String fields, long... bitmaps) {
        DecodedFrame frame = decode(RadioHeaders.radiotap(hex(fields), bitmaps));
        assertThat(frame.copyFrame()).isEqualTo(FRAME);
        return frame.report().radio();
    }

    @Test
    void fieldsAreAlignedAfterExtendedBitmaps() {
        RadioFacts facts = facts("00000000 3930000000000000 00 00 6c09a000 c4", 0x8000002bL, 0);
        assertThat(facts).isEqualTo(new RadioFacts(12_345, 2412, -60, RadioFacts.NO_DBM, Modulation.UNKNOWN, 0));
    }

    @Test
    void theCombinedSignalWinsAndElseTheStrongestAntenna() {
        assertThat(facts("b0 c400 ce01", 0xa0000020L, 0xa0000820L, 0x820).dbm()).isEqualTo(-80);
        assertThat(facts("00 ce00 c401", 0xa0000002L, 0xa0000820L, 0x820).dbm()).isEqualTo(-50);
    }

    @Test
    void aSignalInDbIsNoDbm() {
        assertThat(facts("28", 1 << 12).dbm()).isEqualTo(RadioFacts.NO_DBM);
    }

    @Test
    void vendorDataOfAnySizeIsSteppedOver() {
        long[] bitmaps = {0xc0000002L, 0xa000ffffL, 0x20};
        assertThat(facts("00 00 001122 00 0300 eeeeee c4", bitmaps).dbm()).isEqualTo(-60);
        assertThat(facts("00 00 001122 00 0100 ee ce eeee", bitmaps).dbm()).isEqualTo(-50);
    }

    @Test
    void tlvsUnknownFieldsAndOverrunsKeepTheFieldsBeforeThem() {
        assertThat(facts("c4 000000 2100 0400 01020304", 0x10000020).dbm()).isEqualTo(-60);
        assertThat(facts("00 eeee", 0x80000002L, 0xa0000001L, 0x20).dbm()).isEqualTo(RadioFacts.NO_DBM);
        assertThat(facts("c4 00 44", 0x00200020).dbm()).isEqualTo(-60);
    }

    @Test
    void xchannelGivesTheFrequencyWhenNothingElseDoes() {
        assertThat(facts("00 000000 40010000 a415 6c 11", 0x00040002).mhz()).isEqualTo(5540);
    }

    @Test
    void badFcsBadPlcpAndAggregationAreFlagged() {
        assertThat(facts("40", 0x02).flags()).isEqualTo(RadioFacts.CORRUPT);
        assertThat(facts("0200", 1 << 14).flags()).isEqualTo(RadioFacts.CORRUPT);
        assertThat(facts("01000000 0000 00 00", 1 << 20).flags()).isEqualTo(RadioFacts.AGGREGATED);
    }

    @ParameterizedTest
    @CsvSource({
        "0x000006, 02 16, LEGACY, 22, 1, 20, 800, 1",
        "0x000006, 80 87, HT, 7, 1, 20, 400, 0",
        "0x080000, 3f 35 0f, HT, 15, 2, 40, 400, 6",
        "0x080000, 02 3d 07, HT, 7, 1, 20, 800, 0",
        "0x080004, 0c 00 00 07, LEGACY, 12, 1, 20, 800, 0",
        "0x200000, 4400 04 04 93000000 01 00 0000, VHT, 9, 3, 80, 400, 4",
        "0x200000, 4400 00 05 00420000 01 00 0000, VHT, 4, 2, 40, 800, 0",
        "0x200000, 4400 00 04 00000000 00 00 0000, UNKNOWN, 0, 1, 20, 800, 0",
        "0x800000, a042 0200 00ab 0000 2300 0400, HE, 11, 2, 160, 3200, 6"
    })
    void eachRateFieldGivesItsModulation(
            long bitmap, String field, Modulation.Phy phy, int rate, int streams, int width, int guard, int options) {
        assertThat(facts(field, bitmap).modulation())
                .isEqualTo(new Modulation(phy, rate, streams, width, guard, options));
    }

    @Test
    void aZeroLengthPsduIsNoFrame() {
        assertThat(decode(RadioHeaders.radiotap(hex("00"), 1 << 26))).isNull();
        assertThat(decoder.lastSkip()).isEqualTo(SkipReason.NO_MAC_FRAME);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0100 0800 00000000", "0000 0400 00000000", "0000 ff00 00000000", "0000 0800 00000080"})
    void aWrongVersionOrLengthIsABadHeader(String header) {
        assertThat(decode(hex(header))).isNull();
        assertThat(decoder.lastSkip()).isEqualTo(SkipReason.BAD_RADIO_HEADER);
    }
}
