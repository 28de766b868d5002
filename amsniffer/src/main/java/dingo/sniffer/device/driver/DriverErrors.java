package dingo.sniffer.device.driver;

import dingo.runtime.text.Text;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.channel.Channels;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns a refusal into its cause and the next thing to try. It goes by words, since error numbers differ on MIPS. */
public final class DriverErrors {
    private static final int MAX_QUOTED_CHARS = 200;
    private static final Map<String, String> PACKAGES = Map.of(
            "ip",
            "iproute2",
            "iwconfig",
            "wireless-tools",
            "iwlist",
            "wireless-tools",
            "wlanconfig",
            "Madwifi's tools");

    private DriverErrors() {}

    /** For any command that failed on an interface. */
    static RadioException of(String device, List<String> command, CommandRunner.Result result) {
        if (result.exitCode() == CommandRunner.NOT_FOUND) {
            String tool = command.get(0);
            return new RadioException(
                    RadioFault.MISSING_SOFTWARE,
                    "cannot run " + tool + "; install " + PACKAGES.getOrDefault(tool, "it"));
        }
        return of(device, result.output(), quote(command, result));
    }

    /** For a refusal to tune, given the C library's words for the error. */
    public static RadioException ofTuning(String device, int mhz, String reason) {
        return refusesChannel(reason) ? refused(device, mhz) : of(device, reason, "tuning says " + reason);
    }

    public static RadioException absent(String device) {
        return new RadioException(
                RadioFault.ABSENT,
                "there is no interface '" + Text.printable(device) + "'; 'iw dev' lists the Wi-Fi ones");
    }

    public static RadioException noPermission(String device) {
        return new RadioException(
                RadioFault.NO_PERMISSION,
                "no permission to use " + device + "; run as root, or with CAP_NET_RAW and CAP_NET_ADMIN");
    }

    static RadioException ofTuning(String device, int mhz, List<String> command, CommandRunner.Result result) {
        // An iw from before 802.11be answers a width of 320 MHz with its usage.
        return refusesChannel(result.output()) || says(result.output(), "usage:")
                ? refused(device, mhz)
                : of(device, command, result);
    }

    static RadioException refused(String device, int mhz) {
        return new RadioException(
                RadioFault.CHANNEL_REFUSED,
                device + " refuses channel " + Channels.name(mhz) + ", which is disabled or unknown to it;"
                        + " check the country with 'iw reg get', or leave it out of --channels");
    }

    static RadioException rfkill(String device) {
        return new RadioException(RadioFault.RFKILL, device + " is blocked by rfkill; run 'rfkill unblock wifi'");
    }

    static RadioException notWifi(String device) {
        return new RadioException(
                RadioFault.UNSUPPORTED, device + " is not a Wi-Fi interface; 'iw dev' lists the ones that are");
    }

    static String quote(List<String> command, CommandRunner.Result result) {
        String said = Text.printable(result.output()).strip().replaceAll(" +", " ");
        return "'" + Text.printable(String.join(" ", command)) + "' "
                + (said.isEmpty()
                        ? "exited with " + result.exitCode()
                        : "says " + said.substring(0, Math.min(said.length(), MAX_QUOTED_CHARS)));
    }

    private static RadioException of(String device, String said, String quoted) {
        if (says(said, "no such device", "cannot find device", "can't find device")) return absent(device);
        if (says(said, "not permitted", "permission denied")) return noPermission(device);
        if (says(said, "rf-kill")) return rfkill(device);
        if (says(said, "no wireless extensions")) return notWifi(device);
        if (says(said, "busy")) {
            return new RadioException(
                    RadioFault.BUSY, device + " is busy (" + quoted + "); take down the other interfaces of its radio");
        }
        if (says(said, "not supported")) {
            return new RadioException(
                    RadioFault.UNSUPPORTED,
                    device + " cannot monitor (" + quoted + "); look for 'monitor' among the modes in 'iw list'");
        }
        return new RadioException(
                RadioFault.FAILED, "on " + device + ", " + quoted + "; see dmesg for the driver's reason");
    }

    private static boolean refusesChannel(String said) {
        return says(said, "invalid argument", "disabled", "not supported");
    }

    private static boolean says(String said, String... phrases) {
        return List.of(phrases).stream().anyMatch(said.toLowerCase(Locale.ROOT)::contains);
    }
}
