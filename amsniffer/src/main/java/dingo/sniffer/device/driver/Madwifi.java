package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Madwifi cannot change an interface's mode: a monitor is a new interface on the radio, which is named like wifi0. */
final class Madwifi {
    private Madwifi() {}

    /** The radio that the interface is, or belongs to; null under another driver. */
    static @Nullable String parentOf(NetDevice netDevice) throws RadioException, InterruptedException {
        String parent = parentOfVirtual(netDevice);
        if (parent != null) return parent;
        return netDevice.machine().list("/proc/sys/dev/" + netDevice.name()).contains("diversity")
                ? netDevice.name()
                : null;
    }

    static MonitorInterface enter(NetDevice netDevice, String parent, UndoCommands undo)
            throws RadioException, InterruptedException {
        NetDevice monitor = null;
        for (String name : netDevice.machine().list("/proc/sys/net")) {
            NetDevice each = netDevice.other(name);
            if (!parent.equals(parentOfVirtual(each))) continue;
            String mode = Wext.mode(Wext.status(each));
            if (mode.equals("Monitor")) {
                if (monitor == null || name.equals(netDevice.name())) monitor = each;
            } else if (each.isUp()) {
                // The interfaces of a radio share its channel, so hopping would cut this one off.
                InterfaceManagers.requireNone(each, netDevice.name());
                throw InterfaceManagers.inUse(netDevice.name(), name, "is up on " + parent + " (mode " + mode + ")");
            }
        }
        if (monitor != null) return Wext.prepared(monitor, true, Wext.status(monitor), undo);
        // Given a name without a number, wlanconfig takes the first free one, and prints the result.
        List<String> create = List.of("wlanconfig", "ath", "create", "wlandev", parent, "wlanmode", "monitor");
        String said = netDevice.run(create);
        String created = said.lines()
                .map(String::strip)
                .filter(line -> line.matches("ath\\d+"))
                .findFirst()
                .orElseThrow(() -> DriverErrors.of(parent, create, new CommandRunner.Result(0, said)));
        undo.add(List.of("wlanconfig", created, "destroy"));
        netDevice.other(created).bringUp(undo);
        return Wext.listing(netDevice.other(created), true);
    }

    private static @Nullable String parentOfVirtual(NetDevice netDevice) throws RadioException, InterruptedException {
        return netDevice.machine().read("/proc/sys/net/" + netDevice.name() + "/%parent");
    }
}
