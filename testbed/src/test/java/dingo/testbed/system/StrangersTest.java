package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dingo.testbed.shell.Await;
import dingo.testbed.shell.ChildProcess;
import dingo.testing.Frames;
import dingo.testing.PcapFile;
import dingo.testing.Samples;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Keys and stand-ins, through real processes. */
class StrangersTest extends SystemTestBase {
    private static final int BEACONS = 1200;
    private static final int DEAUTHS = 200;

    /** Twelve seconds of beacons, with a flood in them. */
    private Path capture() throws IOException {
        var pcap = new PcapFile(105);
        for (int i = 1; i <= BEACONS; i++) {
            pcap.add(Samples.START_US + i * 10_000L, Frames.beacon(Frames.AP, i));
            if (i <= DEAUTHS) {
                pcap.add(
                        Samples.START_US + i * 10_000L + 5000,
                        Frames.management(12, Frames.CLIENT, Frames.AP, Frames.AP, 2000 + i));
            }
        }
        return pcap.writeTo(folder.resolve("air.pcap"));
    }

    private static void feed(OutputStream air, byte[] capture, int quarter) throws IOException {
        air.write(Arrays.copyOfRange(capture, capture.length * quarter / 4, capture.length * (quarter + 1) / 4));
        air.flush();
    }

    private static void replace(Path file, List<String> keys) throws IOException {
        Files.move(Files.write(file.resolveSibling("next"), keys), file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Test
    void keysRotateUnderARunningStreamWithNoFrameLostOrRepeatedAndReachNoLog() throws Exception {
        Path serverKeys = site.keyFile();
        Path clientKeys = Files.copy(serverKeys, folder.resolve("client.key"));
        String old = Files.readString(serverKeys).strip();
        String next = site.start("merger", "keygen").awaitSuccess().get(0);
        ChildProcess merger = site.startMerger("--key-file", serverKeys);
        ChildProcess subscriber =
                site.startSubscriber(merger.address(), "--key-file", clientKeys, "--count", BEACONS + DEAUTHS);
        ChildProcess sniffer = site.startReplay("am01", merger.address(), "-", "--key-file", clientKeys, "--speed", 1);

        // The capture is fed a quarter at a time, so that the stream outlasts the rotation on any machine.
        byte[] capture = Files.readAllBytes(capture());
        try (OutputStream air = sniffer.input()) {
            feed(air, capture, 0);
            merger.awaitLog("am01 joined");
            replace(serverKeys, List.of(old, next));
            merger.awaitLog("Now using the keys");
            feed(air, capture, 1);
            replace(clientKeys, List.of(next));
            sniffer.awaitLog("Now using the keys");
            subscriber.awaitLog("Now using the keys");
            feed(air, capture, 2);
            replace(serverKeys, List.of(next));
            Await.until(
                    "the merger has dropped the old key",
                    () -> merger.log().stream()
                                    .filter(line -> line.contains("Now using the keys"))
                                    .count()
                            == 2);
            feed(air, capture, 3);
        }

        assertThat(sniffer.awaitExit()).isZero();
        assertThat(subscriber.awaitExit()).isZero();
        assertThat(subscriber.output()).hasSize(BEACONS + DEAUTHS).doesNotHaveDuplicates();
        merger.terminate();
        for (ChildProcess each : List.of(merger, subscriber, sniffer)) {
            assertThat(String.join("\n", each.log())).doesNotContain(old.split(":")[1], next.split(":")[1], "anew");
        }
    }

    @Test
    void pseudonymisedRadiosStillMergeAndTheFloodIsStillFound() throws Exception {
        Path key = site.keyFile();
        Path capture = capture();
        Path recording = folder.resolve("air.pcapng");
        // The long hold lets the two replays meet, however slowly their processes start.
        ChildProcess merger = site.startMerger("--key-file", key, "--hold", "5m", "--write", recording);
        for (String id : List.of("am01", "am02")) {
            site.startReplay(id, merger.address(), capture, "--key-file", key, "--pseudonymise")
                    .awaitSuccess();
        }
        merger.terminate();

        assertThat(String.join("\n", merger.log()))
                .contains("frames=" + (BEACONS + DEAUTHS), "duplicates=" + (BEACONS + DEAUTHS));
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(recording)))
                .doesNotContain("020000000001", "020000000002");
        ChildProcess diagnose = site.start("amcontroller", "diagnose", "--json", recording);
        assertThat(diagnose.awaitExit()).isZero();
        assertThat(new ObjectMapper()
                        .readTree(diagnose.output().get(0))
                        .path("findings")
                        .findValuesAsText("kind"))
                .containsExactly("deauth-flood");
    }
}
