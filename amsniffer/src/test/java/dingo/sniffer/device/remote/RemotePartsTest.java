package dingo.sniffer.device.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.runtime.core.Micros;
import dingo.sniffer.decode.SnapLength;
import dingo.sniffer.decode.TcpdumpStream;
import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.PcapFile;
import dingo.testing.RadioHeaders;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemotePartsTest {
    private static final long NOW_US = 1_800_000_000 * Micros.SECOND;

    @ParameterizedTest
    @ValueSource(strings = {"-oProxyCommand=x", "root@-oProxyCommand=x", "", "a b", "root@$(x)", "a\nb"})
    void aDestinationThatSshCouldMisreadIsRefused(String destination) {
        assertThatThrownBy(() -> new SshTarget(destination, List.of()))
                .hasMessageStartingWith("--remote takes USER@HOST");
    }

    @Test
    void theUsersOptionsOverrideTheDefaultsButNeverBatchMode() {
        List<String> command =
                new SshTarget("root@fe80::1%eth0", List.of("ConnectTimeout=3", "-F my file")).command("x");
        assertThat(command)
                .containsSubsequence("BatchMode=yes", "ConnectTimeout=3", "-Fmy file", "ConnectTimeout=15")
                .endsWith("--", "root@fe80::1%eth0", "x");
        assertThatThrownBy(() -> new SshTarget("root@ap", List.of("elsewhere"))).hasMessageContaining("Port=2222");
    }

    @Test
    void aQueueOnTheWayDoesNotMoveTheTimeOfCapture() {
        var clock = new MonitorClock();
        assertThat(clock.capturedUs(1_000, NOW_US)).isEqualTo(NOW_US);
        assertThat(clock.capturedUs(2_000, NOW_US + 900_000)).isEqualTo(NOW_US + 1_000);
    }

    @Test
    void aClockThatIsSetEitherWayIsFollowedAtOnce() {
        var clock = new MonitorClock();
        assertThat(clock.capturedUs(5_000_000, NOW_US)).isEqualTo(NOW_US);
        assertThat(clock.capturedUs(NOW_US + 77, NOW_US + 10)).isEqualTo(NOW_US + 10);
        assertThat(clock.capturedUs(1_000, NOW_US + 20)).isEqualTo(NOW_US + 20);
    }

    @Test
    void aSlowClockFallsBehindByNoMoreThanItLosesInTwoWindows() {
        var clock = new MonitorClock();
        for (long second = 0; second < 3600; second++) {
            long arrivedUs = NOW_US + second * Micros.SECOND;
            assertThat(clock.capturedUs(second * 999_900, arrivedUs)).isBetween(arrivedUs - 2_000, arrivedUs);
        }
    }

    @Test
    void aCutIsLengthenedOnlyIfItTookPartOfAHeader() {
        assertThat(neededWithRadiotapOf(74)).isZero();
        assertThat(neededWithRadiotapOf(75)).isEqualTo(96 + 36);
        assertThat(neededWithRadiotapOf(300)).isEqualTo(320 + 36);
        assertThat(neededWithRadiotapOf(2000)).isZero();
    }

    @Test
    void statisticsAreAskedOnlyOfATcpdumpThatSurvivesTheQuestion() {
        assertThat(List.of("4.99.2", "4.99.10", "5.0"))
                .allMatch(version -> Tcpdump.givesStatistics("tcpdump version " + version));
        assertThat(List.of("4.99.1", "4.9.3", "3.9.8", "unknown"))
                .noneMatch(version -> Tcpdump.givesStatistics("tcpdump version " + version));
    }

    @Test
    void dropsAreCountedOnceAcrossAWrapAndARestart() {
        var tcpdump = new Tcpdump();
        tcpdump.heard("4294967295 packets dropped by kernel");
        assertThat(tcpdump.newKernelDrops()).isEqualTo(4_294_967_295L);
        tcpdump.heard("2 packets dropped by kernel");
        tcpdump.heard("tcpdump: listening on mon0, link-type IEEE802_11_RADIO (802.11)");
        tcpdump.heard("1 packet dropped by kernel");
        assertThat(tcpdump.newKernelDrops()).isEqualTo(4);
    }

    @Test
    void textInTheMiddleOfTheFramesIsDamage() throws IOException {
        byte[] text = "Broadcast message from root".getBytes(StandardCharsets.UTF_8);
        byte[] file = new PcapFile(105).add(7, Frames.ack(Frames.AP)).toBytes();
        var dump = new TcpdumpStream(new ByteArrayInputStream(Octets.join(text, file, text)));
        assertThat(dump.next()).isTrue();
        assertThat(dump.timeUs).isEqualTo(7);
        assertThatThrownBy(dump::next).hasMessageContaining("a record claims");
    }

    private static int neededWithRadiotapOf(int bytes) {
        byte[] record = Octets.join(RadioHeaders.radiotap(new byte[bytes - 8], 0), Frames.qosData(1, 500));
        return SnapLength.neededFor(127, record, SnapLength.USUAL_BYTES, record.length);
    }
}
