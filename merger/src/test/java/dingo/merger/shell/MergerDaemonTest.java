package dingo.merger.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.error.Failure;
import dingo.merger.Merger;
import dingo.merger.core.MergerCore;
import dingo.proto.link.Key;
import dingo.proto.link.KeyRing;
import dingo.runtime.shell.Addresses;
import dingo.testing.FakeNetwork;
import dingo.testing.Samples;
import dingo.testing.Tshark;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("system")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MergerDaemonTest {
    private static final InetSocketAddress ANY_PORT = FakeNetwork.address(0);
    private static final int FRAMES = 100;

    @TempDir
    Path folder;

    private final LoopbackSniffer sniffer = new LoopbackSniffer();
    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void stop() {
        processes.forEach(Process::destroyForcibly);
        sniffer.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePythonExamplePrintsEveryFrameAndOutlivesAMerger(boolean keyed) throws IOException {
        Key full = Key.generate(Key.Role.FULL, new Random(1));
        Key reader = Key.generate(Key.Role.READ, new Random(2));
        KeyRing keys = keyed ? KeyRing.of(full, reader) : KeyRing.NONE;
        InetSocketAddress address;
        BufferedReader lines;
        try (var daemon = new MergerDaemon(ANY_PORT, keys)) {
            address = daemon.address();
            var command = new ArrayList<>(
                    List.of("/usr/bin/python3", "../docs/examples/subscribe.py", Addresses.format(address)));
            Path keyFile =
                    Files.writeString(folder.resolve("key"), reader.spelling() + "\r\n", StandardCharsets.UTF_16);
            if (keyed) command.addAll(List.of("--key-file", keyFile.toString()));
            lines = start(List.of(piped(command)));
            expectFromPython(daemon, keys, lines);
        }
        try (var daemon = new MergerDaemon(address, keys)) {
            expectFromPython(daemon, keys, lines);
        }
    }

    @Test
    void tsharkReadsTheStreamFromAPipeWhileItFlows() throws IOException {
        try (var daemon = new MergerDaemon(ANY_PORT, KeyRing.NONE)) {
            BufferedReader lines = start(List.of(
                    merger("subscribe", Addresses.format(daemon.address()), "-o", "-"),
                    piped(List.of(
                            "tshark", "-l", "-n", "-r", "-", "-T", "fields", "-e", "wlan.seq", "-e", "wlan.ta"))));
            awaitSubscriber(daemon);
            sniffer.report(daemon.address(), KeyRing.NONE, FRAMES);
            for (int i = 0; i < FRAMES; i++) assertThat(lines.readLine()).isEqualTo(i + "\t02:00:00:00:00:02");
        }
    }

    @Test
    void theDaemonForwardsEachFrameAndRecordsItBeforeStopping() throws IOException, InterruptedException {
        Path file = folder.resolve("air.pcapng");
        try (var target = new DatagramSocket(ANY_PORT)) {
            target.setSoTimeout(60_000);
            BufferedReader log = start(List.of(merger(
                            "--listen",
                            "127.0.0.1:0",
                            "--write",
                            file.toString(),
                            "--forward",
                            "127.0.0.1:" + target.getLocalPort())
                    .redirectErrorStream(true)));
            String listening = log.lines()
                    .filter(line -> line.contains("Listening on"))
                    .findFirst()
                    .orElseThrow();
            sniffer.report(Addresses.parse(listening.replaceFirst(".* ", "")), KeyRing.NONE, FRAMES);
            for (int i = 0; i < FRAMES; i++) {
                var packet = new DatagramPacket(new byte[2000], 2000);
                target.receive(packet);
                assertThat(new String(packet.getData(), 0, packet.getLength(), StandardCharsets.UTF_8))
                        .startsWith("{")
                        .contains("\"seq\":" + i + ",")
                        .endsWith("}\n")
                        .hasLineCount(1);
            }
        }
        processes.get(0).toHandle().destroy();
        assertThat(processes.get(0).waitFor()).isZero();
        assertThat(Tshark.frames(file)).hasSize(FRAMES);
    }

    @Test
    void aPortInUseIsNamed() {
        try (var daemon = new MergerDaemon(ANY_PORT, KeyRing.NONE)) {
            assertThatThrownBy(() -> new MergerDaemon(daemon.address(), KeyRing.NONE))
                    .isInstanceOf(Failure.class)
                    .hasMessageStartingWith("cannot listen on " + Addresses.format(daemon.address()));
        }
    }

    private void expectFromPython(MergerDaemon daemon, KeyRing keys, BufferedReader lines) throws IOException {
        awaitSubscriber(daemon);
        sniffer.report(daemon.address(), keys, FRAMES);
        for (int i = 0; i < FRAMES; i++) {
            assertThat(lines.readLine())
                    .contains(
                            "\"header\": \""
                                    + HexFormat.of()
                                            .formatHex(
                                                    Samples.report(i).header().toBytes()),
                            "\"length\": 1500",
                            "[{\"radio\": \"am03\", \"mhz\": 2412, \"dbm\": -61}]");
        }
        sniffer.await(() -> daemon.ask(MergerCore::isDrained));
    }

    private void awaitSubscriber(MergerDaemon daemon) {
        sniffer.await(() -> daemon.ask(MergerCore::subscriberCount) == 1);
    }

    private static ProcessBuilder merger(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var command =
                new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path"), Merger.class.getName()));
        command.addAll(List.of(arguments));
        return piped(command);
    }

    private static ProcessBuilder piped(List<String> command) {
        return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    private BufferedReader start(List<ProcessBuilder> pipeline) throws IOException {
        processes.addAll(ProcessBuilder.startPipeline(pipeline));
        return processes.get(processes.size() - 1).inputReader(StandardCharsets.UTF_8);
    }
}
