package dingo.testbed.air;

import dingo.runtime.core.Micros;
import java.util.List;
import java.util.Optional;

/** Things that an experiment makes happen on top of a site's own traffic. Their frames obey the same physics. */
public final class InjectedTraffic {
    private static final long SPIKE_GAP_US = 2 * Micros.MILLISECOND;
    private static final double SPIKE_APART_M = 4;

    private final Stations stations;

    InjectedTraffic(Stations stations) {
        this.stations = stations;
    }

    /** An access point, anywhere in the building, that does nothing but beacon on a channel that the site leaves free. */
    public Transmitter addNewcomer(long fromUs, long untilUs) {
        List<Integer> quiet = stations.site.quietChannels();
        if (quiet.isEmpty()) throw new IllegalArgumentException("the site has no quiet channel");
        Station station = stations.addStation(Transmitter.Role.STRAY, true, stations.site.anywhere(stations.random));
        Bss bss = stations.openStrayBss(station, quiet.get(stations.random.below(quiet.size())));
        stations.events.at(fromUs, () -> stations.startBeacons(bss, untilUs));
        return station.identity;
    }

    /** A client beside a monitor downloads as fast as 500 packets a second. Returns the two ends of its link. */
    public List<Transmitter> addSpike(int monitor, int mhz, long fromUs, long untilUs) {
        Position at = stations.site.monitorPosition(monitor);
        Station server = stations.addStation(
                Transmitter.Role.STRAY, true, new Position(at.x() + SPIKE_APART_M, at.y(), at.floor()));
        Station client = stations.addStation(
                Transmitter.Role.STRAY, false, new Position(at.x(), at.y() + SPIKE_APART_M, at.floor()));
        Bss bss = stations.openStrayBss(server, mhz);
        var traffic = new ClientTraffic(stations, client, () -> Optional.of(bss));
        stations.events.at(fromUs, () -> traffic.download(untilUs, SPIKE_GAP_US, true));
        return List.of(server.identity, client.identity);
    }
}
