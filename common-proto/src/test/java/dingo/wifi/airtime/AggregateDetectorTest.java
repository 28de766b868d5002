package dingo.wifi.airtime;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testing.Frames;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.Modulation;
import dingo.wifi.frame.RadioFacts;
import org.junit.jupiter.api.Test;

class AggregateDetectorTest {
    private static final Modulation VHT = new Modulation(Modulation.Phy.VHT, 7, 2, 80, 800, 0);
    private static final int UNFLAGGED = -2;

    private static FrameReport frame(long atUs, long tsftUs, int sequence, int reference, Modulation modulation) {
        var facts = reference == UNFLAGGED
                ? new RadioFacts(tsftUs, 5180, -50, -95, modulation, 0)
                : new RadioFacts(tsftUs, 5180, -50, -95, modulation, RadioFacts.AGGREGATED, reference);
        return new FrameReport(atUs, MacHeader.of(Frames.qosData(sequence, 0)), 1500, facts);
    }

    private static boolean joins(FrameReport... frames) {
        var detector = new AggregateDetector();
        boolean last = false;
        for (FrameReport frame : frames) last = detector.continues(frame);
        return last;
    }

    @Test
    void theDriversReferenceDecidesWithinOnePpdusTime() {
        assertThat(joins(frame(0, 0, 9, 1, VHT), frame(3000, 0, 2, 1, VHT))).isTrue();
        assertThat(joins(frame(0, 0, 1, 1, VHT), frame(20, 0, 2, 2, VHT))).isFalse();
        assertThat(joins(frame(0, 0, 1, 0, VHT), frame(6000, 0, 2, 0, VHT))).isFalse();
    }

    @Test
    void withNoFieldSubframesShareATsftOrLeaveNoRoomForABlockAck() {
        assertThat(joins(frame(0, 77, 4095, UNFLAGGED, VHT), frame(900, 77, 3, UNFLAGGED, VHT)))
                .isTrue();
        assertThat(joins(frame(0, 0, 1, UNFLAGGED, VHT), frame(125, 0, 2, UNFLAGGED, VHT)))
                .isTrue();
        assertThat(joins(frame(0, 0, 1, UNFLAGGED, VHT), frame(200, 0, 2, UNFLAGGED, VHT)))
                .isFalse();
    }

    @Test
    void aRetryALegacyFrameAndAFrameThatAFlaggingDriverLeftUnflaggedStandAlone() {
        Modulation legacy = Modulation.legacy(108, false);
        assertThat(joins(frame(0, 0, 1, UNFLAGGED, VHT), frame(2, 0, 1, UNFLAGGED, VHT)))
                .isFalse();
        assertThat(joins(frame(0, 0, 1, UNFLAGGED, legacy), frame(2, 0, 2, UNFLAGGED, legacy)))
                .isFalse();
        assertThat(joins(frame(0, 0, 1, 5, VHT), frame(2, 0, 2, UNFLAGGED, VHT), frame(4, 0, 3, UNFLAGGED, VHT)))
                .isFalse();
    }
}
