package dingo.sniffer.device.driver;

import static dingo.sniffer.RadioAssertions.assertFault;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.channel.Tuning;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Mac80211Test {
    private static final String PHY = """
            Wiphy phy0
            \tBand 1:
            \t\tBitrates (non-HT):
            \t\t\t* 1.0 Mbps
            \t\tFrequencies:
            \t\t\t* 2412 MHz [1] (20.0 dBm)
            \t\t\t* 2467.0 MHz [12] (20.0 dBm) (no IR)
            \t\t\t* 2484 MHz [14] (disabled)
            \t\t\t* 5180 MHz [36] (23.0 dBm)
            \t\t\t* 5200 MHz [40] (23.0 dBm)
            \t\t\t* 5220 MHz [44] (23.0 dBm)
            \t\t\t* 5240 MHz [48] (23.0 dBm)
            \t\t\t* 5260 MHz [52] (20.0 dBm) (no IR, radar detection)
            \t\t\t* 5955 MHz [1] (12.0 dBm) (no IR)
            \t\t\t* 5860 MHz [172] (23.0 dBm)
            \t\t\t* 902 MHz [1] (30.0 dBm)
            \t\t\t* 58320 MHz [1] (40.0 dBm)
            """;
    private static final String INVALID = "command failed: Invalid argument (-22)";

    private final UndoCommands undo = new UndoCommands();
    private final FakeMachine machine = new FakeMachine()
            .has("wlan0", true)
            .says("cat /sys/class/net/wlan0/phy80211/name", "phy0\n")
            .says("cat /sys/class/net/wlan0/ifindex", "3\n")
            .says("iw dev", interfaces("managed", ""))
            .says("iw dev wlan0 link", "Not connected.\n")
            .says("iw phy phy0 info", PHY);

    @Test
    void theChannelsAreThoseOfThreeBandsThatAreNotDisabled() throws Exception {
        assertThat(prepare().channels()).containsExactly(2412, 2467, 5180, 5200, 5220, 5240, 5260, 5955);
    }

    @Test
    void aManagedInterfaceBecomesAMonitorAndIsPutBackOnce() throws Exception {
        prepare();
        assertThat(undo.run(machine)).isEmpty();
        undo.run(machine);
        assertThat(machine.changes)
                .containsExactly(
                        "ip link set dev wlan0 down",
                        "iw dev wlan0 set type monitor",
                        "ip link set dev wlan0 up",
                        "ip link set dev wlan0 down",
                        "iw dev wlan0 set type managed",
                        "ip link set dev wlan0 up");
    }

    @Test
    void anInterruptSkipsNoStepOfTheUndo() throws Exception {
        prepare();
        machine.changes.clear();
        var interrupted = new AtomicBoolean(true);
        undo.run(command -> {
            if (interrupted.getAndSet(false)) throw new InterruptedException();
            return machine.run(command);
        });
        assertThat(machine.changes).hasSize(3).startsWith("ip link set dev wlan0 down");
    }

    @Test
    void aPreparedInterfaceOnlyGetsItsChannelBack() throws Exception {
        machine.says("iw dev", interfaces("monitor\n\t\tchannel 40 (5200 MHz), width: 40 MHz, center1: 5190 MHz", ""));
        prepare();
        undo.run(machine);
        assertThat(machine.changes).containsExactly("iw dev wlan0 set freq 5200 HT40-");
    }

    @Test
    void aFailureHalfWayLeavesOnlyWhatWasDoneToUndo() {
        machine.fails("iw dev wlan0 set type monitor", 161, "command failed: Not supported (-122)");
        assertFault(() -> prepare(), RadioFault.UNSUPPORTED, "cannot monitor");
        assertThat(undo.commands()).containsExactly(List.of("ip", "link", "set", "dev", "wlan0", "up"));
    }

    @Test
    void anAssociatedInterfaceIsLeftAlone() {
        machine.says("iw dev wlan0 link", "Connected to 02:00:00:00:00:01 (on wlan0)\n");
        assertUntouched(RadioFault.BUSY, "associated");
    }

    @Test
    void anAccessPointIsLeftAlone() {
        machine.says("iw dev", interfaces("AP", ""));
        assertUntouched(RadioFault.BUSY, "serves as AP");
    }

    @Test
    void anotherInterfaceOfTheRadioHoldsItOnlyWhileUp() throws Exception {
        machine.says("iw dev", interfaces("monitor", "\tInterface sta0\n\t\ttype managed\n"));
        machine.has("sta0", true);
        assertUntouched(RadioFault.BUSY, "sta0 is up on the same radio");
        machine.has("sta0", false);
        assertThat(prepare().captureInterface()).isEqualTo("wlan0");
    }

    @Test
    void networkManagerIsNamedOnlyWhileItRuns() throws Exception {
        machine.says("cat /run/NetworkManager/devices/3", "[device]\nmanaged=true\n");
        machine.says("pidof NetworkManager", "70\n").says("pidof wpa_supplicant", "71\n");
        assertUntouched(RadioFault.BUSY, "nmcli device set wlan0 managed no");
        machine.fails("pidof NetworkManager", 1, "");
        assertThat(prepare().name()).isEqualTo("iw");
    }

    @Test
    void aSupplicantIsNamedOnlyForItsOwnInterface() throws Exception {
        machine.says("pidof wpa_supplicant", "71 72\n");
        machine.says("cat /proc/72/cmdline", "wpa_supplicant\0-i\0wlan0\0-c\0sta.conf");
        assertUntouched(RadioFault.BUSY, "wpa_supplicant holds wlan0");
        machine.says("cat /proc/72/cmdline", "wpa_supplicant\0-iwlan01");
        assertThat(prepare().name()).isEqualTo("iw");
    }

    @ParameterizedTest
    @CsvSource({"soft, rfkill unblock", "hard, switch"})
    void aBlockedRadioSaysWhatUnblocksIt(String block, String advice) {
        machine.says("ls -1 /sys/class/net/wlan0/phy80211/", "name\nrfkill4\n");
        machine.says("cat /sys/class/net/wlan0/phy80211/rfkill4/" + block, "1\n");
        assertUntouched(RadioFault.RFKILL, advice);
    }

    @Test
    void aMissingToolIsNamed() {
        machine.fails("iw dev", CommandRunner.NOT_FOUND, "sh: iw: not found");
        assertUntouched(RadioFault.MISSING_SOFTWARE, "cannot run iw");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wlan9", "", "-h", "../net/wlan0", "a b"})
    void aNameThatIsNoInterfaceReachesNoTool(String name) {
        if (!name.equals("wlan9")) machine.has(name, true);
        assertFault(() -> DriverSettings.DETECTED.prepare(machine, name, undo), RadioFault.ABSENT, "no interface");
    }

    @Test
    void aWiredInterfaceIsNotWifi() {
        machine.has("eth0", true);
        assertFault(
                () -> DriverSettings.DETECTED.prepare(machine, "eth0", undo), RadioFault.UNSUPPORTED, "not a Wi-Fi");
    }

    @ParameterizedTest
    @CsvSource({
        "Invalid argument (-22), CHANNEL_REFUSED",
        "Operation not permitted (-1), NO_PERMISSION",
        "Resource busy (-16), BUSY",
        "No such device (-19), ABSENT",
        "Input/output error (-5), FAILED"
    })
    void aRefusalToTuneBecomesItsFault(String said, RadioFault fault) throws Exception {
        MonitorInterface radio = prepare();
        machine.fails("iw dev wlan0 set freq 2412 HT20", 1, "command failed: " + said);
        machine.fails("iw dev wlan0 set freq 2412", 1, "command failed: " + said);
        assertFault(() -> radio.tune(Tuning.narrow(2412)), fault, "wlan0");
    }

    @Test
    void iwGetsEachWidthInItsOwnSpellingAndARadioWithoutHtIsAskedOnce() throws Exception {
        MonitorInterface radio = prepare();
        machine.changes.clear();
        machine.fails("iw dev wlan0 set freq 2412 HT20", 234, INVALID);
        radio.tune(Tuning.narrow(2412));
        machine.fails("iw dev wlan0 set freq 2412 HT20", 1, "asked twice");
        for (Tuning tuning :
                List.of(Tuning.of(5180, 80), Tuning.of(5200, 40), Tuning.narrow(5260), Tuning.narrow(2412))) {
            radio.tune(tuning);
        }
        assertThat(machine.changes)
                .map(line -> line.replace("iw dev wlan0 set freq ", ""))
                .containsExactly("2412", "5180 80 5210", "5200 HT40-", "5260 HT20", "2412");
        machine.fails("iw dev wlan0 set freq 5955 320 6105", 1, "Usage:\tiw [options] dev <devname> set freq");
        assertFault(() -> radio.tune(Tuning.of(5955, 320)), RadioFault.CHANNEL_REFUSED, "refuses");
    }

    @ParameterizedTest
    @CsvSource({
        "HT20, 20",
        "HT20/HT40, 40",
        "VHT Capabilities (0x338001b2): Supported Channel Width: neither 160 nor 80+80, 80",
        "VHT Capabilities (0x039071f6): Supported Channel Width: 160 MHz, 160",
        "HE40/HE80/5GHz HE160/5GHz, 160",
        "320MHz in 6GHz Supported, 320"
    })
    void theCapabilitiesGiveTheWidestWidth(String capabilities, int widestMhz) throws Exception {
        machine.says("iw phy phy0 info", PHY + capabilities);
        assertThat(prepare().widestMhz()).isEqualTo(widestMhz);
    }

    @Test
    void aCommandThatTakesAWidthCanTuneEveryWidth() throws Exception {
        var driver = new DriverSettings(DriverSettings.Kind.AUTO, DriverSettings.words("tune {mhz} {width} {center}"));
        MonitorInterface radio = driver.prepare(machine, "wlan0", undo);
        radio.tune(Tuning.of(5180, 80));
        radio.tune(Tuning.narrow(2437));
        assertThat(radio.widestMhz()).isEqualTo(320);
        assertThat(machine.changes).endsWith("tune 5180 80 5210", "tune 2437 20 2437");
    }

    @Test
    void theUsersCommandGetsItsFieldsAndKeepsItsWords() throws Exception {
        List<String> words = DriverSettings.words(" '/opt/my tool' \"{interface};x\" {channel}@{mhz} ''");
        assertThat(words).containsExactly("/opt/my tool", "{interface};x", "{channel}@{mhz}", "");
        MonitorInterface radio = new DriverSettings(DriverSettings.Kind.AUTO, words).prepare(machine, "wlan0", undo);
        radio.tune(Tuning.narrow(6135));
        assertThat(machine.changes).endsWith("/opt/my tool wlan0;x 37@6135 ");
        machine.fails("/opt/my tool wlan0;x 1@2412 ", 3, "no\nluck");
        assertFault(() -> radio.tune(Tuning.narrow(2412)), RadioFault.CHANNEL_REFUSED, "says no luck");
        assertThatThrownBy(() -> DriverSettings.words("tune '{mhz}")).hasMessageContaining("not closed");
    }

    @Test
    void theUsersCommandMayDriveARadioOfNoKnownDriverFamily() throws Exception {
        var driver = new DriverSettings(DriverSettings.Kind.AUTO, List.of("tune", "{mhz}"));
        machine.has("raw0", true);
        assertFault(() -> driver.prepare(machine, "raw0", undo), RadioFault.UNSUPPORTED, "not a Wi-Fi");
        machine.says("cat /sys/class/net/raw0/type", "803\n");
        driver.prepare(machine, "raw0", undo).tune(Tuning.narrow(2412));
        assertThat(machine.changes).containsExactly("tune 2412");
    }

    private void assertUntouched(RadioFault fault, String words) {
        assertFault(() -> prepare(), fault, words);
        assertThat(machine.changes).isEmpty();
    }

    private MonitorInterface prepare() throws RadioException, InterruptedException {
        return new DriverSettings(DriverSettings.Kind.AUTO, List.of()).prepare(machine, "wlan0", undo);
    }

    private static String interfaces(String type, String siblings) {
        return "phy#1\n\tInterface wlan1\n\t\ttype AP\nphy#0\n" + siblings
                + "\tInterface wlan0\n\t\tifindex 3\n\t\tssid type AP\n\t\ttype " + type
                + "\n\tUnnamed/non-netdev interface\n\t\ttype P2P-device\n";
    }
}
