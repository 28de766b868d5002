package dingo.sniffer;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.KeyRing;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.shell.Addresses;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.UdpSocket;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.radioheader.LinkTypes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real amsniffer processes, sending to a merger's stand-in on loopback. */
@Tag("system")
class AmsnifferTest {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final EventLoop loop = new EventLoop("merger");
    private final UdpSocket socket = loop.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    private final FakeServer merger = new FakeServer(KeyRing.NONE, 1, socket);
    private Process process;

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        if (process != null) process.destroyForcibly();
        loop.close();
    }

    @Test
    void aReplayLargerThanEveryBufferLosesNothingOnALossyLink() throws Exception {
        var random = new SplittableRandom(1);
        serve((datagram, from, nowUs) -> {
            if (random.nextInt(200) > 0) merger.receive(datagram, from, nowUs);
        });
        start("--read", file(capture(400_000)));
        assertThat(exitCode()).isZero();
        assertThat(errors()).last().isEqualTo("amsniffer: 400000 frames sent");
        long[] times = loop.call(
                nowUs -> merger.frames.stream().mapToLong(FrameReport::timeUs).toArray());
        assertThat(times).isEqualTo(LongStream.range(0, 400_000).toArray());
    }

    @Test
    void aCutFileIsSentAsFarAsItGoesAndTheDamageNamed() throws Exception {
        serve(merger);
        byte[] whole = capture(10);
        start("--read", file(Arrays.copyOf(whole, whole.length - 3)), "--speed", "0.001");
        assertThat(exitCode()).isZero();
        assertThat(errors()).last().asString().contains("9 frames sent", "cut short");
    }

    @Test
    void sigtermOnAnOpenPipeSaysGoodbyeAndSucceeds() throws Exception {
        serve(merger);
        start("--read", "-");
        process.getOutputStream().write(capture(3));
        process.getOutputStream().flush();
        // A stopping sniffer waits only briefly for acknowledgements, so they must have reached it already.
        assertThat(loop.await(() -> heartbeatShowsAcknowledged(3), PATIENCE)).isTrue();
        // Process.destroy would also close the pipe.
        process.toHandle().destroy();
        assertThat(exitCode()).isZero();
        assertThat(errors()).last().isEqualTo("amsniffer: 3 frames sent");
        assertThat(loop.await(() -> merger.messages.contains(new ControlMessage.Bye()), PATIENCE))
                .isTrue();
    }

    @Test
    void aFileReplayGivesUpOnASilentMerger() throws Exception {
        start("--read", file(capture(3)));
        assertThat(exitCode()).isEqualTo(1);
        assertThat(errors()).last().asString().contains("no answer from the merger", "3 not acknowledged");
    }

    @Test
    void aMissingFileGetsOneLine() throws Exception {
        start("--read", folder.resolve("absent").toString());
        assertThat(exitCode()).isEqualTo(1);
        assertThat(errors()).singleElement().asString().contains("no such file");
    }

    /** A pcap of bare ACKs, one each microsecond from time 0. */
    private static byte[] capture(int frames) {
        var file = new PcapFile(LinkTypes.BARE);
        for (int i = 0; i < frames; i++) file.add(i, Frames.ack(i));
        return file.toBytes();
    }

    private boolean heartbeatShowsAcknowledged(long frames) {
        return merger.all(ControlMessage.Status.class).stream()
                .anyMatch(status -> status.counters().getOrDefault("frames_acknowledged", 0L) == frames);
    }

    private String file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("capture.pcap"), bytes).toString();
    }

    private void serve(DatagramReceiver receiver) {
        loop.start(merger);
        socket.deliverTo(receiver);
    }

    private void start(String... flags) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var command = new ArrayList<>(List.of(java, "-Xmx48m", "--enable-native-access=ALL-UNNAMED"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Amsniffer.class.getName()));
        command.addAll(List.of("--id", "am01", "--merger", Addresses.format(socket.address())));
        command.addAll(List.of(flags));
        process = new ProcessBuilder(command)
                .redirectError(folder.resolve("errors").toFile())
                .start();
    }

    private int exitCode() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        return process.exitValue();
    }

    private List<String> errors() throws IOException {
        return Files.readAllLines(folder.resolve("errors"));
    }
}
