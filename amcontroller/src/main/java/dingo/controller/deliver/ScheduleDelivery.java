package dingo.controller.deliver;

import dingo.controller.counters.ControllerCounter;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Peer;
import dingo.proto.schedule.Schedule;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.text.Text;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets one schedule to one sniffer, and keeps it there and in phase. */
public final class ScheduleDelivery {
    private static final Logger LOG = LoggerFactory.getLogger(ScheduleDelivery.class);
    private static final long RESEND_US = 250 * Micros.MILLISECOND;
    /** A status that comes this soon after an acknowledgement may have been sent before it. */
    private static final long OVERTAKEN_US = 1500 * Micros.MILLISECOND;

    private static final long PHASE_TOLERANCE_US = 2 * Micros.MILLISECOND;

    private enum State {
        UNSENT,
        SENT,
        TAKEN,
        REFUSED
    }

    private final Peer peer;
    private final ClockOffset clock;
    private final Counters<ControllerCounter> counters;
    private @Nullable Schedule schedule;
    private State state = State.UNSENT;
    private String refusal = "";
    private long id;
    private long sinceUs;
    /** When, on our clock, the cycle with the first turn begins. */
    private long originUs;

    private long startUs;
    private long offsetSentUs;

    public ScheduleDelivery(Peer peer, ClockOffset clock, Counters<ControllerCounter> counters) {
        this.peer = peer;
        this.clock = clock;
        this.counters = counters;
    }

    public void replace(@Nullable Schedule next) {
        schedule = next;
        originUs = Micros.NEVER;
        state = State.UNSENT;
    }

    public boolean isEmpty() {
        return schedule == null;
    }

    @Nullable
    public Schedule planned() {
        return schedule;
    }

    /** Why the sniffer turned down the last schedule that it answered; empty if it took it. */
    public String refusal() {
        return refusal;
    }

    /** The schedule, if the sniffer is known to follow it. */
    @Nullable
    public Schedule followed() {
        return state == State.TAKEN ? schedule : null;
    }

    public void answered(ControlMessage.Assigned answer, long nowUs) {
        if (state != State.SENT || answer.id() != id) return;
        sinceUs = nowUs;
        refusal = answer.refusal();
        state = refusal.isEmpty() ? State.TAKEN : State.REFUSED;
        if (state == State.REFUSED) {
            counters.increment(ControllerCounter.SCHEDULES_REFUSED);
            LOG.warn("Radio {} refused its schedule: {}", peer.identity().name(), Text.printable(answer.refusal()));
        }
    }

    public void reported(long followedId, long nowUs) {
        if (followedId == id) {
            answered(new ControlMessage.Assigned(id, ""), nowUs);
        } else if (state == State.TAKEN && nowUs - sinceUs >= OVERTAKEN_US) {
            counters.increment(ControllerCounter.SCHEDULES_LOST);
            state = State.UNSENT;
        }
    }

    public void tick(long nowUs) {
        if (schedule == null || clock.samples() == 0) return;
        boolean outOfPhase = state == State.TAKEN && Math.abs(clock.offsetUs() - offsetSentUs) > PHASE_TOLERANCE_US;
        if (state == State.UNSENT || outOfPhase) {
            // Drawn from the time, so that a restarted controller repeats no id.
            id = Math.max(id + 1, nowUs);
            offsetSentUs = clock.offsetUs();
            if (originUs == Micros.NEVER || schedule.turns().isEmpty()) originUs = origin(schedule, nowUs);
            startUs = originUs + offsetSentUs;
            counters.increment(ControllerCounter.SCHEDULES_SENT);
        } else if (state == State.SENT && nowUs - sinceUs >= RESEND_US) {
            counters.increment(ControllerCounter.SCHEDULES_RESENT);
        } else {
            return;
        }
        state = State.SENT;
        sinceUs = nowUs;
        peer.send(new ControlMessage.Assign(id, startUs, 0, schedule.offsetMs(), schedule.slots(), schedule.turns()));
    }

    /**
     * Cycles begin at multiples of their length on our clock, which gives a zone its one phase. The first turn is the
     * next to begin, so that none is passed over.
     */
    private static long origin(Schedule schedule, long nowUs) {
        int leadMs = schedule.turns().isEmpty() ? 0 : schedule.offsetMs() - schedule.turnMs();
        long atUs = nowUs - leadMs * Micros.MILLISECOND;
        return atUs - Math.floorMod(atUs, schedule.cycleMs() * Micros.MILLISECOND);
    }
}
