package dingo.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.schedule.Slot;
import dingo.runtime.core.Micros;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import dingo.testing.FakeNetwork;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("system")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AmcontrollerTest {
    private static final InetSocketAddress ANY_PORT = FakeNetwork.address(0);

    private static Process start(InetSocketAddress listen, InetSocketAddress merger) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Amcontroller.class.getName(),
                        "--http",
                        "127.0.0.1:0",
                        "--listen",
                        Addresses.format(listen),
                        "--merger",
                        Addresses.format(merger))
                .start();
    }

    private static String lineAfter(String start, BufferedReader log) {
        String line =
                log.lines().filter(text -> text.contains(start)).findFirst().orElseThrow();
        return line.substring(line.indexOf(start) + start.length());
    }

    @Test
    void aSnifferGetsAScheduleWithNoMergerAndSigtermExitsCleanly() throws Exception {
        try (var loop = new EventLoop("sniffer")) {
            Process daemon = start(ANY_PORT, loop.bind(ANY_PORT).address());
            try {
                InetSocketAddress address = Addresses.parse(lineAfter("Listening on ", daemon.errorReader()));
                var sniffer = new Sniffer(loop, address);
                assertThat(sniffer.assigned.get().slots()).containsExactly(new Slot(2412, 550), new Slot(2437, 550));
                assertThat(lineAfter("Planned zone ", daemon.errorReader())).startsWith("default: radios 1");
                daemon.toHandle().destroy();
                assertThat(daemon.waitFor()).isZero();
            } finally {
                daemon.destroyForcibly();
            }
        }
    }

    @Test
    void aPortInUseGetsOneLine() throws Exception {
        try (var loop = new EventLoop("squatter")) {
            InetSocketAddress taken = loop.bind(ANY_PORT).address();
            Process daemon = start(taken, taken);
            try {
                assertThat(daemon.errorReader().lines())
                        .singleElement()
                        .asString()
                        .contains("cannot listen on");
                assertThat(daemon.waitFor()).isOne();
            } finally {
                daemon.destroyForcibly();
            }
        }
    }

    private static final class Sniffer implements Link.Listener {
        final CompletableFuture<ControlMessage.Assign> assigned = new CompletableFuture<>();
        private final ClientLink link;
        private long beatAtUs;

        Sniffer(EventLoop loop, InetSocketAddress controller) {
            UdpSocket socket = loop.socketFor(controller);
            link = new ClientLink(Identity.of("a"), KeyRing.NONE, new SecureRandom(), controller, socket, this);
            socket.deliverTo(link);
            loop.start(this::beat);
        }

        private long beat(long nowUs) {
            if (nowUs >= beatAtUs) {
                link.send(new ControlMessage.Status(List.of(2412, 2437), 0, "ok", "", 0, Map.of()));
                beatAtUs = nowUs + 200 * Micros.MILLISECOND;
            }
            return beatAtUs;
        }

        @Override
        public void control(ControlMessage message, long nowUs) {
            if (message instanceof ControlMessage.Ping ping) link.send(new ControlMessage.Pong(ping.sentUs(), nowUs));
            if (message instanceof ControlMessage.Assign assign) assigned.complete(assign);
        }
    }
}
