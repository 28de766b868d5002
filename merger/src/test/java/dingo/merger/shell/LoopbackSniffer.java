package dingo.merger.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamSender;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.runtime.shell.UdpSocket;
import dingo.testing.LinkEnds;
import dingo.testing.Samples;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Reports sample frames to a real daemon, as the radio am03. */
final class LoopbackSniffer implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(100);

    private final EventLoop loop = new EventLoop("sniffer");

    /** Returns once the merger has acknowledged them. */
    void report(InetSocketAddress merger, KeyRing keys, int frames) {
        UdpSocket socket = loop.socketFor(merger);
        var inbox = new LinkEnds.Inbox();
        var link = new ClientLink(Identity.of("am03"), keys, new SecureRandom(), merger, socket, inbox);
        var stream = new StreamSender(link, Link.REPORTS, 100, true);
        inbox.onData = payload -> stream.acknowledge(payload, SystemTime.nowUs());
        socket.deliverTo(link);
        loop.start(stream);
        loop.execute(nowUs -> {
            var codec = new ReportCodec(stream);
            for (int i = 0; i < frames; i++) codec.write(Samples.report(i), nowUs);
        });
        await(() -> stream.acknowledged() == frames);
    }

    void await(BooleanSupplier condition) {
        await(condition, PATIENCE);
    }

    void await(BooleanSupplier condition, Duration limit) {
        assertThat(loop.await(condition, limit)).isTrue();
    }

    @Override
    public void close() {
        loop.close();
    }
}
