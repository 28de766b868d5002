package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Madwifi cannot change an interface's mode: a monitor is a new interface on the radio, which is named like wifi0. */
final class Madwifi {
    private Madwifi() {}

    /** The radio that the interface is, or belongs to; null under another driver. */
    static @Nullable String parentOf(NetDevice link) throws RadioException, InterruptedException {
        String parent = parentOfVirtual(link);
        if (parent != null) return parent;
        return link.machine().list("/proc/sys/dev/" + link.name()).contains("diversity") ? link.name() : null;
    }

    static MonitorInterface enter(NetDevice link, String parent, UndoCommands undo)
            throws RadioException, InterruptedException {
        NetDevice monitor = null;
        for (String name : link.machine().list("/proc/sys/net")) {
            NetDevice each = link.other(name);
            if (!parent.equals(parentOfVirtual(each))) continue;
            String mode = Wext.mode(Wext.status(each));
            if (mode.equals("Monitor")) {
                if (monitor == null || name.equals(link.name())) monitor = each;
            } else if (each.isUp()) {
                // The interfaces of a radio share its channel, so hopping would cut this one off.
                InterfaceManagers.requireNone(each, link.name());
                throw InterfaceManagers.inUse(link.name(), name, "is up on " + parent + " (mode " + mode + ")");
            }
        }
        if (monitor != null) return Wext.prepared(monitor, true, Wext.status(monitor), undo);
        // Given a name without a number, wlanconfig takes the first free one, and prints the result.
        List<String> create = List.of("wlanconfig", "ath", "create", "wlandev", parent, "wlanmode", "monitor");
        String said = link.run(create);
        String created = said.lines()
                .map(String::strip)
                .filter(line -> line.matches("ath\\d+"))
                .findFirst()
                .orElseThrow(() -> DriverErrors.of(parent, create, new CommandRunner.Result(0, said)));
        undo.add(List.of("wlanconfig", created, "destroy"));
        link.other(created).bringUp(undo);
        return Wext.listing(link.other(created), true);
    }

    private static @Nullable String parentOfVirtual(NetDevice link) throws RadioException, InterruptedException {
        return link.machine().read("/proc/sys/net/" + link.name() + "/%parent");
    }
}
