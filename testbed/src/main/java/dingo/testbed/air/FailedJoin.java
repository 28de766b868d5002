package dingo.testbed.air;

import dingo.runtime.core.Micros;

/** A client that tries to join one access point, fails, and tries again. Each step waits for the last to arrive. */
final class FailedJoin {
    private static final long ANSWER_US = Micros.MILLISECOND;
    private static final long PAUSE_US = Micros.SECOND;
    private static final int KEY_TRIES = 4;
    private static final long KEY_TIMEOUT_US = Micros.SECOND;

    private final Stations stations;
    private final Station client;
    private final Station ap;
    private final int mhz;
    private final long untilUs;

    FailedJoin(Stations stations, Station client, Bss bss, long untilUs) {
        this.stations = stations;
        this.client = client;
        this.untilUs = untilUs;
        ap = bss.station();
        mhz = bss.mhz();
    }

    /** The refusal is in the response's body, so its header is that of a welcome. */
    void refused() {
        repeat(associate(Packet.NOTHING), PAUSE_US);
    }

    void dropped() {
        repeat(associate(step(ap, client, MacHeaders.DISASSOCIATION, 26, Packet.NOTHING)), PAUSE_US);
    }

    /** WPA3: both sides commit, and the access point rejects the client's confirmation. */
    void failsSae() {
        Runnable reject = step(ap, client, MacHeaders.AUTHENTICATION, 30, Packet.NOTHING);
        Runnable confirm = step(client, ap, MacHeaders.AUTHENTICATION, 64, reject);
        Runnable commit = step(ap, client, MacHeaders.AUTHENTICATION, 128, confirm);
        repeat(step(client, ap, MacHeaders.AUTHENTICATION, 128, commit), PAUSE_US);
    }

    /** WPA2: the client associates, and the access point ignores its half of the key handshake until it gives up. */
    void failsHandshake() {
        repeat(associate(() -> offerKey(KEY_TRIES)), KEY_TRIES * KEY_TIMEOUT_US + PAUSE_US);
    }

    private void offerKey(int triesLeft) {
        if (triesLeft == 0) {
            step(ap, client, MacHeaders.DEAUTHENTICATION, 26, Packet.NOTHING).run();
            return;
        }
        step(ap, client, MacHeaders.CLEAR_DATA, 131, step(client, ap, MacHeaders.CLEAR_DATA, 153, Packet.NOTHING))
                .run();
        stations.events.after(KEY_TIMEOUT_US, () -> offerKey(triesLeft - 1));
    }

    private Runnable associate(Runnable then) {
        Runnable answer = step(ap, client, MacHeaders.ASSOCIATION_RESPONSE, 72, then);
        Runnable ask = step(client, ap, MacHeaders.ASSOCIATION_REQUEST, 96, answer);
        return step(client, ap, MacHeaders.AUTHENTICATION, 30, step(ap, client, MacHeaders.AUTHENTICATION, 30, ask));
    }

    private void repeat(Runnable attempt, long everyUs) {
        if (stations.events.nowUs() >= untilUs) return;
        attempt.run();
        // A client scans between tries, which takes a varying time.
        stations.events.after(everyUs + stations.random.below((int) PAUSE_US / 2), () -> repeat(attempt, everyUs));
    }

    private Runnable step(Station from, Station to, int kind, int length, Runnable next) {
        Packet packet = Packet.management(kind, to, mhz, length, next);
        return () -> stations.events.after(ANSWER_US, () -> {
            if (stations.events.nowUs() < untilUs) stations.mac.send(from, packet);
        });
    }
}
