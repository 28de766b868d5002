package dingo.sniffer.device.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dingo.sniffer.decode.TcpdumpStream;
import dingo.testing.Frames;
import dingo.testing.Garbled;
import dingo.testing.PcapFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StreamCorruptedException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReplyPropertiesTest {
    @Property(seed = "1")
    void aDamagedDumpGivesOnlyBytesThatCameOrIsNamedAsCorrupt(@ForAll long seed) throws IOException {
        byte[] bytes = Garbled.bytes(
                seed,
                new PcapFile(105).add(1, Frames.ack(1)).add(2, Frames.ack(2)).toBytes());
        var dump = new TcpdumpStream(new ByteArrayInputStream(bytes));
        int taken = 0;
        try {
            while (dump.next()) taken += 16 + dump.captured;
        } catch (StreamCorruptedException e) {
            assertThat(e).hasMessageStartingWith("a record claims");
        }
        assertThat(taken).isBetween(0, bytes.length);
    }

    @Property(seed = "2")
    void whateverTheMonitorSaysIsQuotedOnOneLineAndCountsNoNegativeDrops(@ForAll long seed) {
        String said = Garbled.text(
                seed,
                "4294967295 packets dropped by kernel\n",
                "tcpdump: listening on a, link-type PRISM\n",
                "tcpdump version 4.99.2\n");
        var tcpdump = new Tcpdump();
        tcpdump.heard(said);
        assertThat(tcpdump.newKernelDrops()).isNotNegative();
        assertThat(!Tcpdump.givesStatistics(said) || said.contains("version")).isTrue();
        var stderr = new StderrTail();
        stderr.add(said);
        assertThat(stderr.lastLine()).doesNotContainPattern("\\p{Cc}");
    }
}
