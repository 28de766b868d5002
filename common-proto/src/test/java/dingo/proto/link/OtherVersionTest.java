package dingo.proto.link;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.testing.LinkEnds;
import org.junit.jupiter.api.Test;

class OtherVersionTest {
    @Test
    void bothEndsNameTheCauseAndNeitherReadsTheOther() {
        var ends = new LinkEnds(KeyRing.NONE);
        ends.network.fault(datagram -> {
            datagram.bytes()[2] = 2;
            return false;
        });
        ends.client.send(new ControlMessage.Subscribe(""));
        ends.settle();
        assertThat(ends.server.counters().get(LinkCounter.REFUSED_VERSION)).isOne();
        assertThat(ends.client.counters().get(LinkCounter.REFUSED_VERSION)).isOne();
        assertThat(ends.peers).isEmpty();
        assertThat(ends.sentTo(LinkEnds.CLIENT))
                .singleElement()
                .satisfies(notice -> assertThat(notice).hasSize(3));
    }

    @Test
    void aNoticeIsNeverAnswered() {
        var ends = new LinkEnds(KeyRing.NONE);
        ends.server.receive(new byte[] {'d', 'g', 2}, LinkEnds.CLIENT, 0);
        assertThat(ends.network.sent()).isEmpty();
    }
}
