package dingo.controller.core;

import dingo.controller.config.ControllerSettings;
import dingo.controller.counters.ControllerCounter;
import dingo.controller.diagnosis.Diagnosis;
import dingo.controller.focus.FocusTable;
import dingo.controller.radios.RadioSession;
import dingo.controller.radios.RadioState;
import dingo.controller.zones.PlanReport;
import dingo.controller.zones.Planner;
import dingo.controller.zones.Roster;
import dingo.controller.zones.Zone;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.LinkCounter;
import dingo.proto.link.ServerLink;
import dingo.runtime.core.Counters;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.wifi.frame.MergedFrame;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The controller's core: sniffers' datagrams, merged frames and the time go in, schedules come out. One thread owns it. */
public final class Controller implements DatagramReceiver, Ticker {
    public static final Identity IDENTITY = Identity.of("amcontroller");

    /** How often pings, resends and finished plans are seen to. */
    private static final long SWEEP_US = 25 * Micros.MILLISECOND;

    private final Counters<ControllerCounter> counters = new Counters<>(ControllerCounter.class);
    private final FocusTable focusTable = new FocusTable(this::channelsOfRadio);
    private final StreamMeter meter = new StreamMeter();
    private final Roster roster;
    private final MetricRequests metricRequests;
    private final ServerLink link;
    private final RandomGenerator jitter;
    private long sweepAtUs = Micros.LONG_AGO;
    private long lapseAtUs = Micros.NEVER;
    private long focusChangesSeen;

    /**
     * @param random for the link; outside simulations, a {@code SecureRandom}
     * @param planning runs the scheduler; {@code Runnable::run} makes a simulation repeatable
     */
    public Controller(
            ControllerSettings settings,
            KeyRing keys,
            RandomGenerator random,
            DatagramSender datagramSender,
            Executor planning,
            PlanReport.Listener listener) {
        metricRequests = new MetricRequests(settings.diagnosis(), focusTable, counters);
        var planner = new Planner(settings, focusTable, planning);
        roster = new Roster(
                counters,
                name -> new Zone(name, planner, counters, listener),
                (peer, nowUs) -> new RadioSession(peer, settings, focusTable, counters, nowUs));
        link = new ServerLink(
                IDENTITY,
                keys,
                random,
                datagramSender,
                peer -> new SnifferListener(peer, settings.zones(), roster, metricRequests, counters));
        jitter = new SplittableRandom(random.nextLong());
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        link.receive(datagram, from, nowUs);
    }

    /** Takes a frame of the merged stream. */
    public void frame(MergedFrame frame, long nowUs) {
        counters.increment(ControllerCounter.FRAMES);
        if (frame.corrupt()) {
            counters.increment(ControllerCounter.FRAMES_SKIPPED_CORRUPT);
        } else if (frame.late()) {
            counters.increment(ControllerCounter.FRAMES_SKIPPED_LATE);
        } else {
            meter.add(frame, nowUs);
            roster.heard(frame, nowUs);
        }
    }

    @Override
    public long tick(long nowUs) {
        if (nowUs >= lapseAtUs || focusChangesSeen != focusTable.changes()) {
            lapseAtUs = focusTable.expire(nowUs);
            focusChangesSeen = focusTable.changes();
        }
        if (nowUs >= sweepAtUs) {
            sweepAtUs = nowUs + SWEEP_US;
            roster.tick(nowUs, jitter);
            metricRequests.tick(roster.all(), nowUs);
        }
        long dueUs = Math.min(link.tick(nowUs), lapseAtUs);
        return roster.size() == 0 ? dueUs : Math.min(dueUs, sweepAtUs);
    }

    public Diagnosis diagnosis() {
        return metricRequests.diagnosis;
    }

    /** Where foci and pins are added and removed. */
    public FocusTable focusTable() {
        return focusTable;
    }

    /** The latest plan of each zone that has one. */
    public List<PlanReport> latestPlans() {
        return roster.latestPlans();
    }

    /** Every radio that is present or left in the last hour, in the order of their ids. */
    public List<RadioState> radioStates(long nowUs) {
        return roster.states(nowUs);
    }

    /** Leaves out corrupt and late frames. */
    public Throughput throughput(long nowUs) {
        return meter.read(nowUs);
    }

    /** How many radios are present. */
    public int radios() {
        return roster.size();
    }

    public Counters<ControllerCounter> counters() {
        return counters;
    }

    public Counters<LinkCounter> linkCounters() {
        return link.counters();
    }

    private @Nullable List<Integer> channelsOfRadio(String id) {
        RadioSession radio = roster.find(id);
        return radio == null ? null : radio.channels();
    }
}
