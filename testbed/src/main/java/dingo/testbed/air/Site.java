package dingo.testbed.air;

import dingo.wifi.channel.Band;
import dingo.wifi.channel.Channels;
import java.util.List;
import java.util.Objects;

/**
 * A building and what is in it.
 *
 * @param strays foreign networks, placed on the channels that no access point uses
 * @param apChannels where the access points may be, in MHz
 * @param channels where monitors can listen and clients probe, in MHz
 * @param switchUs how long a monitor's radio is deaf after it changes channel
 * @param withoutTsft the share of monitors that give no TSFT, whatever their make
 */
public record Site(
        int floors,
        double lengthM,
        double widthM,
        int monitors,
        int accessPoints,
        int clients,
        int strays,
        List<Integer> apChannels,
        List<Integer> channels,
        long switchUs,
        double withoutTsft,
        Equipment equipment) {
    private static final double WITHOUT_TSFT = 0.2;

    private static final long SWITCH_US = 5_000;

    public Site {
        apChannels = List.copyOf(apChannels);
        channels = List.copyOf(channels);
        require(floors > 0 && lengthM > 0 && widthM > 0, "a floor with a length and a width");
        require(monitors > 0, "at least one monitor");
        require(accessPoints > 0 && !apChannels.isEmpty(), "at least one access point and a channel for it");
        require(clients >= 0 && strays >= 0, "zero or more clients and strays");
        require(channels.containsAll(apChannels), "its access points' channels among its monitors' channels");
        require(switchUs >= 0, "a switch time of zero or more");
    }

    /** A site with {@link Equipment#LEGACY} equipment. */
    public Site(
            int floors,
            double lengthM,
            double widthM,
            int monitors,
            int accessPoints,
            int clients,
            int strays,
            List<Integer> apChannels,
            List<Integer> channels,
            long switchUs,
            double withoutTsft) {
        this(
                floors,
                lengthM,
                widthM,
                monitors,
                accessPoints,
                clients,
                strays,
                apChannels,
                channels,
                switchUs,
                withoutTsft,
                Equipment.LEGACY);
    }

    /** The department's building, monitors' places and number of clients, with today's equipment. */
    public static Site presentDay() {
        return new Site(
                3,
                100 / 3.0,
                16,
                19,
                12,
                80,
                6,
                Channels.parse("1,6,11,36,52,100,132,149,6g:37,6g:85"),
                Channels.parse("1-13,36-64,100-144,149-165,6g:1-233"),
                SWITCH_US,
                0,
                Equipment.PRESENT_DAY);
    }

    /** The building of the coordinated-sampling paper: 1,600 square metres on three floors. */
    public static Site department() {
        return new Site(
                3,
                100 / 3.0,
                16,
                19,
                19,
                80,
                3,
                Channels.parse("1,4,8,11"),
                Channels.parse("1-11"),
                SWITCH_US,
                WITHOUT_TSFT);
    }

    /** The department's building, well run: channels that do not overlap, and two access points on each. */
    public static Site office() {
        return new Site(
                3,
                100 / 3.0,
                16,
                6,
                6,
                36,
                0,
                Channels.parse("1,6,11"),
                Channels.parse("1-11"),
                SWITCH_US,
                WITHOUT_TSFT);
    }

    public static Site dualBand() {
        return new Site(
                3,
                56,
                20,
                40,
                40,
                170,
                6,
                Channels.parse("1,6,11,36,44,149,157"),
                Channels.parse("1-11,36,40,44,48,149,153,157,161,165"),
                SWITCH_US,
                WITHOUT_TSFT);
    }

    public static Site campus() {
        return new Site(
                3,
                350,
                40,
                500,
                500,
                2100,
                75,
                Channels.parse("1,4,8,11"),
                Channels.parse("1-11"),
                SWITCH_US,
                WITHOUT_TSFT);
    }

    /** The traffic stays the same, and so do the places of the monitors that both sites have. */
    public Site withMonitors(int count) {
        return new Site(
                floors,
                lengthM,
                widthM,
                count,
                accessPoints,
                clients,
                strays,
                apChannels,
                channels,
                switchUs,
                withoutTsft,
                equipment);
    }

    public Site withClients(int count) {
        return new Site(
                floors,
                lengthM,
                widthM,
                monitors,
                accessPoints,
                count,
                strays,
                apChannels,
                channels,
                switchUs,
                withoutTsft,
                equipment);
    }

    public Site withSwitchUs(long deafUs) {
        return new Site(
                floors,
                lengthM,
                widthM,
                monitors,
                accessPoints,
                clients,
                strays,
                apChannels,
                channels,
                deafUs,
                withoutTsft,
                equipment);
    }

    public Site withTsftEverywhere() {
        return new Site(
                floors,
                lengthM,
                widthM,
                monitors,
                accessPoints,
                clients,
                strays,
                apChannels,
                channels,
                switchUs,
                0,
                equipment);
    }

    /** The monitors' channels on which the site has no access point. */
    public List<Integer> quietChannels() {
        return channels.stream().filter(mhz -> !apChannels.contains(mhz)).toList();
    }

    /** How wide the site's networks on a channel are, where their access point can be so wide. */
    public int widthMhz(int mhz) {
        return equipment.widthMhz(mhz);
    }

    public RadioModel monitorModel(int monitor) {
        return equipment.monitor(Objects.checkIndex(monitor, monitors));
    }

    /** The channels that one monitor's radio can tune. */
    public List<Integer> channelsOf(int monitor) {
        return channels.stream()
                .filter(monitorModel(monitor).capabilities()::hasBandOf)
                .toList();
    }

    /** On radar channels and on 6 GHz, a client probes only where it has learnt of a network. */
    List<Integer> probedChannels() {
        return channels.stream()
                .filter(mhz ->
                        apChannels.contains(mhz) || mhz < 5260 || (mhz > 5720 && Propagation.band(mhz) == Band.GHZ_5))
                .toList();
    }

    Position monitorPosition(int monitor) {
        return spread(Objects.checkIndex(monitor, monitors), 0.5);
    }

    Position accessPointPosition(int accessPoint) {
        return spread(accessPoint, 0.2);
    }

    Position anywhere(SeededRandom random) {
        return new Position(random.between(0, lengthM), random.between(0, widthM), random.below(floors));
    }

    /** Steps by irrational fractions of the floor, so that the first n places are evenly spread for every n. */
    private Position spread(int index, double start) {
        return new Position(
                (start + index * 0.7548776662) % 1 * lengthM,
                (start + index * 0.5698402910) % 1 * widthM,
                (index + floors / 2) % floors);
    }

    private static void require(boolean holds, String what) {
        if (!holds) throw new IllegalArgumentException("a site needs " + what);
    }
}
