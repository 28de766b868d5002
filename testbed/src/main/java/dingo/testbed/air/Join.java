package dingo.testbed.air;

import dingo.runtime.core.Micros;
import dingo.wifi.frame.MacAddress;

/** The steps by which a client joins one network. Each is given what follows it, and waits for the last to arrive. */
final class Join {
    private static final long ANSWER_US = Micros.MILLISECOND;

    private final Stations stations;
    private final Station client;
    private final Bss bss;
    private final boolean sae;
    private final long untilUs;

    /** No step is taken from {@code untilUs} on. */
    Join(Stations stations, Station client, Bss bss, boolean sae, long untilUs) {
        this.stations = stations;
        this.client = client;
        this.bss = bss;
        this.sae = sae || bss.requiresSae();
        this.untilUs = untilUs;
    }

    boolean usesSae() {
        return sae;
    }

    Runnable authenticate(Runnable then) {
        if (sae) return confirmSae(down(MacHeaders.AUTHENTICATION, Bodies.saeConfirm(), then));
        Runnable admit = down(MacHeaders.AUTHENTICATION, Bodies.openAuthentication(2), then);
        return up(MacHeaders.AUTHENTICATION, Bodies.openAuthentication(1), admit);
    }

    /** Both sides commit, and the client confirms. */
    Runnable confirmSae(Runnable then) {
        Runnable confirm = up(MacHeaders.AUTHENTICATION, Bodies.saeConfirm(), then);
        Runnable commit = down(MacHeaders.AUTHENTICATION, Bodies.saeCommit(), confirm);
        return up(MacHeaders.AUTHENTICATION, Bodies.saeCommit(), commit);
    }

    /** {@code leftBssid} is {@link MacAddress#NONE} unless the client roams. */
    Runnable associate(long leftBssid, int status, Runnable then) {
        boolean roams = leftBssid != MacAddress.NONE;
        Runnable answer = down(
                roams ? MacHeaders.REASSOCIATION_RESPONSE : MacHeaders.ASSOCIATION_RESPONSE,
                Bodies.associationResponse(bss, status),
                then);
        return up(
                roams ? MacHeaders.REASSOCIATION_REQUEST : MacHeaders.ASSOCIATION_REQUEST,
                Bodies.associationRequest(bss, leftBssid, sae),
                answer);
    }

    /** Message 1 or 3 of the four-way handshake, and the client's answer. */
    Runnable exchangeKeys(int message, int replayCounter, Runnable then) {
        Runnable answer = up(MacHeaders.CLEAR_DATA, Bodies.key(message + 1, replayCounter, sae), then);
        return down(MacHeaders.CLEAR_DATA, Bodies.key(message, replayCounter, sae), answer);
    }

    Runnable down(int kind, byte[] body, Runnable then) {
        return step(bss.station(), Packet.clear(kind, client, bss.mhz(), nowUs -> body, then));
    }

    private Runnable up(int kind, byte[] body, Runnable then) {
        return step(client, Packet.clear(kind, bss.station(), bss.mhz(), nowUs -> body, then));
    }

    private Runnable step(Station from, Packet packet) {
        return () -> stations.events.after(ANSWER_US, () -> {
            if (stations.events.nowUs() < untilUs) stations.mac.send(from, packet);
        });
    }
}
