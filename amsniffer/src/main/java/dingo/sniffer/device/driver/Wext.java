package dingo.sniffer.device.driver;

import dingo.sniffer.health.RadioException;
import dingo.sniffer.health.RadioFault;
import dingo.wifi.channel.Tuning;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A radio driven through the wireless extensions: {@code iwlist} lists and {@code iwconfig} tunes. */
final class Wext implements MonitorInterface {
    /** IW_MAX_FREQUENCIES: the kernel cuts a longer list short. */
    private static final int MAX_LISTED = 32;

    private static final Pattern CHANNEL = Pattern.compile("(?m)^\\s*Channel \\d+ : (\\d{1,3}(?:\\.\\d+)?) ([GM])Hz");
    private static final Pattern FREQUENCY = Pattern.compile("Frequency[:=](\\d(?:\\.\\d+)?) GHz");
    private static final Pattern MODE = Pattern.compile("(?m)^\\s+Mode:(\\S+)");
    private static final Pattern PEER = Pattern.compile("(?:Access Point|Cell): (?!00:00:00:00:00:00)\\p{XDigit}{2}:");

    private final NetDevice netDevice;
    private final boolean madwifi;
    private final List<Integer> listed;
    private final boolean cutShort;

    private Wext(NetDevice netDevice, boolean madwifi, String listing) {
        this.netDevice = netDevice;
        this.madwifi = madwifi;
        cutShort = CHANNEL.matcher(listing).results().count() >= MAX_LISTED;
        listed = CHANNEL.matcher(listing)
                .results()
                .filter(line -> line.group(2).equals("G"))
                .map(line -> mhz(line.group(1)))
                .filter(ChannelSpan::isWifi)
                .distinct()
                .sorted()
                .toList();
    }

    static Wext enter(NetDevice netDevice, UndoCommands undo) throws RadioException, InterruptedException {
        String device = netDevice.name();
        netDevice.requireUnblocked();
        String status = status(netDevice);
        String mode = mode(status);
        if (mode.isEmpty()) throw DriverErrors.notWifi(device);
        if (mode.equals("Monitor")) return prepared(netDevice, false, status, undo);
        if (netDevice.isUp()) {
            InterfaceManagers.requireNone(netDevice, device);
            if (!mode.equals("Managed") && !mode.equals("Auto")) {
                throw InterfaceManagers.inUse(device, device, "serves as " + mode);
            }
            if (PEER.matcher(status).find()) {
                throw InterfaceManagers.inUse(device, device, "is associated with a network");
            }
        }
        netDevice.changeMode(
                List.of("iwconfig", device, "mode", "Monitor"), List.of("iwconfig", device, "mode", mode), undo);
        return listing(netDevice, false);
    }

    /** Takes an interface that is in monitor mode already. */
    static Wext prepared(NetDevice netDevice, boolean madwifi, String status, UndoCommands undo)
            throws RadioException, InterruptedException {
        netDevice.bringUp(undo);
        Matcher frequency = FREQUENCY.matcher(status);
        if (frequency.find()) undo.add(tuning(netDevice, mhz(frequency.group(1))));
        return listing(netDevice, madwifi);
    }

    static Wext listing(NetDevice netDevice, boolean madwifi) throws RadioException, InterruptedException {
        return new Wext(netDevice, madwifi, netDevice.run(List.of("iwlist", netDevice.name(), "channel")));
    }

    static String status(NetDevice netDevice) throws RadioException, InterruptedException {
        return netDevice.run(List.of("iwconfig", netDevice.name()));
    }

    /** Empty if there is none. */
    static String mode(String status) {
        Matcher mode = MODE.matcher(status);
        return mode.find() ? mode.group(1) : "";
    }

    @Override
    public String name() {
        return madwifi ? "madwifi" : "iwconfig";
    }

    @Override
    public String captureInterface() {
        return netDevice.name();
    }

    @Override
    public List<Integer> channels() {
        return cutShort ? List.of() : listed;
    }

    @Override
    public void tune(Tuning tuning) throws RadioException, InterruptedException {
        int mhz = tuning.mhz();
        if (tuning.isWide()) throw DriverErrors.refused(netDevice.name(), mhz);
        // iwconfig can tune a mac80211 radio to a disabled channel, so the list decides as far as it reaches.
        boolean covered = !listed.isEmpty() && (!cutShort || mhz < listed.get(listed.size() - 1));
        if (covered && !listed.contains(mhz)) throw DriverErrors.refused(netDevice.name(), mhz);
        try {
            netDevice.tune(tuning(netDevice, mhz), mhz);
        } catch (RadioException e) {
            if (!madwifi || e.fault() != RadioFault.BUSY) throw e;
            throw new RadioException(
                    RadioFault.CHANNEL_REFUSED,
                    netDevice.name() + " refuses " + mhz + " MHz, where it has detected radar; wait half an hour");
        }
    }

    private static List<String> tuning(NetDevice netDevice, int mhz) {
        return List.of("iwconfig", netDevice.name(), "freq", mhz + "M");
    }

    private static int mhz(String ghz) {
        return new BigDecimal(ghz).movePointRight(3).intValue();
    }
}
