package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.runtime.shell.Addresses;
import dingo.testbed.shell.ChildProcess;
import dingo.testing.PcapFile;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BadInputTest extends SystemTestBase {
    private static final int FAILURE = 1;
    private static final int USAGE = 2;

    /** Holds a port, so that every address given to a program is this test's own. */
    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"));

    private final String held = "127.0.0.1:" + socket.getLocalPort();

    BadInputTest() throws IOException {}

    @AfterEach
    void closeSocket() {
        socket.close();
    }

    @Test
    void aFileThatIsMissingOrNotWiFiIsNamedInOneLine() throws Exception {
        Path ethernet = new PcapFile(1).add(1, new byte[60]).writeTo(folder.resolve("ethernet.pcap"));
        Path text = Files.writeString(folder.resolve("notes.txt"), "These are notes, and no capture at all.\n");
        assertRefused(replay(folder.resolve("absent.pcap"), held), FAILURE, "absent.pcap", "no such file");
        assertRefused(replay(ethernet, held), FAILURE, "ethernet.pcap", "802.11");
        assertRefused(replay(text, held), FAILURE, "notes.txt", "pcap");
    }

    @Test
    void aWrongFlagIsAUsageError() throws Exception {
        List<ChildProcess> programs = List.of(
                site.start("amsniffer", "--id", "a", "--merger", held, "--wrong"),
                site.start("merger", "--listen", held, "--wrong"),
                site.start("amcontroller", "--merger", held, "--listen", held, "--wrong"),
                site.start("testbed", "demo", "--wrong"));
        for (ChildProcess program : programs) assertRefused(program, USAGE, "--wrong");
    }

    @Test
    void aPortInUseIsNamedInOneLine() throws Exception {
        assertRefused(site.start("merger", "--listen", held), FAILURE, held, "in use");
        assertRefused(site.start("amcontroller", "--merger", held, "--listen", held), FAILURE, held, "in use");
    }

    /** The port is taken, so a daemon that bound before it checked would say "in use" instead. */
    @Test
    void anAddressBeyondLoopbackNeedsAKeyBeforeAnySocketOpens() throws Exception {
        String open = "0.0.0.0:" + socket.getLocalPort();
        List<ChildProcess> programs = List.of(
                site.start("merger", "--listen", open),
                site.start("amcontroller", "--merger", held, "--listen", open),
                replay(endlessBeacons(), open));
        for (ChildProcess program : programs) assertRefused(program, USAGE, open, "--key-file");
    }

    @Test
    void daemonsNoteMalformedDatagramsOnceAndKeepWorking() throws Exception {
        ChildProcess merger = site.startMerger();
        ChildProcess controller = site.startController(merger.address());
        for (ChildProcess daemon : List.of(merger, controller)) {
            for (int size : new int[] {1, 7, 100, 1_400, 9_000}) {
                socket.send(new DatagramPacket(new byte[size], size, daemon.address()));
            }
            daemon.awaitLog("WARN .*" + held);
        }
        ChildProcess subscriber = site.startSubscriber(merger.address(), "--count", 1);
        // A short replay could end before the controller has answered.
        site.startReplay("a", merger.address(), endlessBeacons(), "--speed", 1, "--controller", controller.address());
        controller.awaitLog("Radio a joined");
        assertThat(subscriber.awaitSuccess()).singleElement().asString().contains("\"seq\":1,");
        for (ChildProcess daemon : List.of(controller, merger)) {
            daemon.terminate();
            assertThat(daemon.log()).noneMatch(line -> line.contains("Exception") || line.contains("ERROR"));
            assertThat(daemon.log()).filteredOn(line -> line.contains(held)).hasSize(1);
        }
    }

    private ChildProcess replay(Path file, String merger) throws IOException {
        return site.startReplay("a", Addresses.parse(merger), file);
    }

    private static void assertRefused(ChildProcess program, int exitCode, String... words) throws Exception {
        int exit = program.awaitExit();
        assertThat(program.log()).singleElement().asString().contains(words).doesNotContain("Exception");
        assertThat(exit).isEqualTo(exitCode);
        assertThat(program.output()).isEmpty();
    }
}
