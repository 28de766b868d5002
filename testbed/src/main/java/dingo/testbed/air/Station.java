package dingo.testbed.air;

import dingo.runtime.core.Micros;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Anything that transmits: its place, its abilities, its queues and its sequence counters. */
final class Station {
    private static final int QUEUE_MAX = 64;

    final Transmitter identity;
    final boolean servesBss;
    LinkBudgets budgets;
    boolean onlyB;
    boolean usesRts;
    long framesSent;
    /** Whether a packet of its own is contending for the air or on it. */
    boolean busy;
    /** The end of the latest frame that it sent or is bound to send in reply. */
    long sendingUntilUs = Micros.LONG_AGO;

    private final Queue<Packet> urgent = new ArrayDeque<>();
    private final Queue<Packet> bulk = new ArrayDeque<>();
    private final IdentityHashMap<Station, int[]> sequenceByPeerAndTid = new IdentityHashMap<>();
    private int sharedSequence;
    private long address;

    Station(Transmitter identity, boolean servesBss, LinkBudgets budgets, int firstSequence) {
        this.identity = identity;
        this.servesBss = servesBss;
        this.budgets = budgets;
        this.sharedSequence = firstSequence;
        address = identity.address();
    }

    long address() {
        return address;
    }

    void poseAs(Station victim) {
        address = victim.address;
    }

    boolean hasRoomForBulk() {
        return bulk.size() < QUEUE_MAX;
    }

    boolean offer(Packet packet) {
        Queue<Packet> queue = packet.isUrgent() ? urgent : bulk;
        return queue.size() < QUEUE_MAX && queue.add(packet);
    }

    @Nullable
    Packet poll() {
        return urgent.isEmpty() ? bulk.poll() : urgent.poll();
    }

    int nextSequence(Packet packet) {
        if (packet.kind() != MacHeaders.QOS_DATA || packet.to() == null) return sharedSequence++ & 0xfff;
        return sequenceByPeerAndTid.computeIfAbsent(packet.to(), unused -> new int[8])[packet.tid()]++ & 0xfff;
    }
}
