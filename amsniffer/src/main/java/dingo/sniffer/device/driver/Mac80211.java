package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.channel.Tuning;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A radio of the Linux wireless stack. {@code iw} prepares it, and tunes it unless given a faster tuner. */
public final class Mac80211 implements MonitorInterface {
    private final NetDevice netDevice;
    private final List<Integer> channels;
    private final int widestMhz;
    private final String name;
    private final SpanTuner tuner;
    /** The channels that were taken only without HT, so that a hop is one request. */
    private final Set<Integer> withoutHt = new HashSet<>();

    /** Sets the radio to exactly one span. */
    @FunctionalInterface
    public interface SpanTuner {
        void tune(ChannelSpan span) throws RadioException, InterruptedException;
    }

    private Mac80211(NetDevice netDevice, List<Integer> channels, int widestMhz, String name, SpanTuner tuner) {
        this.netDevice = netDevice;
        this.channels = channels;
        this.widestMhz = widestMhz;
        this.name = name;
        this.tuner = tuner;
    }

    static Mac80211 enter(NetDevice netDevice, String phy, UndoCommands undo)
            throws RadioException, InterruptedException {
        String device = netDevice.name();
        netDevice.requireUnblocked();
        Iw.Interface own = requireFree(netDevice);
        String info = netDevice.run(List.of("iw", "phy", phy, "info"));
        if (own.isMonitor()) {
            netDevice.bringUp(undo);
            if (own.span() != null) undo.add(Iw.tune(device, own.span()));
        } else {
            netDevice.changeMode(Iw.setType(device, "monitor"), Iw.setType(device, own.type()), undo);
        }
        return new Mac80211(
                netDevice,
                Iw.channels(info),
                Iw.widestMhz(info),
                "iw",
                span -> netDevice.tune(Iw.tune(device, span), span.mhz()));
    }

    public Mac80211 tunedBy(String tunerName, SpanTuner other) {
        return new Mac80211(netDevice, channels, widestMhz, tunerName, other);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String captureInterface() {
        return netDevice.name();
    }

    @Override
    public List<Integer> channels() {
        return channels;
    }

    @Override
    public int widestMhz() {
        return widestMhz;
    }

    /** Only the kernel knows all that limits a width (country, card, band), so it is always asked. */
    @Override
    public void tune(Tuning tuning) throws RadioException, InterruptedException {
        boolean knownPlain = !tuning.isWide() && withoutHt.remove(tuning.mhz());
        if (!knownPlain && takes(ChannelSpan.of(tuning, true))) return;
        if (tuning.isWide() || !takes(ChannelSpan.of(tuning, false))) {
            throw DriverErrors.refused(netDevice.name(), tuning.mhz());
        }
        withoutHt.add(tuning.mhz());
    }

    private boolean takes(ChannelSpan span) throws RadioException, InterruptedException {
        try {
            tuner.tune(span);
            return true;
        } catch (RadioException e) {
            if (e.fault() == RadioFault.CHANNEL_REFUSED) return false;
            if (e.fault() == RadioFault.BUSY) diagnose();
            throw e;
        }
    }

    /** The kernel says "busy" for a radio that is blocked, down, shared or no longer a monitor. */
    @Override
    public void diagnose() throws RadioException, InterruptedException {
        netDevice.requirePresent();
        netDevice.requireUnblocked();
        if (!requireFree(netDevice).isMonitor() || !netDevice.isUp()) {
            throw new RadioException(
                    RadioFault.BUSY,
                    "another program took " + netDevice.name()
                            + " down or out of monitor mode; tell it to leave it alone");
        }
    }

    /** Returns the interface itself, if taking its radio would cut nobody off. */
    private static Iw.Interface requireFree(NetDevice netDevice) throws RadioException, InterruptedException {
        String device = netDevice.name();
        List<Iw.Interface> all = Iw.sharingRadioWith(device, netDevice.run(List.of("iw", "dev")));
        for (Iw.Interface each : all) {
            NetDevice user = netDevice.other(each.name());
            if (each.isMonitor() || !user.isUp()) continue;
            InterfaceManagers.requireNone(user, device);
            if (!each.name().equals(device)) {
                throw InterfaceManagers.inUse(
                        device, each.name(), "is up on the same radio (type " + each.type() + ")");
            }
            if (!each.type().equals("managed")) {
                throw InterfaceManagers.inUse(device, device, "serves as " + each.type());
            }
            if (netDevice.run(List.of("iw", "dev", device, "link")).contains("Connected to")) {
                throw InterfaceManagers.inUse(device, device, "is associated with a network");
            }
        }
        return all.stream()
                .filter(each -> each.name().equals(device))
                .findFirst()
                .orElseThrow(() -> DriverErrors.absent(device));
    }
}
