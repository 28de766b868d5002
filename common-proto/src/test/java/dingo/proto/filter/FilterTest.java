package dingo.proto.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.testing.Frames;
import dingo.testing.Samples;
import dingo.wifi.frame.FrameKinds;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.MergedFrame;
import dingo.wifi.frame.Receiver;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterTest {
    private static final MergedFrame FRAME =
            Samples.merged(0, List.of(new Receiver("am03", 2412, -61, -95), new Receiver("east wing", 2437, -80, -95)));

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ' '; true
            type=data; true
            type=2; true
            TYPE == Beacon, QoS-Data; true
            type=mgmt,ctrl,null; false
            type!=data; false
            addr=02:00:00:00:00:02; true
            addr=02:00:00:00:00:03; false
            ra=02:00:00:00:00:02; false
            ta=02:00:00:00:00:02 and bssid=02:00:00:00:00:01; true
            channel=4-6; true
            channel=11; false
            radio="east wing"; true
            radio!=am03; false
            type=data radio=am04; false
            type=ack radio=am04 or channel=2412; true
            """)
    void aFilterPicksWhatItSays(String text, boolean picked) {
        assertThat(Filter.parse(text).test(FRAME)).isEqualTo(picked);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            beacon; not KEY=VALUE
            colour=red; not a filter key
            type=bacon; not a frame type
            radio=am03,; lacks a value
            type=ack or; a term on each side
            addr=02:00; 02:00
            """)
    void aBadFilterNamesItsFault(String text, String fault) {
        assertThatThrownBy(() -> Filter.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(fault);
    }

    @Test
    void aKindIsNamedByItsSubtypeOrElseItsType() {
        assertThat(FrameKinds.name(FRAME.header())).isEqualTo("qos-data");
        assertThat(FrameKinds.name(MacHeader.of(Frames.start(1, 14, 0, Frames.AP))))
                .isEqualTo("control");
        assertThat(FrameKinds.name(MacHeader.of(new byte[] {3, 0}))).isEqualTo("unreadable");
    }
}
