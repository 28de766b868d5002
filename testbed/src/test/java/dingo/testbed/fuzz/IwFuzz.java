package dingo.testbed.fuzz;

import dingo.sniffer.device.driver.CommandRunner;
import dingo.sniffer.device.driver.DriverSettings;
import dingo.sniffer.device.driver.MonitorInterface;
import dingo.sniffer.device.driver.UndoCommands;
import dingo.sniffer.health.RadioException;
import dingo.wifi.channel.Tuning;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** {@code | driver u8 | text ... |}: a made-up machine on which every radio tool prints the text. Nothing is run. */
public final class IwFuzz {
    private static final List<DriverSettings> DRIVERS = List.of(
            new DriverSettings(DriverSettings.Kind.IW, List.of()),
            new DriverSettings(DriverSettings.Kind.IWCONFIG, List.of()),
            new DriverSettings(DriverSettings.Kind.MADWIFI, List.of()));
    private static final String IW = """
            phy#0
            \tInterface wlan0
            \t\ttype %s
            \t\tchannel 36 (5180 MHz), width: 80 MHz, center1: 5210 MHz
            Not connected.
            \t\t\t* 2412 MHz [1] (20.0 dBm)
            \t\t\t* 2484 MHz [14] (disabled)
            \t\t\t* 5180.0 MHz [36] (23.0 dBm) (no IR)
            \t\t\t* 5200 MHz [40] (23.0 dBm)
            """;
    private static final String IWLIST = """
            ath0
                      Mode:%s  Frequency:2.412 GHz  Access Point: Not-Associated
                      Channel 01 : 2.412 GHz
                      Channel 36 : 5.18 GHz
            command failed: Device or resource busy (-16)
            """;

    private IwFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) throws InterruptedException {
        if (input.length == 0) return;
        String text = new String(input, 1, input.length - 1, StandardCharsets.UTF_8);
        boolean tuningFails = input[0] < 0;
        CommandRunner machine = command -> switch (command.get(0)) {
            case "cat" -> new CommandRunner.Result(0, command.get(1).endsWith("flags") ? "0x1003" : "phy0");
            case "ls" -> new CommandRunner.Result(0, "wlan0");
            case "pidof" -> new CommandRunner.Result(1, "");
            default -> new CommandRunner.Result(tuningFails && command.contains("freq") ? 1 : 0, text);
        };
        try {
            MonitorInterface monitorInterface =
                    DRIVERS.get((input[0] & 0x7f) % DRIVERS.size()).prepare(machine, "wlan0", new UndoCommands());
            int previous = 0;
            for (int mhz : monitorInterface.channels()) {
                Target.require(mhz > previous && mhz >= 2400 && mhz <= 7125, "channels are Wi-Fi's, ascending");
                previous = mhz;
                monitorInterface.tune(Tuning.narrow(mhz));
            }
            monitorInterface.diagnose();
        } catch (RadioException trouble) {
            Target.require(trouble.getMessage().lines().count() == 1, "a trouble is one line");
        }
    }

    static List<byte[]> seeds() {
        var seeds = new ArrayList<byte[]>();
        for (int failing : new int[] {0, 0x80}) {
            for (String type : List.of("managed", "monitor", "AP")) seeds.add(seed(failing, IW.formatted(type)));
            for (String mode : List.of("Managed", "Monitor")) {
                seeds.add(seed(failing | 1, IWLIST.formatted(mode)));
                seeds.add(seed(failing | 2, IWLIST.formatted(mode)));
            }
        }
        return seeds;
    }

    private static byte[] seed(int driver, String text) {
        return ((char) driver + text).getBytes(StandardCharsets.ISO_8859_1);
    }
}
