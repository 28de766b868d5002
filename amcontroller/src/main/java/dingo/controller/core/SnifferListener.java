package dingo.controller.core;

import dingo.controller.counters.ControllerCounter;
import dingo.controller.radios.RadioSession;
import dingo.controller.zones.Roster;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Link;
import dingo.proto.link.Peer;
import dingo.proto.stream.Zones;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Throttle;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether a peer speaks for the radio that it names. Of two that name the same, the newer does. */
final class SnifferListener implements Link.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(SnifferListener.class);
    /** A sniffer that has restarted may leave a heartbeat or two on their way. More mean that it is alive. */
    private static final int STRAY_HEARTBEATS = 2;

    private final Peer peer;
    private final Zones zones;
    private final Roster roster;
    private final MetricRequests metricRequests;
    private final Counters<ControllerCounter> counters;
    private final Throttle complaints = new Throttle(Duration.ofMinutes(1));
    private boolean hasJoined;
    private boolean saidBye;
    private long heartbeatsRefused;

    SnifferListener(
            Peer peer,
            Zones zones,
            Roster roster,
            MetricRequests metricRequests,
            Counters<ControllerCounter> counters) {
        this.zones = zones;
        this.metricRequests = metricRequests;
        this.peer = peer;
        this.roster = roster;
        this.counters = counters;
    }

    @Override
    public void control(ControlMessage message, long nowUs) {
        if (peer.isReadOnly()) {
            counters.increment(ControllerCounter.REFUSED_READ_ONLY);
            refuse("its key is read-only, and a sniffer needs a full one", nowUs);
            return;
        }
        if (!zones.contains(peer.identity().zone())) {
            counters.increment(ControllerCounter.REFUSED_OTHER_ZONE);
            refuse("its zone, " + peer.identity().zone() + ", is not among this controller's --zones", nowUs);
            return;
        }
        RadioSession holder = roster.find(peer.identity().name());
        saidBye |= message instanceof ControlMessage.Bye;
        if (holder != null && holder.speaksThrough(peer)) {
            if (saidBye) roster.leave(holder, "it was stopped", nowUs);
            else holder.receive(message, nowUs);
            if (message instanceof ControlMessage.Metrics metrics) metricRequests.take(holder, metrics);
        } else if (saidBye || !(message instanceof ControlMessage.Status status)) {
            counters.increment(ControllerCounter.DROPPED_NOT_JOINED);
        } else if (holder == null || !hasJoined) {
            hasJoined = true;
            roster.join(peer, status, nowUs);
        } else if (++heartbeatsRefused > STRAY_HEARTBEATS) {
            counters.increment(ControllerCounter.REFUSED_DUPLICATE_ID);
            refuse("two running sniffers have this id, and only the newer is planned; give each its own --id", nowUs);
        }
    }

    private void refuse(String reason, long nowUs) {
        if (!complaints.allows(nowUs)) return;
        LOG.warn("Refused {}: {}", peer.identity().name(), reason);
        peer.send(new ControlMessage.Refused(reason));
    }
}
