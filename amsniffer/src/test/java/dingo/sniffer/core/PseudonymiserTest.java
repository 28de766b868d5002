package dingo.sniffer.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.link.Key;
import dingo.sniffer.report.Pseudonymiser;
import dingo.testing.Frames;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PseudonymiserTest {
    private static final long PHONE = 0x3c22_fb11_2233L;
    private static final long ROUTER = 0x001a_1e44_5566L;

    private static MacHeader disguised(long keySeed, byte[] frame) {
        var report = new FrameReport(0, MacHeader.of(frame), frame.length, RadioFacts.NONE);
        return new Pseudonymiser(Key.generate(Key.Role.FULL, new SplittableRandom(keySeed)))
                .apply(report)
                .header();
    }

    @Test
    void aStationHasOneStandInWhereverItAppearsAndAnotherUnderAnotherKey() {
        MacHeader data = disguised(1, Frames.qosData(ROUTER, PHONE, Frames.TO_DS, 77, 10));
        assertThat(data.transmitter())
                .isNotEqualTo(PHONE)
                .isNotEqualTo(data.receiver())
                .matches(MacAddress::isStation);
        assertThat(data.sequence()).isEqualTo(77);
        assertThat(disguised(1, Frames.ack(PHONE)).receiver()).isEqualTo(data.transmitter());
        assertThat(disguised(1, Frames.rts(ROUTER, PHONE | 1L << 40)).transmitter())
                .isEqualTo(data.transmitter());
        assertThat(disguised(2, Frames.ack(PHONE)).receiver()).isNotEqualTo(data.transmitter());
    }

    @Test
    void broadcastStaysAndOtherGroupsStayGroups() {
        assertThat(disguised(1, Frames.beacon(ROUTER, 1)).receiver()).isEqualTo(MacAddress.BROADCAST);
        long solicitedNode = 0x3333_ff11_2233L;
        assertThat(disguised(1, Frames.qosData(solicitedNode, ROUTER, Frames.FROM_DS, 1, 0))
                        .receiver())
                .isNotEqualTo(solicitedNode)
                .matches(address -> !MacAddress.isStation(address));
    }

    @Test
    void noHalfOfAnAddressIsLeftInAnyKindOfHeaderCutAnywhere() {
        for (int kind = 0; kind < 64; kind++) {
            for (int flags = 0; flags < 4; flags++) {
                byte[] frame = new byte[36];
                frame[0] = (byte) (kind << 2);
                frame[1] = (byte) flags;
                MacHeader blank = MacHeader.of(frame);
                boolean wrapper = blank.type() == MacHeader.CONTROL && blank.subtype() == 7;
                int[] places = wrapper
                        ? new int[] {4}
                        : blank.size() >= 30 ? new int[] {4, 10, 16, 24} : new int[] {4, 10, 16};
                for (int at : places) System.arraycopy(HexFormat.of().parseHex("3c22fb112233"), 0, frame, at, 6);
                for (int size = 2; size <= frame.length; size++) {
                    assertThat(disguised(1, Arrays.copyOf(frame, size)).toString())
                            .doesNotContain("3c22fb", "112233");
                }
            }
        }
    }
}
