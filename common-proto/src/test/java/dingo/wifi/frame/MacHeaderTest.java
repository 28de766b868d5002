package dingo.wifi.frame;

import static dingo.testing.Octets.hex;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MacHeaderTest {
    private static final String ADDRESSES = "0000 020000000001 020000000002 020000000003 3512 020000000004 ";
    private static final long BASE = 0x0200_0000_0000L;

    private static MacHeader header(String control) {
        return MacHeader.of(hex(control + ADDRESSES + "0600 00000000 bbbbbbbb"));
    }

    private static long address(int number) {
        return number == 0 ? MacAddress.NONE : BASE + number;
    }

    @ParameterizedTest
    @CsvSource({
        "8000,24", "8080,28", "0801,24", "0881,24", "0803,30", "8801,26", "8881,30", "8803,32", "8883,36", "d400,10",
        "c400,10", "b400,16", "9400,16", "7400,16", "0c00,10", "8100,2"
    })
    void theHeaderEndsWhereTheBodyBegins(String control, int size) {
        assertThat(header(control).size()).isEqualTo(size);
    }

    @ParameterizedTest
    @CsvSource({
        "8000,1,2,3,2,1", "0800,1,2,3,2,1", "0801,1,2,1,2,3", "0802,1,2,2,3,1", "0803,1,2,0,4,3", "d400,1,0,0,0,1",
        "b400,1,2,0,2,1", "a400,1,2,1,2,1", "e400,1,2,2,2,1", "7400,1,0,0,0,1", "0c00,1,0,1,0,1", "1c00,0,1,0,1,0",
        "8100,0,0,0,0,0"
    })
    void addressesTakeTheirRolesFromTypeAndDirection(String control, int ra, int ta, int bssid, int from, int to) {
        MacHeader header = header(control);
        assertThat(List.of(
                        header.receiver(), header.transmitter(), header.bssid(), header.source(), header.destination()))
                .containsExactly(address(ra), address(ta), address(bssid), address(from), address(to));
    }

    @Test
    void sequenceFragmentAndTidAreReadWhereTheyExist() {
        assertThat(header("8803").sequence()).isEqualTo(0x123);
        assertThat(header("8803").fragment()).isEqualTo(5);
        assertThat(header("8803").tid()).isEqualTo(6);
        assertThat(header("8801").tid()).isEqualTo(2);
        assertThat(header("0803").tid()).isEqualTo(MacHeader.NONE);
        assertThat(header("b400").sequence()).isEqualTo(MacHeader.NONE);
    }

    @Test
    void bitsThatAreNotFlagsAreNotReadAsFlags() {
        assertThat(header("8808").retry()).isTrue();
        assertThat(header("6409").retry()).isFalse();
        assertThat(header("6409").toDs()).isFalse();
        assertThat(header("1c48").isProtected()).isFalse();
        assertThat(header("8908").retry()).isFalse();
    }

    @Test
    void aBandwidthSignalDoesNotChangeTheTransmitter() {
        byte[] rts = Frames.rts(Frames.AP, Frames.CLIENT | (1L << 40));
        assertThat(MacHeader.of(rts).transmitter()).isEqualTo(Frames.CLIENT);
    }

    @Test
    void aCutHeaderGivesOnlyTheFieldsThatItHolds() {
        for (int size = 0; size <= 26; size++) {
            MacHeader header = MacHeader.of(Frames.qosData(9, 4), 0, size);
            assertThat(header.isWhole()).isEqualTo(size == 26);
            assertThat(header.type()).isEqualTo(size >= 2 ? MacHeader.DATA : MacHeader.NONE);
            assertThat(header.transmitter()).isEqualTo(size >= 16 ? Frames.CLIENT : MacAddress.NONE);
            assertThat(header.sequence()).isEqualTo(size >= 24 ? 9 : MacHeader.NONE);
        }
    }

    @Test
    void everyHeaderByteCountsTowardsIdentityAndNoBodyByteDoes() {
        byte[] frame = Frames.qosData(9, 4);
        for (int at = 0; at < frame.length; at++) {
            byte[] changed = frame.clone();
            changed[at] ^= 0x10;
            boolean inBody = at >= 26;
            assertThat(MacHeader.of(changed).equals(MacHeader.of(frame))).isEqualTo(inBody);
            assertThat(MacHeader.of(changed).fingerprint()
                            == MacHeader.of(frame).fingerprint())
                    .isEqualTo(inBody);
        }
    }
}
