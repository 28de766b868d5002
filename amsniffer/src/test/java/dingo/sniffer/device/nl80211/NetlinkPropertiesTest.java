package dingo.sniffer.device.nl80211;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.sniffer.health.RadioException;
import dingo.testing.Garbled;
import dingo.testing.Octets;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NetlinkPropertiesTest {
    private static final byte[] FAMILY =
            new Netlink.Request(16, 1, 0).put(1, 28).toBytes();
    private static final byte[] SURVEY = new Netlink.Request(28, 51, 0)
            .put(84, Octets.join(attribute(1, 4, 2412), attribute(4, 8, 100), attribute(5, 8, 40)))
            .toBytes();

    @Property(seed = "1", tries = 3000)
    void aDamagedReplyGivesNoMoreThanWasSentOrATrouble(@ForAll long seed) throws RadioException {
        assertThat(radio(FAMILY, SURVEY).busyTimes()).hasSize(1);
        try {
            Nl80211 radio = seed % 2 == 0
                    ? radio(Garbled.bytes(seed, FAMILY), SURVEY)
                    : radio(FAMILY, Garbled.bytes(seed, SURVEY));
            assertThat(radio.busyTimes()).hasSizeLessThan(2);
        } catch (RadioException error) {
            assertThat(error).hasMessageStartingWith("cannot");
        }
    }

    private static Nl80211 radio(byte[]... replies) throws RadioException {
        var left = new ArrayDeque<>(List.of(replies));
        return new Nl80211(
                request -> {
                    var answer = new Netlink.Answer();
                    answer.take(left.remove());
                    return answer;
                },
                "wlan0",
                3);
    }

    private static byte[] attribute(int type, int width, long value) {
        return new Octets(ByteOrder.nativeOrder())
                .ints(2, 4 + width, type)
                .ints(width, value)
                .toBytes();
    }
}
