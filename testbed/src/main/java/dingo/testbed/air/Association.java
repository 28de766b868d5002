package dingo.testbed.air;

import dingo.runtime.core.Micros;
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
    private static final double HIGH_BAND_PREFERENCE_DB = 10;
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
        current = best();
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
            long scanUs = PROBE_GAP_US * stations.site.channels().size();
            stations.events.after(scanUs, () -> join(target));
            stations.events.after(scanUs + JOIN_TIMEOUT_US, () -> {
                joining = false;
                reconsider();
            });
        });
    }

    private void join(Bss bss) {
        Station ap = bss.station();
        int request = current.isPresent() ? MacHeaders.REASSOCIATION_REQUEST : MacHeaders.ASSOCIATION_REQUEST;
        int response = current.isPresent() ? MacHeaders.REASSOCIATION_RESPONSE : MacHeaders.ASSOCIATION_RESPONSE;
        current = Optional.empty();
        Runnable accept = step(ap, client, bss, response, 72, () -> current = Optional.of(bss));
        Runnable ask = step(client, ap, bss, request, 96, accept);
        Runnable admit = step(ap, client, bss, MacHeaders.AUTHENTICATION, 30, ask);
        step(client, ap, bss, MacHeaders.AUTHENTICATION, 30, admit).run();
    }

    private Runnable step(Station from, Station to, Bss bss, int kind, int length, Runnable next) {
        Packet packet = Packet.management(kind, to, bss.mhz(), length, next);
        return () -> stations.events.after(ANSWER_US, () -> stations.mac.send(from, packet));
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
        for (int mhz : stations.site.channels()) {
            if (!canUse(mhz)) continue;
            Packet probe = Packet.management(MacHeaders.PROBE_REQUEST, null, mhz, 64, () -> answerProbe(mhz));
            stations.events.after(delayUs, () -> stations.mac.send(client, probe));
            delayUs += PROBE_GAP_US;
        }
        stations.events.after(delayUs, () -> scanning = false);
    }

    private void answerProbe(int mhz) {
        for (Bss bss : stations.accessPoints.near(client.budgets.at)) {
            if (bss.mhz() == mhz && snrDb(bss) >= ANSWERS_FROM_SNR_DB) {
                step(bss.station(), client, bss, MacHeaders.PROBE_RESPONSE, 130, Packet.NOTHING)
                        .run();
            }
        }
    }

    private Optional<Bss> best() {
        return stations.accessPoints.near(client.budgets.at).stream()
                .filter(bss -> canUse(bss.mhz()) && snrDb(bss) > 0)
                .max(Comparator.comparingDouble(this::merit));
    }

    private boolean canUse(int mhz) {
        return !client.onlyB || Propagation.isLowBand(mhz);
    }

    private double merit(Bss bss) {
        return snrDb(bss) + (Propagation.isLowBand(bss.mhz()) ? 0 : HIGH_BAND_PREFERENCE_DB);
    }

    private double snrDb(Bss bss) {
        return stations.medium.meanSnrDb(bss.station(), client, bss.mhz());
    }
}
