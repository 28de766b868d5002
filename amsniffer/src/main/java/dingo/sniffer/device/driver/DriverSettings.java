package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.util.List;

/**
 * How the user wants a radio driven.
 *
 * @param tuneCommand the user's own, or none
 */
public record DriverSettings(Kind kind, List<String> tuneCommand) {
    public static final DriverSettings DETECTED = new DriverSettings(Kind.AUTO, List.of());

    /** Commands cannot speak nl80211, so here it means iw; {@link Mac80211#tunedBy} swaps the tuner. */
    public enum Kind {
        AUTO,
        NL80211,
        IW,
        MADWIFI,
        IWCONFIG
    }

    public DriverSettings {
        tuneCommand = List.copyOf(tuneCommand);
        if (!tuneCommand.isEmpty()) TuneCommand.check(tuneCommand);
    }

    /** False if it is plain from the settings alone that the radio will listen only 20 MHz wide. */
    public boolean canSetWidth() {
        return tuneCommand.isEmpty()
                ? kind != Kind.MADWIFI && kind != Kind.IWCONFIG
                : TuneCommand.takesWidth(tuneCommand);
    }

    /** Reads {@code --tune-command}: words apart at white space, or held together by quotes. */
    public static List<String> words(String line) {
        return TuneCommand.split(line);
    }

    /** Puts the radio in monitor mode and notes each change in {@code undo}, which the caller runs even if this fails. */
    public MonitorInterface prepare(CommandRunner machine, String device, UndoCommands undo)
            throws RadioException, InterruptedException {
        var netDevice = new NetDevice(machine, device);
        netDevice.requirePresent();
        if (tuneCommand.isEmpty()) return enter(netDevice, undo);
        try {
            MonitorInterface entered = enter(netDevice, undo);
            return new TuneCommand(netDevice.other(entered.captureInterface()), entered.channels(), tuneCommand);
        } catch (RadioException e) {
            // The user's command may drive what no known driver family can, so a prepared interface is then taken as it
            // is.
            // Madwifi's wifi0 only looks like one.
            boolean prepared = netDevice.givesRawFrames() && !device.equals(Madwifi.parentOf(netDevice));
            boolean lacksTools = e.fault() == RadioFault.UNSUPPORTED || e.fault() == RadioFault.MISSING_SOFTWARE;
            if (!prepared || !lacksTools) throw e;
            netDevice.bringUp(undo);
            return new TuneCommand(netDevice, List.of(), tuneCommand);
        }
    }

    private MonitorInterface enter(NetDevice netDevice, UndoCommands undo) throws RadioException, InterruptedException {
        if (kind == Kind.IWCONFIG) return Wext.enter(netDevice, undo);
        String phy = kind == Kind.MADWIFI ? null : netDevice.phy();
        if (phy != null) return Mac80211.enter(netDevice, phy, undo);
        if (kind == Kind.IW || kind == Kind.NL80211) throw wrongKind(netDevice, "mac80211");
        String parent = Madwifi.parentOf(netDevice);
        if (parent != null) return Madwifi.enter(netDevice, parent, undo);
        if (kind == Kind.MADWIFI) throw wrongKind(netDevice, "Madwifi");
        if (!netDevice.hasWirelessExtensions()) throw DriverErrors.notWifi(netDevice.name());
        return Wext.enter(netDevice, undo);
    }

    private static RadioException wrongKind(NetDevice netDevice, String family) {
        return new RadioException(
                RadioFault.UNSUPPORTED, netDevice.name() + " is not a " + family + " radio; leave --driver out");
    }
}
