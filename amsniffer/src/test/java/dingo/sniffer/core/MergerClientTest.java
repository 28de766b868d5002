package dingo.sniffer.core;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.wifi.frame.FrameReport;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

class MergerClientTest {
    private final SnifferFixture fixture = new SnifferFixture(true);

    @Test
    void aFrameReachesTheMergerWithinTwentyMilliseconds() {
        fixture.runTo(10);
        fixture.hear(1, SnifferFixture.ONE);
        fixture.runTo(30);
        assertThat(fixture.merger.frames)
                .containsExactly(SnifferFixture.frame(fixture.startUs + 10 * SnifferFixture.MS, SnifferFixture.ONE, 0));
        assertThat(fixture.merger.recorded).isFalse();
    }

    @Test
    void whatWasHeardWhileTheMergerWasAwayReachesItsSuccessor() {
        fixture.runTo(10);
        fixture.network.attach(SnifferFixture.MERGER, (datagram, from, nowUs) -> {});
        fixture.hear(5000, SnifferFixture.ONE);
        fixture.runTo(8000);
        assertThat(fixture.sniffer.pending()).isEqualTo(5000);
        fixture.merger = fixture.serve(SnifferFixture.MERGER, 9);
        fixture.runTo(9000);
        assertThat(fixture.merger.frames)
                .hasSize(5000)
                .isSortedAccordingTo(Comparator.comparingLong(FrameReport::timeUs));
        assertThat(fixture.sniffer.pending()).isZero();
    }

    @Test
    void aFullBacklogDropsAndCounts() {
        fixture.hear(300_000, SnifferFixture.ONE);
        assertThat(fixture.sniffer.isCongested()).isTrue();
        fixture.runTo(3000);
        long dropped = fixture.sniffer.status().counters().get("dropped_backlog_full");
        assertThat(dropped).isPositive().isEqualTo(300_000L - fixture.merger.frames.size());
    }

    @Test
    void stoppingSaysGoodbyeToBothAndThenNothing() {
        fixture.runTo(10);
        fixture.sniffer.stop(fixture.network.nowUs());
        fixture.runTo(3000);
        assertThat(fixture.merger.messages).last().isEqualTo(new ControlMessage.Bye());
        assertThat(fixture.controller.messages).last().isEqualTo(new ControlMessage.Bye());
    }
}
