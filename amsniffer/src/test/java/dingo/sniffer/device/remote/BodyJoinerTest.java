package dingo.sniffer.device.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.sniffer.decode.FrameHandler;
import dingo.testing.Frames;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import dingo.wifi.radioheader.SkipReason;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BodyJoinerTest implements FrameHandler {
    private final BodyJoiner joiner = new BodyJoiner(this);
    /** Each frame's sequence number and the size of its body. */
    private final List<String> out = new ArrayList<>();

    @Test
    void framesKeepTheirOrderWhicheverCopyComesFirst() {
        joiner.wholeCopy(beacon(2), body(200), 0);
        joiner.frame(beacon(1), body(10), true, 0, 0);
        joiner.frame(beacon(2), body(10), true, 0, 0);
        joiner.frame(beacon(3), body(5), false, 0, 0);
        assertThat(out).isEmpty();
        joiner.wholeCopy(beacon(1), body(100), 0);
        assertThat(out).containsExactly("1:100", "2:200", "3:5");
    }

    @Test
    void aFrameWhoseCopyNeverComesGoesOnCutAndALateCopyIsNoFrame() {
        joiner.frame(beacon(1), body(10), true, 0, 0);
        assertThat(joiner.release(BodyJoiner.WAIT_US - 1)).isTrue();
        assertThat(joiner.release(BodyJoiner.WAIT_US)).isFalse();
        joiner.wholeCopy(beacon(1), body(100), BodyJoiner.WAIT_US);
        assertThat(out).containsExactly("1:10");
        assertThat(joiner.missedInARow()).isEqualTo(1);
    }

    @Override
    public void frame(FrameReport report, FrameBody body, long capturedUs) {
        out.add(report.header().sequence() + ":" + body.toBytes().length);
    }

    @Override
    public void skipped(SkipReason reason) {}

    private static FrameReport beacon(int sequence) {
        return new FrameReport(0, MacHeader.of(Frames.beacon(Frames.AP, sequence)), 300, RadioFacts.NONE);
    }

    private static FrameBody body(int size) {
        return FrameBody.of(beacon(0).header(), new byte[size]);
    }
}
