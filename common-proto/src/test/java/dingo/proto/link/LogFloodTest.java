package dingo.proto.link;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dingo.runtime.core.Micros;
import dingo.testing.FakeNetwork;
import dingo.testing.LinkEnds;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class LogFloodTest {
    @Test
    void aFloodOfBadDatagramsCostsOneLineForEachKindEveryTenSeconds() {
        var lines = new ListAppender<ILoggingEvent>();
        var log = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(RefusalLog.class);
        var random = new SplittableRandom(1);
        LinkEnds ends = new LinkEnds(KeyRing.of(Key.generate(Key.Role.FULL, random))).connect();
        byte[] genuine = ends.sentTo(LinkEnds.SERVER).get(1);
        lines.start();
        log.addAppender(lines);
        try {
            for (int i = 0; i < 25_000; i++) {
                byte[] altered = genuine.clone();
                altered[i % altered.length] ^= (byte) random.nextInt(256);
                ends.server.receive(altered, FakeNetwork.address(1 + i), ends.network.nowUs() + i * Micros.MILLISECOND);
            }
        } finally {
            log.detachAppender(lines);
        }
        assertThat(ends.atServer.messages).isEmpty();
        // Malformed, another version, another key and forged, in each of three spans of ten seconds.
        assertThat(lines.list).hasSize(4 * 3);
    }
}
