package dingo.sniffer.hop;

import dingo.proto.control.ControlMessage.ChannelCount;
import dingo.proto.schedule.Schedule;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.sniffer.health.RadioHealth;
import dingo.sniffer.hop.strategy.Strategy;
import dingo.sniffer.measure.ChannelCounts;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Walks the radio through a pushed schedule or else the sniffer's own, and hands on each cycle's counts. */
public final class Hopper implements Ticker {
    public static final long ALONE = 0;

    private static final Logger LOG = LoggerFactory.getLogger(Hopper.class);

    private final Strategy strategy;
    private final RadioHealth health;
    private final Radio radio;
    private final ChannelCounts channelCounts;
    private final Consumer<List<ChannelCount>> cycles;
    private final SortedMap<Integer, ChannelCount> latest = new TreeMap<>();
    private @Nullable ScheduleTimeline timeline;
    private long scheduleId = ALONE;
    private long expiresUs = Micros.NEVER;
    private long cycleEndUs = Micros.NEVER;
    private long dueUs = Micros.LONG_AGO;
    private boolean warnedOfSlowness;
    private int visitMhz;
    private long visitStartUs;

    public Hopper(
            Strategy strategy,
            RadioHealth health,
            Radio radio,
            ChannelCounts channelCounts,
            Consumer<List<ChannelCount>> cycles) {
        this.strategy = strategy;
        this.health = health;
        this.radio = radio;
        this.channelCounts = channelCounts;
        this.cycles = cycles;
        useChannels();
    }

    public long scheduleId() {
        return scheduleId;
    }

    /** Follows a pushed schedule for the length of so many cycles from now, or for ever if that is 0. */
    public void follow(long id, ScheduleTimeline pushed, int cycleCount, long nowUs) {
        if (nowUs >= cycleEndUs) endCycle(nowUs);
        scheduleId = id;
        boolean endless = cycleCount == 0 || cycleCount > Micros.NEVER / pushed.cycleUs();
        expiresUs = endless ? Micros.NEVER : nowUs + cycleCount * pushed.cycleUs();
        enter(pushed, nowUs);
    }

    /** Takes up a pushed schedule where it now stands, or else begins a cycle of its own. */
    public void resume(long nowUs) {
        if (scheduleId == ALONE) workAlone(nowUs);
        else radio.visit(visitMhz, nowUs);
    }

    public void workAlone(long nowUs) {
        if (nowUs >= cycleEndUs) endCycle(nowUs);
        enter(ownPlan(nowUs, false), nowUs);
    }

    @Override
    public long tick(long nowUs) {
        if (scheduleId == ALONE && timeline != null) moveEndOfVisit(timeline, nowUs);
        if (nowUs < dueUs) return dueUs;
        boolean cycleOver = nowUs >= cycleEndUs;
        if (cycleOver) endCycle(nowUs);
        enter(timelineAt(nowUs, cycleOver), nowUs);
        return dueUs;
    }

    public void endCycle(long nowUs) {
        radio.settle(nowUs);
        List<ChannelCount> counts = channelCounts.drain();
        for (ChannelCount count : counts) {
            if (count.listenedUs() > 0) latest.replace(count.mhz(), count);
        }
        cycles.accept(counts);
    }

    /** Ends a visit early once it has enough, or late if a slow switch left too little time to listen. */
    private void moveEndOfVisit(ScheduleTimeline own, long nowUs) {
        if (nowUs < dueUs && !strategy.hasEnough(channelCounts.frames(visitMhz), channelCounts.clients(visitMhz))) {
            return;
        }
        long endUs = Math.min(nowUs, dueUs);
        if (strategy.minListenUs() > 0) {
            // During a switch this is a time to look again, and no later than the visit can end.
            long listeningFromUs = Math.min(nowUs, Math.max(visitStartUs, radio.switchEndedUs()));
            endUs = Math.max(endUs, listeningFromUs + strategy.minListenUs());
        }
        own.delay(endUs - dueUs);
        cycleEndUs += endUs - dueUs;
        dueUs = endUs;
    }

    private ScheduleTimeline timelineAt(long nowUs, boolean cycleOver) {
        if (timeline == null) return ownPlan(nowUs, false);
        if (nowUs >= expiresUs) return ownPlan(expiresUs, false);
        return cycleOver && scheduleId == ALONE ? ownPlan(cycleEndUs, true) : timeline;
    }

    private ScheduleTimeline ownPlan(long startUs, boolean followsOwn) {
        scheduleId = ALONE;
        expiresUs = Micros.NEVER;
        useChannels();
        Schedule plan = strategy.next(List.copyOf(latest.values()), radio.switchUs());
        warnIfSlow(plan);
        return new ScheduleTimeline(followsOwn ? plan.withOffset(0) : plan, startUs);
    }

    private void warnIfSlow(Schedule plan) {
        long switchingMs = (long) radio.switchUs() * plan.slots().size() / Micros.MILLISECOND;
        if (warnedOfSlowness || plan.slots().size() == 1 || 2 * switchingMs <= plan.cycleMs()) return;
        warnedOfSlowness = true;
        LOG.warn(
                "A switch takes {} ms, so the radio is deaf for {} ms of its cycle of {} ms; give it fewer --channels or a longer --cycle",
                radio.switchUs() / Micros.MILLISECOND,
                switchingMs,
                plan.cycleMs());
    }

    /** With no usable channel the old ones stay, so that slots still come at which to try again. */
    private void useChannels() {
        List<Integer> usable = health.usable();
        if (usable.isEmpty()) return;
        latest.keySet().retainAll(usable);
        for (int mhz : usable) latest.putIfAbsent(mhz, new ChannelCount(mhz, 0, 0, 0));
        channelCounts.expect(usable);
    }

    private void enter(ScheduleTimeline next, long nowUs) {
        timeline = next;
        ScheduleTimeline.Visit visit = next.visitAt(nowUs);
        cycleEndUs = next.cycleEndAfter(nowUs);
        dueUs = Math.min(visit.endUs(), expiresUs);
        visitMhz = visit.slot().mhz();
        visitStartUs = nowUs;
        radio.visit(visitMhz, visit.slot().widthMhz(), nowUs);
    }
}
