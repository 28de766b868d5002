package dingo.testbed.air;

import dingo.runtime.core.Micros;
import dingo.wifi.channel.Band;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The stations of a site and the machinery that they share. It knows nothing of the radios that listen. */
final class Stations {
    private static final double AP_DBM = 17;
    private static final double CLIENT_DBM = 15;
    private static final double PHONE_SHARE = 0.1;
    private static final long BEACON_US = 102_400;
    private static final double STRAY_OUTSIDE_M = 15;
    private static final int STRAY_WIDTH_MHZ = 80;

    final Site site;
    final Propagation propagation;
    final EventQueue events = new EventQueue();
    final SeededRandom random;
    final Medium medium;
    final Mac mac;
    final List<Integer> probedChannels;
    final SpatialIndex<Bss> accessPoints = new SpatialIndex<>();
    final List<Bss> ownBsses = new ArrayList<>();
    final List<Transmitter> transmitters = new ArrayList<>();

    private final LoadSensors loadSensors;

    Stations(Site site, long seed, Propagation propagation, Consumer<Signal> began, Consumer<Ppdu> ended) {
        this.site = site;
        this.propagation = propagation;
        probedChannels = site.probedChannels();
        random = new SeededRandom(SeededRandom.hash(seed, 3, 0));
        var sensors = new LoadSensors(propagation);
        loadSensors = sensors;
        medium = new Medium(events, propagation, began.andThen(signal -> sensors.sense(signal, events.nowUs())), ended);
        mac = new Mac(events, medium, random);
    }

    void populate() {
        for (int i = 0; i < site.accessPoints(); i++) {
            addAccessPoint(site.accessPointPosition(i), site.equipment().accessPoint(i));
        }
        for (int i = 0; i < site.clients(); i++) addClient(site.anywhere(random));
        List<Integer> quiet = site.quietChannels().stream()
                .filter(mhz -> Propagation.band(mhz) != Band.GHZ_6)
                .toList();
        for (int i = 0; i < site.strays() && !quiet.isEmpty(); i++) addStray(quiet.get(random.below(quiet.size())));
    }

    Station addStation(Transmitter.Role role, boolean servesBss, Position at) {
        int id = transmitters.size();
        long prefix = switch (role) {
            case ACCESS_POINT -> 0x020a_0000_0000L;
            case CLIENT -> 0x020c_0000_0000L;
            case STRAY, ATTACKER -> 0x020e_0000_0000L;
        };
        Transmitter identity = new Transmitter(id, prefix + id, role);
        transmitters.add(identity);
        LinkBudgets budgets = propagation.linkBudgets(id, at, servesBss ? AP_DBM : CLIENT_DBM);
        return new Station(identity, servesBss, site.equipment().visitor(), budgets, random.below(4096));
    }

    /** A present-day access point has a radio on each of its bands, and an older one a single radio. */
    private void addAccessPoint(Position at, Capabilities capabilities) {
        if (site.equipment() == Equipment.LEGACY) {
            addRadio(addStation(Transmitter.Role.ACCESS_POINT, true, at), site.apChannels());
            return;
        }
        var radios = new ArrayList<Bss>();
        for (Band band : Band.values()) {
            List<Integer> channels = site.apChannels().stream()
                    .filter(mhz -> Propagation.band(mhz) == band && capabilities.hasBandOf(mhz))
                    .toList();
            if (channels.isEmpty()) continue;
            Station station = addStation(Transmitter.Role.ACCESS_POINT, true, at);
            station.capabilities = capabilities;
            // The radios of one access point stand behind the same walls.
            if (!radios.isEmpty()) station.budgets = radios.get(0).station().budgets;
            Bss bss = addRadio(station, channels);
            if (band == Band.GHZ_6) radios.forEach(lower -> lower.announce(bss));
            radios.add(bss);
        }
    }

    private Bss addRadio(Station station, List<Integer> channels) {
        List<Bss> near = accessPoints.near(station.budgets.at);
        int mhz = Collections.min(channels, Comparator.comparingDouble(c -> loudestDbm(near, station, c)));
        Bss bss = openBss(station, new Spectrum(mhz, Math.min(site.widthMhz(mhz), station.capabilities.widthMhz())));
        accessPoints.add(station.budgets.at, bss);
        ownBsses.add(bss);
        startBeacons(bss, Micros.NEVER);
        return bss;
    }

    private double loudestDbm(List<Bss> others, Station listener, int mhz) {
        return others.stream()
                .filter(other -> other.mhz() == mhz)
                .mapToDouble(other -> propagation.meanDbm(other.station().budgets, listener.budgets, mhz))
                .max()
                .orElse(Propagation.SILENCE_DBM);
    }

    /** A foreign network is as wide as its channel and its equipment allow, up to the usual 80 MHz. */
    Bss openStrayBss(Station station, int mhz) {
        return openBss(
                station,
                Spectrum.widest(mhz, Math.min(STRAY_WIDTH_MHZ, station.capabilities.widthMhz()), site.channels()));
    }

    private Bss openBss(Station station, Spectrum spectrum) {
        station.capabilities = station.capabilities.withWidth(spectrum.widthMhz());
        var bss = new Bss(station, spectrum.mhz());
        loadSensors.add(bss);
        return bss;
    }

    private void addClient(Position at) {
        Station station = addStation(Transmitter.Role.CLIENT, false, at);
        station.capabilities = site.equipment().client(random);
        station.usesRts = random.chance(site.equipment().rtsShare());
        Association association = new Association(this, station);
        association.start();
        new Mobility(this, station, association::reconsider).pause();
        ClientTraffic traffic = new ClientTraffic(this, station, association::current);
        traffic.startBursts();
        if (random.chance(PHONE_SHARE)) traffic.startCalls();
    }

    /** A neighbour's access point and its one client, just outside a long wall. */
    private void addStray(int mhz) {
        Position inside = site.anywhere(random);
        double outsideM = random.between(1, STRAY_OUTSIDE_M);
        Position at =
                new Position(inside.x(), random.chance(0.5) ? -outsideM : site.widthM() + outsideM, inside.floor());
        Bss bss = openStrayBss(addStation(Transmitter.Role.STRAY, true, at), mhz);
        startBeacons(bss, Micros.NEVER);
        Station client = addStation(Transmitter.Role.STRAY, false, new Position(at.x() + 5, at.y(), at.floor()));
        new ClientTraffic(this, client, () -> Optional.of(bss)).startBursts();
    }

    void startBeacons(Bss bss, long untilUs) {
        int vendorBytes = Bss.LEAST_VENDOR_BYTES + random.below(80);
        Packet beacon = Packet.clear(
                MacHeaders.BEACON,
                null,
                bss.mhz(),
                nowUs -> bss.beacon(bss.station(), nowUs, vendorBytes),
                Packet.NOTHING);
        // Crystals differ, so no two access points stay in step.
        long intervalUs = BEACON_US + random.below(5) - 2;
        events.after(random.below((int) BEACON_US), () -> beacon(bss, beacon, intervalUs, untilUs));
    }

    private void beacon(Bss bss, Packet beacon, long intervalUs, long untilUs) {
        if (events.nowUs() >= untilUs) return;
        bss.load.beaconDue(events.nowUs());
        mac.send(bss.station(), beacon);
        events.after(intervalUs, () -> beacon(bss, beacon, intervalUs, untilUs));
    }
}
