package dingo.sniffer.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.wifi.frame.FrameReport;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

class MergerClientTest {
    private final SnifferFixture rig = new SnifferFixture(true);

    @Test
    void aFrameReachesTheMergerWithinTwentyMilliseconds() {
        rig.runTo(10);
        rig.hear(1, SnifferFixture.ONE);
        rig.runTo(30);
        assertThat(rig.merger.frames)
                .containsExactly(SnifferFixture.frame(rig.startUs + 10 * SnifferFixture.MS, SnifferFixture.ONE, 0));
        assertThat(rig.merger.recorded).isFalse();
    }

    @Test
    void whatWasHeardWhileTheMergerWasAwayReachesItsSuccessor() {
        rig.runTo(10);
        rig.network.attach(SnifferFixture.MERGER, (datagram, from, nowUs) -> {});
        rig.hear(5000, SnifferFixture.ONE);
        rig.runTo(8000);
        assertThat(rig.sniffer.pending()).isEqualTo(5000);
        rig.merger = rig.serve(SnifferFixture.MERGER, 9);
        rig.runTo(9000);
        assertThat(rig.merger.frames).hasSize(5000).isSortedAccordingTo(Comparator.comparingLong(FrameReport::timeUs));
        assertThat(rig.sniffer.pending()).isZero();
    }

    @Test
    void aFullBacklogDropsAndCounts() {
        rig.hear(300_000, SnifferFixture.ONE);
        assertThat(rig.sniffer.isCongested()).isTrue();
        rig.runTo(3000);
        long dropped = rig.sniffer.status().counters().get("dropped_backlog_full");
        assertThat(dropped).isPositive().isEqualTo(300_000L - rig.merger.frames.size());
    }

    @Test
    void stoppingSaysGoodbyeToBothAndThenNothing() {
        rig.runTo(10);
        rig.sniffer.stop(rig.network.nowUs());
        rig.runTo(3000);
        assertThat(rig.merger.messages).last().isEqualTo(new ControlMessage.Bye());
        assertThat(rig.controller.messages).last().isEqualTo(new ControlMessage.Bye());
    }
}
