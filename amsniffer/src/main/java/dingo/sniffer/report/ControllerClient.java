package dingo.sniffer.report;

import dingo.error.Failure;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Link;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.sniffer.config.SnifferConfig;
import dingo.sniffer.counters.SnifferCounter;
import dingo.sniffer.health.RadioHealth;
import dingo.sniffer.hop.Hopper;
import dingo.sniffer.hop.ScheduleTimeline;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers the controller, takes its schedules, and gives them up when it falls silent. */
public final class ControllerClient implements Link.Listener, Ticker {
    private static final Logger LOG = LoggerFactory.getLogger(ControllerClient.class);
    private static final long FALLBACK_US = 10 * Micros.SECOND;

    public final ServerConnection connection;

    private final SnifferConfig config;
    private final Hopper hopper;
    private final RadioHealth health;
    private final Link.Listener otherMessages;
    private final Counters<SnifferCounter> counters;
    private long takenId = Hopper.ALONE;
    /** A controller that has restarted may use an id again. */
    private int takenInSession;

    public ControllerClient(
            SnifferConfig config,
            RandomGenerator random,
            ServerRoute route,
            Hopper hopper,
            RadioHealth health,
            Counters<SnifferCounter> counters,
            Supplier<ControlMessage.Status> status,
            Link.Listener otherMessages) {
        this.health = health;
        this.otherMessages = otherMessages;
        this.config = config;
        this.hopper = hopper;
        this.counters = counters;
        connection = new ServerConnection("controller", config, random, route, this, status);
    }

    @Override
    public void opened(long nowUs) {
        connection.sendStatus();
    }

    @Override
    public void control(ControlMessage message, long nowUs) {
        if (message instanceof ControlMessage.Ping ping) {
            connection.link.send(new ControlMessage.Pong(ping.sentUs(), nowUs));
        } else if (message instanceof ControlMessage.Assign assign) {
            String refusal = take(assign, nowUs);
            if (!refusal.isEmpty()) counters.increment(SnifferCounter.SCHEDULES_REFUSED);
            connection.link.send(new ControlMessage.Assigned(assign.id(), refusal));
        } else if (message instanceof ControlMessage.Refused refusal) {
            connection.refused(refusal, nowUs);
        } else {
            if (message instanceof ControlMessage.Deaf) takenId = Hopper.ALONE;
            otherMessages.control(message, nowUs);
        }
    }

    @Override
    public long tick(long nowUs) {
        long dueUs = connection.tick(nowUs);
        if (hopper.scheduleId() == Hopper.ALONE) return dueUs;
        long fallbackUs = connection.link.lastHeardUs() + FALLBACK_US;
        if (nowUs < fallbackUs) return Math.min(dueUs, fallbackUs);
        LOG.info("{} goes back to its own strategy", config.identity().name());
        counters.increment(SnifferCounter.FALLBACKS);
        takenId = Hopper.ALONE;
        hopper.workAlone(nowUs);
        return dueUs;
    }

    /** Returns why the schedule is refused, or the empty string if it is taken. */
    private String take(ControlMessage.Assign assign, long nowUs) {
        if (assign.id() <= 0) return "a schedule's id must be positive";
        if (assign.id() == takenId && takenInSession == connection.link.sessions()) return "";
        if (assign.cycles() < 0) return "the number of cycles is negative";
        Schedule schedule;
        try {
            schedule = new Schedule(assign.offsetMs(), assign.slots(), assign.turns());
        } catch (IllegalArgumentException e) {
            return Failure.reason(e);
        }
        for (Slot slot : schedule.allSlots().toList()) {
            if (!health.wants(slot.mhz())) return "this radio does not use " + slot.mhz() + " MHz";
        }
        takenId = assign.id();
        takenInSession = connection.link.sessions();
        counters.increment(SnifferCounter.SCHEDULES_TAKEN);
        hopper.follow(assign.id(), new ScheduleTimeline(schedule, assign.startUs()), assign.cycles(), nowUs);
        return "";
    }
}
