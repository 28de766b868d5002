package dingo.testbed.air;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.MacAddress;

/** A client that tries to join one access point, fails, and tries again. */
final class FailedJoin {
    private static final long PAUSE_US = Micros.SECOND;
    private static final int KEY_TRIES = 4;
    private static final long KEY_TIMEOUT_US = Micros.SECOND;

    private final Stations stations;
    private final Join join;
    private final long untilUs;

    FailedJoin(Stations stations, Station client, Bss bss, boolean sae, long untilUs) {
        this.stations = stations;
        this.untilUs = untilUs;
        join = new Join(stations, client, bss, sae, untilUs);
    }

    void refused() {
        repeat(associate(Bodies.ACCESS_POINT_FULL, Packet.NOTHING), PAUSE_US);
    }

    void dropped() {
        byte[] reason = Bodies.reason(Bodies.REASON_ACCESS_POINT_FULL);
        repeat(associate(Bodies.SUCCESS, join.down(MacHeaders.DISASSOCIATION, reason, Packet.NOTHING)), PAUSE_US);
    }

    /**
     * With WPA3 the access point rejects the client's confirmation. With WPA2 the client associates, and the access
     * point ignores its half of the key handshake until it gives up.
     */
    void wrongKey() {
        if (join.usesSae()) {
            repeat(
                    join.confirmSae(join.down(MacHeaders.AUTHENTICATION, Bodies.saeRejection(), Packet.NOTHING)),
                    PAUSE_US);
        } else {
            repeat(associate(Bodies.SUCCESS, () -> offerKey(1)), KEY_TRIES * KEY_TIMEOUT_US + PAUSE_US);
        }
    }

    private void offerKey(int attempt) {
        if (attempt > KEY_TRIES) {
            join.down(MacHeaders.DEAUTHENTICATION, Bodies.reason(Bodies.REASON_HANDSHAKE_TIMEOUT), Packet.NOTHING)
                    .run();
            return;
        }
        join.exchangeKeys(1, attempt, Packet.NOTHING).run();
        stations.events.after(KEY_TIMEOUT_US, () -> offerKey(attempt + 1));
    }

    private Runnable associate(int status, Runnable then) {
        return join.authenticate(join.associate(MacAddress.NONE, status, then));
    }

    private void repeat(Runnable attempt, long everyUs) {
        if (stations.events.nowUs() >= untilUs) return;
        attempt.run();
        // A client scans between tries, which takes a varying time.
        stations.events.after(everyUs + stations.random.below((int) PAUSE_US / 2), () -> repeat(attempt, everyUs));
    }
}
