package dingo.testbed.air;

import dingo.runtime.core.Micros;
import dingo.wifi.element.Standard;
import dingo.wifi.frame.MacAddress;
import java.util.Comparator;
import java.util.Optional;

/** Which access point a client uses: it probes now and then, and roams when its link grows weak. */
final class Association {
    private static final long MEAN_SCAN_GAP_US = 60 * Micros.SECOND;
    private static final long PROBE_GAP_US = 30 * Micros.MILLISECOND;
    private static final long JOIN_TIMEOUT_US = 2 * Micros.SECOND;
    private static final long ANSWER_US = Micros.MILLISECOND;
    private static final double ROAM_BELOW_SNR_DB = 30;
    private static final double ROAM_GAIN_DB = 8;
    private static final double PREFERENCE_5_GHZ_DB = 10;
    private static final double PREFERENCE_6_GHZ_DB = 15;
    private static final double ANSWERS_FROM_SNR_DB = 10;

    private final Stations stations;
    private final Station client;
    private Optional<Bss> current = Optional.empty();
    private boolean joining;
    private boolean scanning;

    Association(Stations stations, Station client) {
        this.stations = stations;
        this.client = client;
    }

    /** The day is already under way, so the client begins associated. */
    void start() {
        use(best());
        scanLater();
    }

    Optional<Bss> current() {
        return current;
    }

    void reconsider() {
        if (joining || current.filter(bss -> snrDb(bss) >= ROAM_BELOW_SNR_DB).isPresent()) return;
        double toBeat = current.map(bss -> merit(bss) + ROAM_GAIN_DB).orElse(0.0);
        best().filter(bss -> merit(bss) > toBeat).ifPresent(target -> {
            joining = true;
            scan();
            long scanUs = PROBE_GAP_US * stations.probedChannels.size();
            stations.events.after(scanUs, () -> join(target));
            stations.events.after(scanUs + JOIN_TIMEOUT_US, () -> {
                joining = false;
                reconsider();
            });
        });
    }

    private void join(Bss bss) {
        long leftBssid = current.map(left -> left.station().address()).orElse(MacAddress.NONE);
        use(Optional.empty());
        var join = new Join(stations, client, bss, client.capabilities.standard() == Standard.AX, Micros.NEVER);
        Runnable joined = () -> use(Optional.of(bss));
        Runnable keyed = client.hasQos() ? join.exchangeKeys(1, 1, join.exchangeKeys(3, 2, joined)) : joined;
        join.authenticate(join.associate(leftBssid, Bodies.SUCCESS, keyed)).run();
    }

    private void use(Optional<Bss> next) {
        current.ifPresent(bss -> bss.addClients(-1));
        next.ifPresent(bss -> bss.addClients(1));
        current = next;
    }

    private void scanLater() {
        stations.events.after(stations.random.exponential(MEAN_SCAN_GAP_US), () -> {
            scan();
            scanLater();
        });
    }

    private void scan() {
        if (scanning) return;
        scanning = true;
        long delayUs = 0;
        for (int mhz : stations.probedChannels) {
            if (!canUse(mhz)) continue;
            Packet probe = Packet.clear(
                    MacHeaders.PROBE_REQUEST, null, mhz, nowUs -> Bodies.probeRequest(mhz), () -> answerProbe(mhz));
            stations.events.after(delayUs, () -> stations.mac.send(client, probe));
            delayUs += PROBE_GAP_US;
        }
        stations.events.after(delayUs, () -> scanning = false);
    }

    private void answerProbe(int mhz) {
        for (Bss bss : stations.accessPoints.near(client.budgets.at)) {
            if (bss.mhz() == mhz && snrDb(bss) >= ANSWERS_FROM_SNR_DB) {
                Packet answer =
                        Packet.clear(MacHeaders.PROBE_RESPONSE, client, mhz, bss::probeResponse, Packet.NOTHING);
                stations.events.after(ANSWER_US, () -> stations.mac.send(bss.station(), answer));
            }
        }
    }

    private Optional<Bss> best() {
        return stations.accessPoints.near(client.budgets.at).stream()
                .filter(bss -> canUse(bss.mhz()) && snrDb(bss) > 0)
                .max(Comparator.comparingDouble(this::merit));
    }

    private boolean canUse(int mhz) {
        return client.capabilities.hasBandOf(mhz);
    }

    private double merit(Bss bss) {
        return snrDb(bss)
                + switch (Propagation.band(bss.mhz())) {
                    case GHZ_2 -> 0;
                    case GHZ_5 -> PREFERENCE_5_GHZ_DB;
                    case GHZ_6 -> PREFERENCE_6_GHZ_DB;
                };
    }

    private double snrDb(Bss bss) {
        return stations.medium.meanSnrDb(bss.station(), client, bss.mhz());
    }
}
