package dingo.sniffer.shell.driver;

import dingo.proto.schedule.Channels;
import dingo.proto.text.Text;
import dingo.sniffer.core.Fault;
import dingo.sniffer.core.Trouble;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns a refusal into its cause and the next thing to try. It goes by words, since error numbers differ on MIPS. */
public final class Errors {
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

    private Errors() {}

    /** For any command that failed on an interface. */
    static Trouble of(String device, List<String> command, Commands.Result result) {
        if (result.exitCode() == Commands.NOT_FOUND) {
            String tool = command.get(0);
            return new Trouble(
                    Fault.MISSING_SOFTWARE, "cannot run " + tool + "; install " + PACKAGES.getOrDefault(tool, "it"));
        }
        return of(device, result.output(), quote(command, result));
    }

    /** For a refusal to tune, given the C library's words for the error. */
    public static Trouble ofTuning(String device, int mhz, String reason) {
        return refusesChannel(reason) ? refused(device, mhz) : of(device, reason, "tuning says " + reason);
    }

    public static Trouble absent(String device) {
        return new Trouble(
                Fault.ABSENT, "there is no interface '" + Text.printable(device) + "'; 'iw dev' lists the Wi-Fi ones");
    }

    public static Trouble noPermission(String device) {
        return new Trouble(
                Fault.NO_PERMISSION,
                "no permission to use " + device + "; run as root, or with CAP_NET_RAW and CAP_NET_ADMIN");
    }

    static Trouble ofTuning(String device, int mhz, List<String> command, Commands.Result result) {
        return refusesChannel(result.output()) ? refused(device, mhz) : of(device, command, result);
    }

    static Trouble refused(String device, int mhz) {
        return new Trouble(
                Fault.CHANNEL_REFUSED,
                device + " refuses channel " + Channels.name(mhz) + ", which is disabled or unknown to it;"
                        + " check the country with 'iw reg get', or leave it out of --channels");
    }

    static Trouble rfkill(String device) {
        return new Trouble(Fault.RFKILL, device + " is blocked by rfkill; run 'rfkill unblock wifi'");
    }

    static Trouble notWifi(String device) {
        return new Trouble(Fault.UNSUPPORTED, device + " is not a Wi-Fi interface; 'iw dev' lists the ones that are");
    }

    static String quote(List<String> command, Commands.Result result) {
        String said = Text.printable(result.output()).strip().replaceAll(" +", " ");
        return "'" + Text.printable(String.join(" ", command)) + "' "
                + (said.isEmpty()
                        ? "exited with " + result.exitCode()
                        : "says " + said.substring(0, Math.min(said.length(), MAX_QUOTED_CHARS)));
    }

    private static Trouble of(String device, String said, String quoted) {
        if (says(said, "no such device", "cannot find device", "can't find device")) return absent(device);
        if (says(said, "not permitted", "permission denied")) return noPermission(device);
        if (says(said, "rf-kill")) return rfkill(device);
        if (says(said, "no wireless extensions")) return notWifi(device);
        if (says(said, "busy")) {
            return new Trouble(
                    Fault.BUSY, device + " is busy (" + quoted + "); take down the other interfaces of its radio");
        }
        if (says(said, "not supported")) {
            return new Trouble(
                    Fault.UNSUPPORTED,
                    device + " cannot monitor (" + quoted + "); look for 'monitor' among the modes in 'iw list'");
        }
        return new Trouble(Fault.FAILED, "on " + device + ", " + quoted + "; see dmesg for the driver's reason");
    }

    private static boolean refusesChannel(String said) {
        return says(said, "invalid argument", "disabled", "not supported");
    }

    private static boolean says(String said, String... phrases) {
        return List.of(phrases).stream().anyMatch(said.toLowerCase(Locale.ROOT)::contains);
    }
}
