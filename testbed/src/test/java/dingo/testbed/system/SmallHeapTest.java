package dingo.testbed.system;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.testbed.shell.ChildProcess;
import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.PcapFile;
import dingo.testing.PcapngFile;
import dingo.testing.Samples;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every command here has a heap of 64 MB. */
class SmallHeapTest extends SystemTestBase {
    private static final byte[] PREAMBLE = new PcapngFile().addInterface(105).toBytes();

    @BeforeEach
    void limitHeap() {
        site.limitHeap(64);
    }

    @Test
    void aBlockThatClaimsFourGigabytesIsRefused() throws Exception {
        assertCaptureRefused(
                Octets.little()
                        .put(PREAMBLE)
                        .ints(4, 6, 0xffff_fff0L)
                        .put(new byte[64])
                        .toBytes(),
                "claims 4294967280 bytes");
    }

    @Test
    void aGzipBombIsRefused() throws Exception {
        byte[] filler =
                Octets.gzip(new PcapngFile().addBlock(0xbad, new byte[4 << 20]).toBytes());
        byte[] bomb = Octets.join(Collections.nCopies(1000, filler).toArray(byte[][]::new));
        assertCaptureRefused(Octets.join(Octets.gzip(PREAMBLE), bomb), "with no 802.11 frame");
    }

    @Test
    void aVastNumberOfInterfacesIsRefused() throws Exception {
        assertCaptureRefused(interfaces(100_000), "more interfaces than the limit");
        assertRefused(
                "too many for this heap",
                "merger",
                "rank",
                Files.write(folder.resolve("many.pcapng"), interfaces(999)));
    }

    @Test
    void aHugeOrDeepSurveyIsRefused() throws Exception {
        assertRefused("larger than the limit", "amcontroller", "plan", file(" ".repeat(33 << 20)));
        assertRefused("too large for this heap", "amcontroller", "plan", file(" ".repeat(30 << 20)));
        assertRefused("too large for this heap", "amcontroller", "plan", file("[" + "{},".repeat(1_000_000) + "1]"));
        assertRefused("nests too deeply", "amcontroller", "plan", file("[".repeat(100_000)));
    }

    @Test
    void aHugeOrDeepConfigurationIsRefused() throws Exception {
        assertRefused("larger than the limit", "merger", "--config", file("a = [" + "1,".repeat(500_000) + "]"));
        assertRefused("not a setting", "merger", "--config", file("a = [" + "1,".repeat(65_000) + "]"));
        assertRefused("more than 8192 lines", "merger", "--config", file("=\n".repeat(60_000)));
        assertRefused("nests too deeply", "amcontroller", "--config", file("a = " + "[".repeat(100_000)));
        assertRefused("too deep", "amsniffer", "--config", file("a = " + "[']',".repeat(20_000)));
    }

    @Test
    void tracesLargerThanTheHeapAreMerged() throws Exception {
        var trace = new PcapFile(105);
        for (int i = 0; i < 200_000; i++) trace.add(Samples.START_US + 500L * i, Frames.qosData(i % 4096, 200));
        Path first = trace.writeTo(folder.resolve("a.pcap"));
        Path second = Files.copy(first, folder.resolve("b.pcap"));
        ChildProcess merge = site.start("merger", "merge", "-o", folder.resolve("air.pcapng"), first, second);
        assertThat(merge.awaitExit()).isZero();
        assertThat(merge.log()).anyMatch(line -> line.replace(",", "").endsWith("wrote 200000 frames."));
    }

    private static byte[] interfaces(int count) {
        var file = new PcapngFile();
        for (int i = 0; i < count; i++) file.addInterface(105);
        return file.toBytes();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("input"), text);
    }

    private void assertCaptureRefused(byte[] bytes, String cause) throws Exception {
        Path file = Files.write(folder.resolve("capture"), bytes);
        assertRefused(cause, "merger", "merge", "-o", folder.resolve("air.pcapng"), file);
        assertRefused(cause, "merger", "rank", file);
        assertRefused(cause, "amcontroller", "diagnose", file);
        try (var merger = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            assertRefused(
                    cause, "amsniffer", "--id", "a", "--merger", "127.0.0.1:" + merger.getLocalPort(), "--read", file);
        }
    }

    private void assertRefused(String cause, String script, Object... arguments) throws Exception {
        ChildProcess program = site.start(script, arguments);
        assertThat(program.awaitExit()).as("%s", program.log()).isIn(1, 2);
        // A sniffer that takes seconds to reach the fault also remarks that its merger is silent.
        assertThat(program.log())
                .filteredOn(line -> !line.contains("has no answer from the merger"))
                .singleElement()
                .asString()
                .contains(cause)
                .doesNotContain("Exception");
        assertThat(program.output()).isEmpty();
    }
}
