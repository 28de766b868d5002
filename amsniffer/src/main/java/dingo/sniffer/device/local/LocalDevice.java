package dingo.sniffer.device.local;

import dingo.sniffer.device.Device;
import dingo.sniffer.device.driver.DriverErrors;
import dingo.sniffer.device.driver.DriverSettings;
import dingo.sniffer.device.driver.Mac80211;
import dingo.sniffer.device.driver.MonitorInterface;
import dingo.sniffer.device.driver.UndoCommands;
import dingo.sniffer.device.nl80211.Nl80211;
import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Wi-Fi interface of this machine. */
public final class LocalDevice implements Device {
    private static final Logger LOG = LoggerFactory.getLogger(LocalDevice.class);
    private static final Pattern CAPABILITIES = Pattern.compile("CapEff:\\s*(\\p{XDigit}{1,16})");
    private static final long CAP_NET_ADMIN = 1 << 12;

    private final LocalCommandRunner machine = new LocalCommandRunner(Duration.ofSeconds(15));
    private final String device;
    private final DriverSettings driver;

    public LocalDevice(String device, DriverSettings driver) {
        this.device = device;
        this.driver = driver;
    }

    @Override
    public Open open() throws RadioException, InterruptedException {
        // Better found before the interface is changed, and changed back, at every retry.
        if (index(device) != null) Libpcap.requireUsable();
        var undo = new UndoCommands();
        try {
            MonitorInterface monitorInterface = driver.prepare(machine, device, undo);
            if (driver.tuneCommand().isEmpty() && !mayTune()) throw DriverErrors.noPermission(device);
            Nl80211 netlink = null;
            if (monitorInterface instanceof Mac80211 radio && driver.kind() != DriverSettings.Kind.IW) {
                netlink = netlink();
                if (netlink != null) monitorInterface = radio.tunedBy("nl80211", netlink);
            }
            String name = monitorInterface.captureInterface();
            String index = index(name);
            return LocalCapture.watched(
                    monitorInterface, netlink, PcapReader.openLive(name), machine, () -> restore(name, index, undo));
        } catch (RadioException | InterruptedException | RuntimeException e) {
            List<String> problems = undo.run(machine);
            LOG.debug("After failing to open {}, these undo steps failed: {}", device, problems);
            throw e;
        }
    }

    /** An interface that has come back under the same name is a new one, of which we changed nothing. */
    private void restore(String name, @Nullable String index, UndoCommands undo) {
        if (index == null || !index.equals(index(name))) return;
        List<String> problems = undo.run(machine);
        if (!problems.isEmpty()) LOG.warn("{} is not quite as it was found: {}", name, String.join("; ", problems));
    }

    private @Nullable Nl80211 netlink() throws RadioException {
        String index = index(device);
        if (index == null) throw DriverErrors.absent(device);
        try {
            return Nl80211.open(device, Integer.parseInt(index));
        } catch (RadioException e) {
            if (driver.kind() == DriverSettings.Kind.NL80211 || e.fault() != RadioFault.FAILED) throw e;
            LOG.info("Tuning {} with iw: {}", device, e.getMessage());
            return null;
        }
    }

    private boolean mayTune() {
        Matcher set = CAPABILITIES.matcher(String.valueOf(machine.read("/proc/self/status")));
        return !set.find() || (Long.parseUnsignedLong(set.group(1), 16) & CAP_NET_ADMIN) != 0;
    }

    private @Nullable String index(String name) {
        return machine.read("/sys/class/net/" + name + "/ifindex");
    }
}
