package dingo.sniffer.device.remote;

import static dingo.sniffer.RadioAssertions.assertFault;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.runtime.shell.SystemTime;
import dingo.sniffer.decode.FrameHandler;
import dingo.sniffer.device.Device;
import dingo.sniffer.device.driver.CommandRunner;
import dingo.sniffer.device.driver.DriverSettings;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.testing.Frames;
import dingo.testing.Octets;
import dingo.testing.PcapFile;
import dingo.testing.RadioHeaders;
import dingo.wifi.capture.CaptureReader;
import dingo.wifi.channel.Tuning;
import dingo.wifi.element.Announcement;
import dingo.wifi.element.FrameBody;
import dingo.wifi.frame.FrameReport;
import dingo.wifi.frame.MacHeader;
import dingo.wifi.radioheader.DecodedFrame;
import dingo.wifi.radioheader.SkipReason;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("system")
@Timeout(90)
class RemoteDeviceTest {
    private static final byte[] RADIOTAP = RadioHeaders.radiotap(0, 0, 2437, -50);

    private final BlockingQueue<FrameReport> frames = new LinkedBlockingQueue<>();
    private final List<Long> times = new CopyOnWriteArrayList<>();
    private final List<Integer> widths = new CopyOnWriteArrayList<>();
    private final List<SkipReason> skips = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private LoopbackMonitor monitor;

    @BeforeEach
    void startMonitor(@TempDir Path folder) throws Exception {
        monitor = new LoopbackMonitor(folder.toRealPath());
    }

    @AfterEach
    void stopMonitor() throws Exception {
        threads.shutdownNow();
        monitor.clients().forEach(ProcessHandle::destroyForcibly);
        monitor.stop();
        // JUnit warns of each link that leads out of the folder.
        monitor.shell("rm -r bin");
    }

    @Test
    void framesTunesAndDropsShareOneConnectionAndClosingRestoresTheMonitor() throws Exception {
        new PcapFile(127, ByteOrder.BIG_ENDIAN, PcapFile.MICROS)
                .addCut(5_000_000, Octets.join(RADIOTAP, Frames.qosData(17, 1000)), 100)
                .writeTo(monitor.path("100.pcap"));
        long beforeUs = SystemTime.nowUs();
        Device.Open radio = device("wlan0").open();
        Future<?> reading = read(radio);

        FrameReport frame = frames.take();
        assertThat(frame.header().sequence()).isEqualTo(17);
        assertThat(frame.length()).isEqualTo(1026);
        assertThat(frame.timeUs()).isEqualTo(5_000_000);
        assertThat(times.get(0)).isBetween(beforeUs, SystemTime.nowUs());
        assertThat(radio.channels()).containsExactly(2412, 2437);
        assertFault(() -> radio.tune(Tuning.narrow(2484)), RadioFault.CHANNEL_REFUSED, "iw reg get");
        radio.tune(Tuning.narrow(2437));
        assertThat(monitor.read("calls")).contains("iw|dev|wlan0|set|freq|2437", "--immediate-mode");
        assertThat(monitor.read("mode")).isEqualTo("monitor\n");
        LoopbackMonitor.await(() -> radio.newKernelDrops() == 7);
        assertThat(monitor.clients()).hasSize(1);
        assertThat(monitor.processes()).isNotEmpty();

        radio.close();
        reading.get();
        monitor.awaitRestored("wlan0");
        LoopbackMonitor.await(() -> monitor.clients().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a;>pwned", "$(>pwned)", "`>pwned`", "';>pwned;'", "\";>pwned;\"", "*&|#$nl"})
    void aHostileInterfaceNameStaysOneWord(String name) throws Exception {
        monitor.plugIn(name);
        try (Device.Open radio = device(name).open()) {
            radio.tune(Tuning.narrow(2412));
        }
        monitor.awaitRestored(name);
        assertThat(monitor.read("calls"))
                .contains("tcpdump|-i|" + name + "|-s", "iw|dev|" + name + "|set|type|managed");
        assertThat(monitor.path("pwned")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"busybox", "dash", "bash"})
    void anyWordReachesACommandAsItStandsUnderEachShell(String shell) throws Exception {
        monitor.shell("ln -sf $(command -v " + shell + ") bin/sh");
        SshSession session = SshSession.open(monitor.ssh("key", "known"), Duration.ofSeconds(15), line -> {});
        for (String word :
                List.of("", " a\tb ", "a\n>pwned\n", "\\", "\\'\\", "~", "\u0101\u0102\u0103\u0108", "\r\1")) {
            assertThat(session.run(List.of("printf", "<%s>", word)))
                    .isEqualTo(new CommandRunner.Result(0, "<" + word + ">"));
        }
        assertThat(session.run(List.of("not-installed")).exitCode()).isEqualTo(CommandRunner.NOT_FOUND);
        session.close();
        monitor.awaitRestored("wlan0");
    }

    @Test
    void aLongRadiotapHeaderLengthensTheCutForGood() throws Exception {
        byte[] record = Octets.join(RadioHeaders.radiotap(new byte[142], 0), Frames.qosData(17, 500));
        for (int snap : new int[] {100, 196}) {
            new PcapFile(127).addCut(1, record, snap).writeTo(monitor.path(snap + ".pcap"));
        }
        Device device = device("wlan0");
        for (int connection = 0; connection < 2; connection++) {
            try (Device.Open radio = device.open()) {
                Future<?> reading = read(radio);
                assertThat(frames.take().header()).isEqualTo(MacHeader.of(Frames.qosData(17, 500)));
                assertThat(reading).isNotDone();
            }
            monitor.awaitRestored("wlan0");
        }
        assertThat(skips).hasSize(1);
    }

    @Test
    void aCutBeaconGetsItsBodyFromTheSecondTcpdumpAndGoesOnWithoutIt() throws Exception {
        String elements = "dd64" + "00".repeat(100) + Frames.htOperation(6, 7);
        byte[] joined = Octets.join(RADIOTAP, Frames.beaconWith(Frames.AP, elements));
        byte[] alone = Octets.join(RADIOTAP, Frames.beaconWith(Frames.CLIENT, elements));
        new PcapFile(127).addCut(1, joined, 100).addCut(2, alone, 100).writeTo(monitor.path("100.pcap"));
        new PcapFile(127).addCut(1, joined, joined.length).writeTo(monitor.path("1920.pcap"));
        // The first tcpdump waits for the second, so that the outcome does not depend on which is quicker.
        monitor.write("100.after", "1920.sent");
        try (Device.Open radio = device("wlan0").open()) {
            Future<?> reading = read(radio);
            assertThat(frames.take().header().bssid()).isEqualTo(Frames.AP);
            assertThat(frames.take().header().bssid()).isEqualTo(Frames.CLIENT);
            assertThat(widths).containsExactly(40, 20);
            assertThat(reading).isNotDone();
        }
        monitor.awaitRestored("wlan0");
        assertThat(frames).isEmpty();
        assertThat(monitor.read("command")).hasSizeLessThan(1024);
    }

    @Test
    void theRealTcpdumpsFilterTakesManagementAndEapolButNoOtherPayload() throws Exception {
        byte[] eapol = Octets.join(Octets.hex("aaaa03000000888e"), new byte[100]);
        var file = new PcapFile(127);
        for (byte[] frame : List.of(
                Frames.beaconWith(Frames.AP, "00".repeat(100)),
                Octets.join(Frames.qosData(1, 0), eapol),
                Octets.join(Frames.qosData(2, 0), Octets.hex("aaaa030000000800"), new byte[100]),
                Octets.join(Frames.qosData(Frames.AP, Frames.CLIENT, 0x41, 3, 0), eapol))) {
            byte[] record = Octets.join(RADIOTAP, frame);
            file.addCut(1, record, record.length);
        }
        file.writeTo(monitor.path("all.pcap"));
        monitor.shell("tcpdump -r - -w - '" + Tcpdump.KEPT_BODIES + "' <all.pcap >kept.pcap");
        var sequences = new ArrayList<Integer>();
        try (var reader = CaptureReader.open(monitor.path("kept.pcap"))) {
            for (DecodedFrame frame = reader.next(); frame != null; frame = reader.next()) {
                sequences.add(frame.report().header().sequence());
            }
        }
        assertThat(sequences).containsExactly(0, 1);
    }

    @Test
    void anOldTcpdumpWithPrismHeadersGetsOnlyOptionsThatItKnows() throws Exception {
        monitor.write("help", "tcpdump version 3.9.8\nUsage: tcpdump [-aAdDeflLnNOpqRStuUvxX]\n");
        monitor.write("link", "PRISM_HEADER\n");
        new PcapFile(119)
                .addCut(1, Octets.join(RadioHeaders.prism(0, 6, -70), Frames.qosData(17, 500)), 180)
                .writeTo(monitor.path("180.pcap"));
        try (Device.Open radio = device("wlan0").open()) {
            Future<?> reading = read(radio);
            assertThat(frames.take().header().isWhole()).isTrue();
            assertThat(reading).isNotDone();
        }
        assertThat(monitor.read("calls")).contains("tcpdump|-i|wlan0|-s|180|-U|-w|-\n");
    }

    @Test
    void closingEndsATuneThatHangs() throws Exception {
        Device.Open radio = device("wlan0").open();
        Future<?> tuning = threads.submit(() -> {
            radio.tune(Tuning.narrow(2462));
            return null;
        });
        LoopbackMonitor.await(() -> monitor.read("calls").contains("2462"));
        radio.close();
        assertThatThrownBy(tuning::get).hasCauseInstanceOf(RadioException.class);
        monitor.awaitRestored("wlan0");
    }

    @Test
    void theMonitorCleansUpWhenItsServerDiesAndCanBeOpenedAgain() throws Exception {
        Device device = device("wlan0");
        try (Device.Open radio = device.open()) {
            monitor.stop();
            assertFault(() -> radio.read(sink()), RadioFault.UNREACHABLE, "lost the connection");
            monitor.awaitRestored("wlan0");
        }
        assertFault(device::open, RadioFault.UNREACHABLE, "Connection refused");
        monitor.start();
        try (Device.Open radio = device.open()) {
            assertThat(radio.channels()).isNotEmpty();
        }
    }

    @Test
    void bothEndsGiveUpOnALinkThatFallsSilent() throws Exception {
        var device =
                new RemoteDevice(monitor.ssh("key", "known"), "wlan0", DriverSettings.DETECTED, Duration.ofSeconds(3));
        try (Device.Open radio = device.open()) {
            // With the server's end frozen, the agent sees neither a beat nor an end of file.
            long connection = monitor.processes().stream()
                    .flatMap(process -> process.parent().stream())
                    .filter(parent -> parent.info().command().orElse("").endsWith("dropbear"))
                    .findFirst()
                    .orElseThrow()
                    .pid();
            monitor.shell("kill -STOP " + connection);
            assertFault(() -> radio.read(sink()), RadioFault.UNREACHABLE, "no answer for 4 s");
            monitor.awaitRestored("wlan0");
        }
    }

    @Test
    void anInterfaceThatVanishesEndsTheCapture() throws Exception {
        try (Device.Open radio = device("wlan0").open()) {
            monitor.write("unplugged", "");
            assertFault(() -> radio.read(sink()), RadioFault.ABSENT, "there is no interface 'wlan0'");
        }
        monitor.awaitRestored("wlan0");
    }

    @Test
    void eachFailureToOpenNamesItsCauseAndTheNextThingToTry() throws Exception {
        assertFault(device("key", "empty")::open, RadioFault.UNREACHABLE, "is not known; run 'ssh monitor@127.0.0.1'");
        assertFault(device("key", "changed")::open, RadioFault.UNREACHABLE, "ssh-keygen -R");
        assertFault(device("stranger", "known")::open, RadioFault.UNREACHABLE, "authorized_keys");
        assertFault(device("wlan9")::open, RadioFault.ABSENT, "at monitor@127.0.0.1, there is no interface 'wlan9'");
        monitor.write("no-iw", "");
        assertFault(device("wlan0")::open, RadioFault.MISSING_SOFTWARE, "cannot run iw");
        Files.delete(monitor.path("no-iw"));
        monitor.write("no-tcpdump", "");
        assertFault(device("wlan0")::open, RadioFault.MISSING_SOFTWARE, "install tcpdump-mini");
        monitor.awaitRestored("wlan0");
    }

    private Device device(String name) {
        return new RemoteDevice(monitor.ssh("key", "known"), name, DriverSettings.DETECTED);
    }

    private Device device(String key, String knownHosts) {
        return new RemoteDevice(monitor.ssh(key, knownHosts), "wlan0", DriverSettings.DETECTED);
    }

    private Future<?> read(Device.Open radio) {
        return threads.submit(() -> {
            radio.read(sink());
            return null;
        });
    }

    private FrameHandler sink() {
        return new FrameHandler() {
            @Override
            public void frame(FrameReport report, FrameBody body, long capturedUs) {
                times.add(capturedUs);
                Announcement announcement = body.announcement(report);
                if (announcement != null) widths.add(announcement.widthMhz());
                frames.add(report);
            }

            @Override
            public void skipped(SkipReason reason) {
                skips.add(reason);
            }
        };
    }
}
