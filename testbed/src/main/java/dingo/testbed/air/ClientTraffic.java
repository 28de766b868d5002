package dingo.testbed.air;

import dingo.runtime.core.Micros;
import java.util.Optional;
import java.util.function.Supplier;

/** What one client sends and receives: transfers with heavy-tailed sizes and gaps, and perhaps calls. */
final class ClientTraffic {
    private static final double DOWNLOAD_SHARE = 0.75;
    private static final double FULL_SIZE_SHARE = 0.7;
    private static final int FULL_BYTES = 1550;
    private static final int TCP_ACK_BYTES = 102;
    private static final int FIRST_WINDOW = 10;
    private static final int WINDOW_MAX = 64;
    private static final long LEAST_ROUND_TRIP_US = 10 * Micros.MILLISECOND;
    private static final int VOICE_BYTES = 250;
    private static final long VOICE_GAP_US = 20 * Micros.MILLISECOND;
    private static final long MEAN_CALL_US = 120 * Micros.SECOND;
    private static final long MEAN_CALL_GAP_US = 600 * Micros.SECOND;

    private final Stations stations;
    private final SeededRandom random;
    private final Station client;
    private final Supplier<Optional<Bss>> association;

    ClientTraffic(Stations stations, Station client, Supplier<Optional<Bss>> association) {
        this.stations = stations;
        this.random = stations.random;
        this.client = client;
        this.association = association;
    }

    void startBursts() {
        stations.events.after((long) (random.uniform() * thinkUs()), this::burst);
    }

    void startCalls() {
        if (random.chance((double) MEAN_CALL_US / (MEAN_CALL_US + MEAN_CALL_GAP_US))) {
            stations.events.after(random.below((int) VOICE_GAP_US), this::call);
        } else {
            stations.events.after(random.exponential(MEAN_CALL_GAP_US), this::call);
        }
    }

    void download(long untilUs, long meanGapUs, boolean acknowledged) {
        if (stations.events.nowUs() >= untilUs) return;
        if (association.get().filter(bss -> bss.station().hasRoomForBulk()).isPresent()) {
            sendSegment(true, FULL_BYTES, acknowledged);
        }
        stations.events.after(random.exponential(meanGapUs), () -> download(untilUs, meanGapUs, !acknowledged));
    }

    private long thinkUs() {
        return random.pareto(1_500_000, 1.5, 600 * Micros.SECOND);
    }

    private void burst() {
        if (client.hasQos()) {
            long roundTripUs = (long) (LEAST_ROUND_TRIP_US * Math.pow(10, random.uniform()));
            fly(random.pareto(FIRST_WINDOW, 1.2, 20_000), random.chance(DOWNLOAD_SHARE), FIRST_WINDOW, roundTripUs);
            return;
        }
        long gapUs = (long) (1_500 * Math.pow(10, random.uniform()));
        transfer(random.pareto(4, 1.2, 20_000), random.chance(DOWNLOAD_SHARE), gapUs);
    }

    private void transfer(long packetsLeft, boolean down, long meanGapUs) {
        if (packetsLeft == 0) {
            stations.events.after(thinkUs(), this::burst);
            return;
        }
        boolean flows = flows();
        if (flows) sendSegment(down, segmentBytes(), packetsLeft % 2 == 1);
        long left = flows ? packetsLeft - 1 : packetsLeft;
        stations.events.after(random.exponential(meanGapUs), () -> transfer(left, down, meanGapUs));
    }

    /** Over a fast link a transfer comes as TCP sends it: a window at once, and a larger one each round trip. */
    private void fly(long packetsLeft, boolean down, int window, long roundTripUs) {
        if (packetsLeft == 0) {
            stations.events.after(thinkUs(), this::burst);
            return;
        }
        long count = flows() ? Math.min(window, packetsLeft) : 0;
        for (long i = 0; i < count; i++) sendSegment(down, segmentBytes(), (packetsLeft - i) % 2 == 1);
        int next = Math.min(2 * window, WINDOW_MAX);
        stations.events.after(roundTripUs, () -> fly(packetsLeft - count, down, next, roundTripUs));
    }

    /** Like TCP, a transfer waits when the path is full or gone. */
    private boolean flows() {
        Bss bss = association.get().orElse(null);
        return bss != null && bss.station().hasRoomForBulk() && client.hasRoomForBulk();
    }

    private int segmentBytes() {
        return random.chance(FULL_SIZE_SHARE) ? FULL_BYTES : TCP_ACK_BYTES + random.below(FULL_BYTES - TCP_ACK_BYTES);
    }

    /** A station that may send at once must wait for the segment, or its TCP ACK would always collide with it. */
    private void sendSegment(boolean down, int length, boolean acknowledged) {
        Runnable answer =
                acknowledged ? () -> send(!down, TCP_ACK_BYTES, Packet.BEST_EFFORT, Packet.NOTHING) : Packet.NOTHING;
        send(down, length, Packet.BEST_EFFORT, client.hasQos() ? answer : Packet.NOTHING);
        if (!client.hasQos()) answer.run();
    }

    private void call() {
        talk(stations.events.nowUs() + random.exponential(MEAN_CALL_US), false);
    }

    private void talk(long untilUs, boolean down) {
        if (stations.events.nowUs() >= untilUs) {
            stations.events.after(random.exponential(MEAN_CALL_GAP_US), this::call);
            return;
        }
        send(down, VOICE_BYTES, Packet.VOICE, Packet.NOTHING);
        stations.events.after(VOICE_GAP_US / 2, () -> talk(untilUs, !down));
    }

    private void send(boolean down, int length, int tid, Runnable delivered) {
        association.get().ifPresent(bss -> {
            Station ap = bss.station();
            stations.mac.send(down ? ap : client, Packet.data(down ? client : ap, bss.mhz(), length, tid, delivered));
        });
    }
}
