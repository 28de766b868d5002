package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A network interface, as sysfs and {@code ip} show it under any driver. */
record NetDevice(CommandRunner machine, String name) {
    /** ARPHRD_IEEE80211, and the same behind a Prism or a radiotap header. */
    private static final Set<String> RAW_TYPES = Set.of("801", "802", "803");

    NetDevice other(String otherName) {
        return new NetDevice(machine, otherName);
    }

    void requirePresent() throws RadioException, InterruptedException {
        // A name becomes part of paths and an argument of tools, so it may be neither a path nor an option.
        if (!name.matches("[^\\s/:.-][^\\s/:]{0,14}") || name.contains("\0") || attribute("flags") == null) {
            throw DriverErrors.absent(name);
        }
    }

    boolean isUp() throws RadioException, InterruptedException {
        String flags = attribute("flags");
        return flags != null && flags.matches("0x\\p{XDigit}*[13579bdf]");
    }

    boolean givesRawFrames() throws RadioException, InterruptedException {
        return RAW_TYPES.contains(String.valueOf(attribute("type")));
    }

    boolean hasWirelessExtensions() throws RadioException, InterruptedException {
        return machine.list(folder()).contains("wireless");
    }

    /** The mac80211 radio that it belongs to, if any. */
    @Nullable
    String phy() throws RadioException, InterruptedException {
        return attribute("phy80211/name");
    }

    @Nullable
    String attribute(String path) throws RadioException, InterruptedException {
        return machine.read(folder() + "/" + path);
    }

    void requireUnblocked() throws RadioException, InterruptedException {
        for (String entry : machine.list(folder() + "/phy80211")) {
            if (!entry.matches("rfkill\\d+")) continue;
            if ("1".equals(attribute("phy80211/" + entry + "/hard"))) {
                throw new RadioException(
                        RadioFault.RFKILL,
                        name + " is blocked by rfkill in hardware; turn on its switch or BIOS setting");
            }
            if ("1".equals(attribute("phy80211/" + entry + "/soft"))) throw DriverErrors.rfkill(name);
        }
    }

    void bringUp(UndoCommands undo) throws RadioException, InterruptedException {
        if (!isUp()) change(set("up"), set("down"), undo);
    }

    /** Most drivers change mode only while the interface is down. */
    void changeMode(List<String> command, List<String> back, UndoCommands undo)
            throws RadioException, InterruptedException {
        if (isUp()) change(set("down"), set("up"), undo);
        change(command, back, undo);
        change(set("up"), set("down"), undo);
    }

    /** Returns the command's output. */
    String run(List<String> command) throws RadioException, InterruptedException {
        CommandRunner.Result result = machine.run(command);
        if (!result.ok()) throw DriverErrors.of(name, command, result);
        return result.output();
    }

    void tune(List<String> command, int mhz) throws RadioException, InterruptedException {
        CommandRunner.Result result = machine.run(command);
        if (!result.ok()) throw DriverErrors.ofTuning(name, mhz, command, result);
    }

    private void change(List<String> command, List<String> back, UndoCommands undo)
            throws RadioException, InterruptedException {
        try {
            run(command);
        } catch (InterruptedException e) {
            undo.add(back); // It may have taken effect.
            throw e;
        }
        undo.add(back);
    }

    private List<String> set(String state) {
        return List.of("ip", "link", "set", "dev", name, state);
    }

    private String folder() {
        return "/sys/class/net/" + name;
    }
}
