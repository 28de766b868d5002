package dingo.proto.events;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacAddress;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.frame.RadioFacts;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EventMeterTest {
    private final EventMeter meter = new EventMeter();
    private long nowUs;

    private void hear(byte[] frame) {
        MacHeader header = MacHeader.of(frame);
        var report = new FrameReport(nowUs += 1000, header, frame.length, RadioFacts.NONE);
        meter.add(report, FrameBody.of(header, frame, header.size(), frame.length - header.size()), 2412);
    }

    private void answer(long client, int status) {
        hear(Octets.little()
                .put(Frames.management(1, client, Frames.AP, Frames.AP, 1))
                .ints(2, 0x11, status)
                .toBytes());
    }

    @Test
    void attemptsBeyondAReportsRoomAreCountedAndFailuresGoFirst() {
        for (int i = 0; i < JoinTracker.MAX_REPORTED; i++) answer(Frames.CLIENT + 1 + i, 0);
        answer(Frames.CLIENT, 17);
        List<ControlMessage.Join> joins = meter.report().joins();
        assertThat(joins)
                .hasSize(JoinTracker.MAX_REPORTED)
                .first()
                .extracting("outcome", "code")
                .containsExactly("refused", 17);
        assertThat(meter.overflows()).isEqualTo(1);
    }

    @Test
    void aPeriodThatNobodyAskedForKeepsItsJoinsAndNotItsCounts() {
        answer(Frames.CLIENT, 17);
        for (int i = 0; i < 2000; i++) hear(Frames.management(12, MacAddress.BROADCAST, Frames.AP, Frames.AP, i));
        meter.skip();
        ControlMessage.Events events = meter.report();
        assertThat(events.joins()).hasSize(1);
        assertThat(events.attacks()).isEmpty();
    }

    @Test
    void randomAndCutBodiesGiveOnlyAttemptsOfTheirOwnPair() {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            byte[] body = new byte[random.nextInt(12)];
            for (int at = 0; at < body.length; at++) {
                body[at] = (byte) (random.nextBoolean() ? 0 : random.nextInt(5) * (at == 7 ? 50 : 1));
            }
            boolean up = random.nextBoolean();
            long from = up ? Frames.CLIENT : Frames.AP;
            long to = up ? Frames.AP : Frames.CLIENT;
            byte[] start = random.nextBoolean()
                    ? Frames.management(random.nextInt(16), to, from, Frames.AP, i % 4096)
                    : Octets.join(
                            Frames.qosData(to, from, up ? Frames.TO_DS : Frames.FROM_DS, i % 4096, 0),
                            Octets.hex("aaaa03000000888e"));
            hear(Octets.join(start, body));
        }
        assertThat(meter.report().joins())
                .isNotEmpty()
                .allMatch(join -> join.client().equals(MacAddress.format(Frames.CLIENT)));
    }
}
