package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the program that manages an interface, and would take it back from us. */
final class InterfaceManagers {
    private InterfaceManagers() {}

    /** NetworkManager comes first, since it starts wpa_supplicant again. */
    static void requireNone(NetDevice netDevice, String wanted) throws RadioException, InterruptedException {
        String name = netDevice.name();
        if (isManagedByNetworkManager(netDevice)) {
            throw busy(wanted, "NetworkManager manages " + name, "run 'nmcli device set " + name + " managed no'");
        }
        if (isHeldBySupplicant(netDevice)) {
            throw busy(wanted, "wpa_supplicant holds " + name, "stop it there, or use another radio");
        }
    }

    static RadioException inUse(String wanted, String user, String how) {
        return busy(wanted, user + " " + how, "use another radio, or run 'ip link set " + user + " down'");
    }

    private static RadioException busy(String wanted, String cause, String advice) {
        return new RadioException(RadioFault.BUSY, wanted + " is busy: " + cause + "; " + advice);
    }

    private static boolean isManagedByNetworkManager(NetDevice netDevice) throws RadioException, InterruptedException {
        String state = netDevice.machine().read("/run/NetworkManager/devices/" + netDevice.attribute("ifindex"));
        // The file outlives the daemon.
        return state != null
                && state.lines().anyMatch("managed=true"::equals)
                && !processes(netDevice, "NetworkManager").isEmpty();
    }

    private static boolean isHeldBySupplicant(NetDevice netDevice) throws RadioException, InterruptedException {
        List<String> processes = processes(netDevice, "wpa_supplicant");
        if (processes.isEmpty()) return false;
        if (netDevice.machine().list("/var/run/wpa_supplicant").contains(netDevice.name())) return true;
        var option = Pattern.compile("-[A-Za-z]*i[\\x00 ]?" + Pattern.quote(netDevice.name()) + "(?![\\w.])");
        for (String process : processes) {
            String arguments = netDevice.machine().read("/proc/" + process + "/cmdline");
            if (arguments != null && option.matcher(arguments).find()) return true;
        }
        return false;
    }

    private static List<String> processes(NetDevice netDevice, String program)
            throws RadioException, InterruptedException {
        CommandRunner.Result found = netDevice.machine().run(List.of("pidof", program));
        return found.ok() ? List.of(found.output().strip().split("\\s+", 0)) : List.of();
    }
}
