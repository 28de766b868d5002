package dingo.testbed.air;

import dingo.proto.run.Micros;
import java.util.Optional;
import java.util.function.Supplier;

/** What one client sends and receives: transfers with heavy-tailed sizes and gaps, and perhaps calls. */
final class Traffic {
    private static final double DOWNLOAD_SHARE = 0.75;
    private static final double FULL_SIZE_SHARE = 0.7;
    private static final int FULL_BYTES = 1550;
    private static final int TCP_ACK_BYTES = 102;
    private static final int VOICE_BYTES = 250;
    private static final long VOICE_GAP_US = 20 * Micros.MILLISECOND;
    private static final long MEAN_CALL_US = 120 * Micros.SECOND;
    private static final long MEAN_CALL_GAP_US = 600 * Micros.SECOND;

    private final World world;
    private final Dice dice;
    private final Station client;
    private final Supplier<Optional<Bss>> association;

    Traffic(World world, Station client, Supplier<Optional<Bss>> association) {
        this.world = world;
        this.dice = world.dice;
        this.client = client;
        this.association = association;
    }

    void startBursts() {
        world.timeline.after((long) (dice.uniform() * thinkUs()), this::burst);
    }

    void startCalls() {
        if (dice.chance((double) MEAN_CALL_US / (MEAN_CALL_US + MEAN_CALL_GAP_US))) {
            world.timeline.after(dice.below((int) VOICE_GAP_US), this::call);
        } else {
            world.timeline.after(dice.exponential(MEAN_CALL_GAP_US), this::call);
        }
    }

    void download(long untilUs, long meanGapUs, boolean acknowledged) {
        if (world.timeline.nowUs() >= untilUs) return;
        if (association.get().filter(bss -> bss.station().hasRoomForBulk()).isPresent()) {
            send(true, FULL_BYTES, Packet.BEST_EFFORT);
            if (acknowledged) send(false, TCP_ACK_BYTES, Packet.BEST_EFFORT);
        }
        world.timeline.after(dice.exponential(meanGapUs), () -> download(untilUs, meanGapUs, !acknowledged));
    }

    private long thinkUs() {
        return dice.pareto(1_500_000, 1.5, 600 * Micros.SECOND);
    }

    private void burst() {
        long gapUs = (long) (1_500 * Math.pow(10, dice.uniform()));
        transfer(dice.pareto(4, 1.2, 20_000), dice.chance(DOWNLOAD_SHARE), gapUs);
    }

    private void transfer(long packetsLeft, boolean down, long meanGapUs) {
        if (packetsLeft == 0) {
            world.timeline.after(thinkUs(), this::burst);
            return;
        }
        // Like TCP, a transfer waits when the path is full or gone.
        Bss bss = association.get().orElse(null);
        boolean flows = bss != null && bss.station().hasRoomForBulk() && client.hasRoomForBulk();
        if (flows) {
            int length =
                    dice.chance(FULL_SIZE_SHARE) ? FULL_BYTES : TCP_ACK_BYTES + dice.below(FULL_BYTES - TCP_ACK_BYTES);
            send(down, length, Packet.BEST_EFFORT);
            if (packetsLeft % 2 == 1) send(!down, TCP_ACK_BYTES, Packet.BEST_EFFORT);
        }
        long left = flows ? packetsLeft - 1 : packetsLeft;
        world.timeline.after(dice.exponential(meanGapUs), () -> transfer(left, down, meanGapUs));
    }

    private void call() {
        talk(world.timeline.nowUs() + dice.exponential(MEAN_CALL_US), false);
    }

    private void talk(long untilUs, boolean down) {
        if (world.timeline.nowUs() >= untilUs) {
            world.timeline.after(dice.exponential(MEAN_CALL_GAP_US), this::call);
            return;
        }
        send(down, VOICE_BYTES, Packet.VOICE);
        world.timeline.after(VOICE_GAP_US / 2, () -> talk(untilUs, !down));
    }

    private void send(boolean down, int length, int tid) {
        association.get().ifPresent(bss -> {
            Station ap = bss.station();
            world.mac.send(down ? ap : client, Packet.data(down ? client : ap, bss.mhz(), length, tid));
        });
    }
}
