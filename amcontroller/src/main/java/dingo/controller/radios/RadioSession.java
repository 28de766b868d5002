package dingo.controller.radios;

import dingo.controller.config.ControllerSettings;
import dingo.controller.counters.ControllerCounter;
import dingo.controller.deliver.ClockOffset;
import dingo.controller.deliver.ScheduleDelivery;
import dingo.controller.focus.FocusTable;
import dingo.controller.plan.ListeningIntervals;
import dingo.controller.survey.RadioTraffic;
import dingo.controller.survey.TrafficSnapshot;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.Peer;
import dingo.proto.schedule.Schedule;
import dingo.proto.schedule.Slot;
import dingo.runtime.core.Counters;
import dingo.runtime.core.Micros;
import dingo.wifi.channel.Channels;
import dingo.wifi.channel.Tuning;
import dingo.wifi.frame.MergedFrame;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of one sniffer, from its first status until it leaves. */
public final class RadioSession {
    private static final Logger LOG = LoggerFactory.getLogger(RadioSession.class);
    private static final long SILENCE_US = 10 * Micros.SECOND;
    private static final int QUICK_PINGS = 5;
    private static final long QUICK_PING_US = 100 * Micros.MILLISECOND;
    private static final long PING_US = Micros.SECOND;
    /** A newcomer is planned once it has reported so many cycles, or has had so long to. */
    private static final int WARM_UP_CYCLES = 2;

    private static final long WARM_UP_US = 3 * Micros.SECOND;
    private static final int LONGEST_SWITCH_US = 5_000_000;

    private static final long STREAMING_US = 30 * Micros.SECOND;

    private final Peer peer;
    private final RecentDrops drops = new RecentDrops();
    private final Counters<ControllerCounter> counters;
    private final long joinedAtUs;
    private final ClockOffset clock = new ClockOffset();
    private final FocusTable focusTable;
    private final RadioTraffic traffic;
    private final PreferredCycle preferredCycle;
    private final Set<Long> fociMatched = new HashSet<>();
    private final ScheduleDelivery delivery;
    private List<Integer> channels = List.of();
    private ControlMessage.Status status =
            new ControlMessage.Status(List.of(), 0, ControlMessage.Status.OK, "", 0, Map.of());
    private int switchMs;
    private int channelChanges;
    private final DeafnessDetector deafness = new DeafnessDetector();
    private long cycles;
    private long pingAtUs = Micros.LONG_AGO;
    private long mergedAtUs = Micros.LONG_AGO;

    public RadioSession(
            Peer peer,
            ControllerSettings settings,
            FocusTable focusTable,
            Counters<ControllerCounter> counters,
            long nowUs) {
        this.peer = peer;
        this.focusTable = focusTable;
        traffic = new RadioTraffic(
                settings.sampling(),
                settings.halfLifeUs(),
                folded -> counters.add(ControllerCounter.FLOWS_FOLDED, folded));
        preferredCycle = new PreferredCycle(settings.cycle());
        this.counters = counters;
        joinedAtUs = nowUs;
        delivery = new ScheduleDelivery(peer, clock, counters);
    }

    public String id() {
        return peer.identity().name();
    }

    public String zone() {
        return peer.identity().zone();
    }

    public boolean speaksThrough(Peer other) {
        return peer.equals(other);
    }

    public void receive(ControlMessage message, long nowUs) {
        if (message instanceof ControlMessage.Status heartbeat) {
            update(heartbeat, nowUs);
        } else if (message instanceof ControlMessage.Cycle cycle) {
            count(cycle, nowUs);
        } else if (message instanceof ControlMessage.Assigned answer) {
            delivery.answered(answer, nowUs);
        } else if (message instanceof ControlMessage.Pong pong && !clock.add(pong, nowUs)) {
            counters.increment(ControllerCounter.DROPPED_STALE_PONG);
        }
    }

    public void tick(long nowUs, RandomGenerator random) {
        if (nowUs >= pingAtUs) {
            peer.send(new ControlMessage.Ping(nowUs));
            long gapUs = clock.samples() < QUICK_PINGS ? QUICK_PING_US : PING_US;
            // Pings that left together would queue behind each other, and skew the offsets.
            pingAtUs = nowUs + gapUs + random.nextLong(gapUs / 2);
        }
        delivery.tick(nowUs);
    }

    public void send(ControlMessage message) {
        peer.send(message);
    }

    public boolean isSilent(long nowUs) {
        return nowUs - peer.lastHeardUs() >= SILENCE_US;
    }

    public boolean canBePlanned(long nowUs) {
        boolean warm = cycles >= WARM_UP_CYCLES || nowUs - joinedAtUs >= WARM_UP_US || !delivery.isEmpty();
        return warm && !channels.isEmpty() && clock.samples() > 0;
    }

    public boolean awaitsPlan(long nowUs) {
        return delivery.isEmpty() && canBePlanned(nowUs);
    }

    /** Takes what a plan holds for this id, unless it was made for other channels. */
    public void offer(@Nullable Schedule schedule) {
        Set<Integer> visited =
                schedule == null ? Set.of() : schedule.allSlots().map(Slot::mhz).collect(Collectors.toSet());
        boolean fits = visited.equals(Set.copyOf(channels)) || visited.equals(Set.copyOf(allowed()));
        delivery.replace(fits ? schedule : null);
    }

    public RadioState state(long nowUs) {
        return new RadioState(
                id(),
                zone(),
                status.state(),
                status.detail(),
                nowUs - peer.lastHeardUs(),
                channels,
                status.switchUs(),
                clock.samples() == 0 ? null : new RadioState.Clock(clock.offsetUs(), clock.roundTripUs()),
                status.counters(),
                drops.upTo(status.counters()),
                delivery.planned(),
                delivery.followed() != null,
                delivery.refusal(),
                mergedAtUs > nowUs - STREAMING_US);
    }

    /** Goes up whenever the channels that it offers change, as they do when it falls ill or recovers. */
    public int channelChanges() {
        return channelChanges;
    }

    /** Tells the sniffer if it has missed so much of what its neighbours hear that it must be deaf. */
    public void checkHearing(Supplier<List<RadioSession>> neighbors) {
        if (!deafness.isSuspect()) return;
        if (deafness.judge(neighbors.get().stream().map(other -> other.deafness).toList())) {
            peer.send(new ControlMessage.Deaf());
        }
    }

    public List<Integer> channels() {
        return channels;
    }

    public boolean hops() {
        return allowed().size() > 1;
    }

    public TrafficSnapshot snapshot(long nowUs) {
        List<Integer> widths =
                Tuning.WIDTHS.stream().filter(status.widths()::contains).toList();
        var abilities =
                new TrafficSnapshot.Abilities(switchMs, widths, status.takesTurns(), status.wide(), status.named());
        return traffic.snapshot(id(), abilities, allowed(), nowUs);
    }

    public int nextCycleMs() {
        return preferredCycle.nextCycleMs(switchMs * channels.size());
    }

    public double framesPerMs(int mhz) {
        return traffic.framesPerMs(mhz);
    }

    /** Returns whether the frame is the first sign that this radio can serve some focus. */
    public boolean heard(MergedFrame frame, int mhz, long nowUs) {
        mergedAtUs = nowUs;
        return traffic.heard(frame, mhz) && focusTable.match(frame, id(), mhz, fociMatched);
    }

    /** Where it listens, or null if that is unknown or none of its frames has come from the merger since then. */
    @Nullable
    public ListeningIntervals observedSince(long sinceUs) {
        Schedule schedule = delivery.followed();
        return schedule == null || mergedAtUs < sinceUs ? null : new ListeningIntervals(schedule, switchMs);
    }

    private List<Integer> allowed() {
        return focusTable.allowed(id(), channels);
    }

    private void update(ControlMessage.Status heartbeat, long nowUs) {
        if (!heartbeat.state().equals(status.state())) logState(heartbeat);
        status = heartbeat;
        drops.add(status.counters(), nowUs);
        switchMs = (Math.max(0, Math.min(status.switchUs(), LONGEST_SWITCH_US)) + 999) / 1000;
        List<Integer> usable = status.channels().stream()
                .filter(Channels::isFrequency)
                .distinct()
                .sorted()
                .limit(Schedule.MAX_SLOTS)
                .toList();
        if (!usable.equals(channels)) {
            channels = usable;
            channelChanges++;
            // What it knew of the air is still the best guess when it comes back.
            if (!usable.isEmpty()) traffic.use(usable, nowUs);
            delivery.replace(null);
        }
        delivery.reported(status.schedule(), nowUs);
    }

    private void logState(ControlMessage.Status heartbeat) {
        if (heartbeat.state().equals(ControlMessage.Status.OK)) {
            if (!status.detail().isEmpty()) LOG.info("Radio {} is well again", id());
        } else if (!heartbeat.detail().isEmpty()) {
            LOG.warn("Radio {} is {}: {}", id(), heartbeat.state(), heartbeat.detail());
        }
    }

    private void count(ControlMessage.Cycle cycle, long nowUs) {
        deafness.add(cycle, this::framesPerMs);
        if (channels.isEmpty()) return;
        cycles++;
        for (ControlMessage.ChannelCount count : cycle.channels()) {
            if (count.frames() >= 0 && count.listenedUs() >= 0 && channels.contains(count.mhz())) {
                traffic.add(count, nowUs);
                preferredCycle.add(count);
            } else {
                counters.increment(ControllerCounter.DROPPED_BAD_COUNT);
            }
        }
    }
}
