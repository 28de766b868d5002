package dingo.sniffer.device.nl80211;

import static dingo.sniffer.RadioAssertions.assertFault;
import static dingo.testing.Octets.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dingo.sniffer.device.Device;
import dingo.sniffer.device.driver.ChannelSpan;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Nl80211Test {
    private static final String ENDS = " 01000000 00000000 ";
    private static final String ACK = "14000000 0200 0000" + ENDS;
    private static final String FAMILY_28 = "1c000000 1000 0000" + ENDS + "01020000 0600 0100 1c000000";

    private final List<byte[]> requests = new ArrayList<>();

    @BeforeEach
    void theBytesHereAreLittleEndian() {
        assumeTrue(ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN));
    }

    @Test
    void aTuneNamesTheInterfaceFrequencyWidthAndCentre() throws Exception {
        radio(FAMILY_28 + ACK + "00000000", ACK + "00000000").tune(new ChannelSpan(5180, 80, 5210, true));
        assertThat(requests)
                .containsExactly(
                        hex("20000000 1000 0500" + ENDS + "03010000 0c00 0200 6e6c3830 32313100"),
                        hex("34000000 1c00 0500" + ENDS + "02010000 0800 0300 07000000 0800 2600 3c140000"
                                + "0800 9f00 03000000 0800 a000 5a140000"));
    }

    @ParameterizedTest
    @CsvSource({
        "eaffffff, CHANNEL_REFUSED",
        "f0ffffff, BUSY",
        "edffffff, ABSENT",
        "ffffffff, NO_PERMISSION",
        "fbffffff, FAILED"
    })
    void anErrorNumberBecomesItsFault(String errno, RadioFault fault) throws Exception {
        Nl80211 radio = radio(FAMILY_28, ACK + errno);
        assertFault(() -> radio.tune(new ChannelSpan(2412, 20, 2412, true)), fault, "wlan0");
    }

    @Test
    void busyTimesAreOfTheChannelsWithBothTimes() throws Exception {
        String counted = "38000000 1c00 0200" + ENDS + "33010000 2400 5480 0800 0100 6c090000"
                + "0c00 0400 e803000001000000 0c00 0500 fa00000000000000";
        String bare = "20000000 1c00 0200" + ENDS + "33010000 0c00 5400 0800 0100 71090000";
        String done = "14000000 0300 0200" + ENDS + "00000000";
        assertThat(radio(FAMILY_28, counted + bare + done).busyTimes())
                .containsExactly(new Device.BusyTime(2412, (1L << 32) + 1000, 250));
        assertThat(radio(FAMILY_28, ACK + "a1ffffff").busyTimes()).isEmpty();
    }

    @Test
    void aKernelWithoutNl80211SuggestsIw() {
        assertThatThrownBy(() -> radio(ACK + "feffffff")).hasMessageContaining("--driver iw");
    }

    private Nl80211 radio(String... datagrams) throws RadioException {
        var answers = new ArrayDeque<>(List.of(datagrams));
        Nl80211.Exchange kernel = request -> {
            requests.add(request);
            var answer = new Netlink.Answer();
            answer.take(hex(answers.remove()));
            return answer;
        };
        return new Nl80211(kernel, "wlan0", 7);
    }
}
