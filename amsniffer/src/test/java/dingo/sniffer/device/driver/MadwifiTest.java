package dingo.sniffer.device.driver;

import static dingo.sniffer.RadioAssertions.assertFault;
import static org.assertj.core.api.Assertions.assertThat;

import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.channel.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MadwifiTest {
    private static final String LISTING = """
            ath1      255 channels in total; available frequencies :
                      Channel 01 : 2.412 GHz
                      Channel 06 : 2.437 GHz
                      Channel 52 : 5.26 GHz
                      Current Frequency:2.462 GHz (Channel 11)
            """;

    private final UndoCommands undo = new UndoCommands();
    private final FakeMachine machine = new FakeMachine()
            .has("wifi0", true)
            .has("ath0", false)
            .says("ls -1 /proc/sys/dev/wifi0/", "acktimeout\ndiversity\n")
            .says("ls -1 /proc/sys/net/", "ath0\ncore\nipv4\n")
            .says("cat /proc/sys/net/ath0/%parent", "wifi0\n")
            .says("iwconfig ath0", status("Master"))
            .says("wlanconfig ath create wlandev wifi0 wlanmode monitor", "ath1\n")
            .says("iwlist ath0 channel", LISTING)
            .says("iwlist ath1 channel", LISTING);

    @ParameterizedTest
    @ValueSource(strings = {"wifi0", "ath0"})
    void aMonitorIsMadeOnTheRadioAndDestroyedAfterwards(String named) throws Exception {
        MonitorInterface radio = prepare(named);
        assertThat(radio.captureInterface()).isEqualTo("ath1");
        assertThat(radio.channels()).containsExactly(2412, 2437, 5260);
        radio.tune(Tuning.narrow(5260));
        undo.run(machine);
        assertThat(machine.changes)
                .containsExactly(
                        "ip link set dev ath1 up",
                        "iwconfig ath1 freq 5260M",
                        "ip link set dev ath1 down",
                        "wlanconfig ath1 destroy");
    }

    @Test
    void aMonitorThatIsThereIsUsedAndKept() throws Exception {
        machine.has("ath0", true).says("iwconfig ath0", status("Monitor"));
        assertThat(prepare("wifi0").captureInterface()).isEqualTo("ath0");
        undo.run(machine);
        assertThat(machine.changes).containsExactly("iwconfig ath0 freq 2462M");
    }

    @Test
    void aRadioThatServesIsLeftAlone() {
        machine.has("ath0", true);
        assertFault(() -> prepare("wifi0"), RadioFault.BUSY, "ath0 is up on wifi0 (mode Master)");
        assertThat(undo.commands()).isEmpty();
    }

    @Test
    void aRadarChannelAndAnUnlistedOneAreRefusedAlone() throws Exception {
        MonitorInterface radio = prepare("wifi0");
        machine.fails("iwconfig ath1 freq 5260M", 250, "    SET failed on device ath1 ; Device or resource busy.");
        assertFault(() -> radio.tune(Tuning.narrow(5260)), RadioFault.CHANNEL_REFUSED, "radar");
        assertFault(() -> radio.tune(Tuning.narrow(2484)), RadioFault.CHANNEL_REFUSED, "channel 14");
    }

    @Test
    void aListCutShortByTheKernelDoesNotHideHigherChannels() throws Exception {
        machine.says("iwlist ath1 channel", LISTING + "          Channel 56 : 5.28 GHz\n".repeat(29));
        MonitorInterface radio = prepare("wifi0");
        assertThat(radio.channels()).isEmpty();
        radio.tune(Tuning.narrow(5745));
        assertThat(machine.changes).endsWith("iwconfig ath1 freq 5745M");
        assertFault(() -> radio.tune(Tuning.narrow(2484)), RadioFault.CHANNEL_REFUSED, "channel 14");
    }

    private MonitorInterface prepare(String device) throws RadioException, InterruptedException {
        return DriverSettings.DETECTED.prepare(machine, device, undo);
    }

    private static String status(String mode) {
        return "ath0      IEEE 802.11g  ESSID:\"a Mode:Monitor\"\n          Mode:" + mode
                + "  Frequency:2.462 GHz  Access Point: Not-Associated\n";
    }
}
