package dingo.testbed.air;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.MacAddress;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * Troubles to inject into one BSS for a time. Each adds stations or energy to the air, and all else follows from the
 * physics. The site's BSSes are numbered from 0; a present-day access point has one on each band.
 */
public final class FaultInjector {
    private static final int LOAD_CLIENTS = 6;
    private static final long LOAD_GAP_US = 2 * Micros.MILLISECOND;
    private static final long PRESENT_DAY_LOAD_GAP_US = 400;
    private static final long VIDEO_GAP_US = 10 * Micros.MILLISECOND;
    private static final double NEAR_M = 6;
    private static final double FAR_LEAST_SNR_DB = 7;
    private static final double FAR_MOST_SNR_DB = 12;
    private static final double OUTWARD_M_PER_DRAW = 0.05;
    private static final double NOISE_DBM = 20;
    private static final long NOISE_PERIOD_US = 10 * Micros.MILLISECOND;
    private static final long FLOOD_GAP_US = Micros.MILLISECOND;
    private static final long SPOOF_GAP_US = 200 * Micros.MILLISECOND;
    private static final int SPOOF_VENDOR_BYTES = 46;

    private final Stations stations;

    FaultInjector(Stations stations) {
        this.stations = stations;
    }

    public int bsses() {
        return stations.ownBsses.size();
    }

    /** The access point that has sent the most, on the channel whose access points have sent the most. */
    public int busiestAccessPoint() {
        var framesByMhz = new HashMap<Integer, Long>();
        for (Bss bss : stations.ownBsses) framesByMhz.merge(bss.mhz(), bss.station().framesSent, Long::sum);
        Comparator<Bss> byChannel = Comparator.comparingLong(bss -> framesByMhz.getOrDefault(bss.mhz(), 0L));
        return stations.ownBsses.indexOf(
                Collections.max(stations.ownBsses, byChannel.thenComparingLong(bss -> bss.station().framesSent)));
    }

    /**
     * Six more clients near the access point download more than the channel can carry: 6 Mbit/s each, or 31 on a
     * present-day site. There they have one stream of 20 MHz, which fills the time with the fewest frames.
     */
    public InjectedFault load(int accessPoint, long fromUs, long untilUs) {
        Bss bss = stations.ownBsses.get(accessPoint);
        for (int i = 0; i < LOAD_CLIENTS; i++) {
            Station client = clientNear(bss);
            client.capabilities = new Capabilities(
                    client.capabilities.standard(), Spectrum.NARROW_MHZ, 1, Propagation.band(bss.mhz()));
            download(client, bss, client.hasQos() ? PRESENT_DAY_LOAD_GAP_US : LOAD_GAP_US, fromUs, untilUs);
        }
        return truth(InjectedFault.Kind.LOAD, bss, MacAddress.NONE, fromUs, untilUs);
    }

    /** A client at the edge of the access point's range does not roam, and streams at 1.2 Mbit/s. */
    public InjectedFault farClient(int accessPoint, long fromUs, long untilUs) {
        Bss bss = stations.ownBsses.get(accessPoint);
        Station client = clientNear(bss);
        // Indoors if the building has such a place, else ever farther out.
        for (double outM = 0; !isFar(client, bss); outM = (outM + OUTWARD_M_PER_DRAW) % Propagation.RANGE_M) {
            var at = new Position(
                    stations.random.between(-outM, stations.site.lengthM() + outM),
                    stations.random.between(-outM, stations.site.widthM() + outM),
                    stations.random.below(stations.site.floors()));
            client.budgets = stations.propagation.linkBudgets(client.budgets.id, at, client.budgets.powerDbm);
        }
        download(client, bss, VIDEO_GAP_US, fromUs, untilUs);
        return truth(InjectedFault.Kind.FAR_CLIENT, bss, client.address(), fromUs, untilUs);
    }

    /** A source that is not Wi-Fi, near the access point, fills its channel for a share of every 10 ms. */
    public InjectedFault noise(int accessPoint, double duty, long fromUs, long untilUs) {
        if (!(duty > 0 && duty <= 1)) throw new IllegalArgumentException("a duty cycle is above 0 and at most 1");
        Bss bss = stations.ownBsses.get(accessPoint);
        LinkBudgets place = stations.addStation(Transmitter.Role.STRAY, false, near(bss)).budgets;
        LinkBudgets source = stations.propagation.linkBudgets(place.id, place.at, NOISE_DBM);
        long burstUs = (long) (duty * NOISE_PERIOD_US);
        every(NOISE_PERIOD_US, fromUs, untilUs, () -> stations.medium.radiate(source, bss.mhz(), burstUs));
        return truth(InjectedFault.Kind.NOISE, bss, MacAddress.NONE, fromUs, untilUs);
    }

    /** The access point refuses each of a client's associations or, if it {@code drops}, ends each at once. */
    public InjectedFault refusal(int accessPoint, boolean drops, long fromUs, long untilUs) {
        return join(
                InjectedFault.Kind.REFUSAL,
                accessPoint,
                false,
                drops ? FailedJoin::dropped : FailedJoin::refused,
                fromUs,
                untilUs);
    }

    public InjectedFault wrongKey(int accessPoint, boolean wpa3, long fromUs, long untilUs) {
        return join(InjectedFault.Kind.WRONG_KEY, accessPoint, wpa3, FailedJoin::wrongKey, fromUs, untilUs);
    }

    /** An attacker broadcasts deauthentications in the access point's name, one each millisecond. */
    public InjectedFault flood(int accessPoint, long fromUs, long untilUs) {
        Bss bss = stations.ownBsses.get(accessPoint);
        byte[] reason = Bodies.reason(Bodies.REASON_NOT_ASSOCIATED);
        forge(attacker(bss), bss, MacHeaders.DEAUTHENTICATION, nowUs -> reason, FLOOD_GAP_US, fromUs, untilUs);
        return truth(InjectedFault.Kind.FLOOD, bss, MacAddress.NONE, fromUs, untilUs);
    }

    /** An attacker sends five beacons a second in the access point's name, with its own counter and timer. */
    public InjectedFault spoofer(int accessPoint, long fromUs, long untilUs) {
        Bss bss = stations.ownBsses.get(accessPoint);
        Station attacker = attacker(bss);
        forge(
                attacker,
                bss,
                MacHeaders.BEACON,
                nowUs -> bss.beacon(attacker, nowUs, SPOOF_VENDOR_BYTES),
                SPOOF_GAP_US,
                fromUs,
                untilUs);
        return truth(InjectedFault.Kind.SPOOFER, bss, MacAddress.NONE, fromUs, untilUs);
    }

    private InjectedFault join(
            InjectedFault.Kind kind,
            int accessPoint,
            boolean wpa3,
            Consumer<FailedJoin> how,
            long fromUs,
            long untilUs) {
        Bss bss = stations.ownBsses.get(accessPoint);
        Station client = clientNear(bss);
        stations.events.at(fromUs, () -> how.accept(new FailedJoin(stations, client, bss, wpa3, untilUs)));
        return truth(kind, bss, client.address(), fromUs, untilUs);
    }

    private Station attacker(Bss bss) {
        Station attacker = stations.addStation(Transmitter.Role.ATTACKER, true, near(bss));
        attacker.poseAs(bss.station());
        return attacker;
    }

    private void forge(
            Station attacker, Bss bss, int kind, LongFunction<byte[]> body, long gapUs, long fromUs, long untilUs) {
        Packet packet = Packet.clear(kind, null, bss.mhz(), body, Packet.NOTHING);
        every(gapUs, fromUs, untilUs, () -> {
            if (!attacker.busy) stations.mac.send(attacker, packet);
        });
    }

    private void download(Station client, Bss bss, long gapUs, long fromUs, long untilUs) {
        var traffic = new ClientTraffic(stations, client, () -> Optional.of(bss));
        stations.events.at(fromUs, () -> traffic.download(untilUs, gapUs, true));
        stations.events.at(fromUs, () -> bss.addClients(1));
        stations.events.at(untilUs, () -> bss.addClients(-1));
    }

    private boolean isFar(Station client, Bss bss) {
        double snrDb = stations.medium.meanSnrDb(client, bss.station(), bss.mhz());
        return snrDb >= FAR_LEAST_SNR_DB && snrDb <= FAR_MOST_SNR_DB;
    }

    private Station clientNear(Bss bss) {
        return stations.addStation(Transmitter.Role.CLIENT, false, near(bss));
    }

    private Position near(Bss bss) {
        Position at = bss.station().budgets.at;
        return new Position(
                stations.random.between(
                        Math.max(0, at.x() - NEAR_M), Math.min(stations.site.lengthM(), at.x() + NEAR_M)),
                stations.random.between(
                        Math.max(0, at.y() - NEAR_M), Math.min(stations.site.widthM(), at.y() + NEAR_M)),
                at.floor());
    }

    private void every(long gapUs, long fromUs, long untilUs, Runnable action) {
        if (fromUs >= untilUs) return;
        stations.events.at(fromUs, () -> {
            action.run();
            every(gapUs, fromUs + gapUs, untilUs, action);
        });
    }

    private static InjectedFault truth(InjectedFault.Kind kind, Bss bss, long client, long fromUs, long untilUs) {
        return new InjectedFault(kind, bss.station().address(), bss.mhz(), client, fromUs, untilUs);
    }
}
