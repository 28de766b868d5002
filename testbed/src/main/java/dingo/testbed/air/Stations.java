package dingo.testbed.air;

import dingo.runtime.core.Micros;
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
    private static final double ONLY_B_SHARE = 0.2;
    private static final double RTS_SHARE = 0.1;
    private static final double PHONE_SHARE = 0.1;
    private static final long BEACON_US = 102_400;
    private static final double STRAY_OUTSIDE_M = 15;

    final Site site;
    final Propagation propagation;
    final EventQueue events = new EventQueue();
    final SeededRandom random;
    final Medium medium;
    final Mac mac;
    final SpatialIndex<Bss> accessPoints = new SpatialIndex<>();
    final List<Bss> ownBsses = new ArrayList<>();
    final List<Transmitter> transmitters = new ArrayList<>();

    Stations(Site site, long seed, Propagation propagation, Consumer<Signal> began, Consumer<Transmission> ended) {
        this.site = site;
        this.propagation = propagation;
        random = new SeededRandom(SeededRandom.hash(seed, 3, 0));
        medium = new Medium(events, propagation, began, ended);
        mac = new Mac(events, medium, random);
    }

    void populate() {
        for (int i = 0; i < site.accessPoints(); i++) addAccessPoint(site.accessPointPosition(i));
        for (int i = 0; i < site.clients(); i++) addClient(site.anywhere(random));
        List<Integer> quiet = site.quietChannels();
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
        return new Station(identity, servesBss, budgets, random.below(4096));
    }

    private void addAccessPoint(Position at) {
        Station station = addStation(Transmitter.Role.ACCESS_POINT, true, at);
        List<Bss> near = accessPoints.near(at);
        int mhz = Collections.min(site.apChannels(), Comparator.comparingDouble(c -> loudestDbm(near, station, c)));
        Bss bss = new Bss(station, mhz);
        accessPoints.add(at, bss);
        ownBsses.add(bss);
        startBeacons(bss, Micros.NEVER);
    }

    private double loudestDbm(List<Bss> others, Station listener, int mhz) {
        return others.stream()
                .filter(other -> other.mhz() == mhz)
                .mapToDouble(other -> propagation.meanDbm(other.station().budgets, listener.budgets, mhz))
                .max()
                .orElse(Propagation.SILENCE_DBM);
    }

    private void addClient(Position at) {
        Station station = addStation(Transmitter.Role.CLIENT, false, at);
        station.onlyB = random.chance(ONLY_B_SHARE);
        station.usesRts = random.chance(RTS_SHARE);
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
        Bss bss = new Bss(addStation(Transmitter.Role.STRAY, true, at), mhz);
        startBeacons(bss, Micros.NEVER);
        Station client = addStation(Transmitter.Role.STRAY, false, new Position(at.x() + 5, at.y(), at.floor()));
        new ClientTraffic(this, client, () -> Optional.of(bss)).startBursts();
    }

    void startBeacons(Bss bss, long untilUs) {
        Packet beacon = Packet.management(MacHeaders.BEACON, null, bss.mhz(), 100 + random.below(80), Packet.NOTHING);
        // Crystals differ, so no two access points stay in step.
        long intervalUs = BEACON_US + random.below(5) - 2;
        events.after(random.below((int) BEACON_US), () -> beacon(bss.station(), beacon, intervalUs, untilUs));
    }

    private void beacon(Station station, Packet beacon, long intervalUs, long untilUs) {
        if (events.nowUs() >= untilUs) return;
        mac.send(station, beacon);
        events.after(intervalUs, () -> beacon(station, beacon, intervalUs, untilUs));
    }
}
