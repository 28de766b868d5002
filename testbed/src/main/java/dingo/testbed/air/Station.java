package dingo.testbed.air;

import dingo.runtime.core.Micros;
import dingo.wifi.element.Standard;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Anything that transmits: its place, its abilities, its queues and its sequence counters. */
final class Station {
    private static final int QUEUE_MAX = 64;
    /** A station that aggregates keeps more. */
    private static final int QOS_QUEUE_MAX = 512;

    private static final long UPTIME_MAX_US = 30 * 86_400 * Micros.SECOND;

    final Transmitter identity;
    final boolean servesBss;
    Capabilities capabilities;
    LinkBudgets budgets;
    boolean usesRts;
    long framesSent;
    /** Whether a packet of its own is contending for the air or on it. */
    boolean busy;
    /** The end of the latest frame that it sent or is bound to send in reply. */
    long sendingUntilUs = Micros.LONG_AGO;
    /** When the backoff that followed its latest exchange is over. */
    long backedOffUs;

    private final Queue<Packet> urgent = new ArrayDeque<>();
    private final Queue<Packet> bulk = new ArrayDeque<>();
    private final IdentityHashMap<Station, int[]> sequenceByPeerAndTid = new IdentityHashMap<>();
    private int sharedSequence;
    private long packetNumber;
    private long address;

    Station(
            Transmitter identity,
            boolean servesBss,
            Capabilities capabilities,
            LinkBudgets budgets,
            int firstSequence) {
        this.identity = identity;
        this.servesBss = servesBss;
        this.capabilities = capabilities;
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

    /** Whether it has the medium access of 802.11n and later. */
    boolean hasQos() {
        return capabilities.standard().compareTo(Standard.N) >= 0;
    }

    /** Its own timer, which has run since it was switched on. */
    long timerUs(long trueUs) {
        return Math.floorMod(SeededRandom.hash(0, identity.id(), 1), UPTIME_MAX_US) + trueUs;
    }

    boolean hasRoomForBulk() {
        return bulk.size() < (hasQos() ? QOS_QUEUE_MAX : QUEUE_MAX);
    }

    boolean offer(Packet packet) {
        if (packet.isUrgent()) return urgent.size() < QUEUE_MAX && urgent.add(packet);
        return hasRoomForBulk() && bulk.add(packet);
    }

    Iterator<Packet> waitingBulk() {
        return bulk.iterator();
    }

    long nextPacketNumber() {
        return ++packetNumber;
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
