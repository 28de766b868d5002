package dingo.merger.hub;

import dingo.merger.fold.FrameSink;
import dingo.merger.fold.MergeCore;
import dingo.merger.fold.MergeCounter;
import dingo.merger.fold.Radio;
import dingo.proto.frame.MergedFrame;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.LinkCounter;
import dingo.proto.run.Counters;
import dingo.proto.run.Inlet;
import dingo.proto.run.Outlet;
import dingo.proto.run.Ticker;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** A whole merger: a merge core behind a switchboard. Owned by one thread. */
public final class Hub implements Inlet, Ticker {
    private final MergeCore core;
    private final Strain strain = new Strain();
    private final Admission admission;
    private final Switchboard switchboard;
    private long nowUs;

    /** {@code maxHeld} is the most copies that may wait, over all radios. */
    public record Settings(Duration hold, long maxHeld) {
        public static final Settings DEFAULT = new Settings(Duration.ofSeconds(1), 1_500_000);
    }

    /** The tap sees every merged frame, as the subscribers do. */
    public Hub(Settings settings, KeyRing keys, RandomGenerator random, Outlet outlet, Consumer<MergedFrame> tap) {
        var counters = new Counters<>(HubCounter.class);
        core = new MergeCore(settings.hold(), new Publisher(tap));
        admission = new Admission(core, settings, strain, counters);
        switchboard = new Switchboard(keys, random, outlet, counters, admission::join);
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long timeUs) {
        nowUs = timeUs;
        switchboard.receive(datagram, from, timeUs);
    }

    @Override
    public long tick(long timeUs) {
        nowUs = timeUs;
        return Math.min(core.tick(nowUs), switchboard.tick(nowUs));
    }

    /** Takes a span in which the hub's thread was busy. With no time to spare, the hub sheds reports. */
    public void worked(long fromUs, long untilUs) {
        strain.worked(fromUs, untilUs);
    }

    /** Takes no more reports and emits all that waits. Ticks must go on until {@link #isDrained}. */
    public void stop(long timeUs) {
        nowUs = timeUs;
        switchboard.closeIntake();
        core.flush();
    }

    public boolean isDrained() {
        return switchboard.isDrained();
    }

    public int subscriberCount() {
        return switchboard.subscriptions().size();
    }

    public Switchboard switchboard() {
        return switchboard;
    }

    public Counters<MergeCounter> mergeCounters() {
        return core.counters();
    }

    public Counters<HubCounter> counters() {
        return switchboard.counters();
    }

    public Counters<LinkCounter> linkCounters() {
        return switchboard.linkCounters();
    }

    /** Copies that wait. */
    public long held() {
        return core.held();
    }

    public List<Radio.Status> radios() {
        return admission.radios();
    }

    private final class Publisher implements FrameSink {
        private final Consumer<MergedFrame> tap;
        private String zone = Identity.DEFAULT_ZONE;

        Publisher(Consumer<MergedFrame> tap) {
            this.tap = tap;
        }

        @Override
        public void leaving(Radio radio, long ordinal) {
            zone = radio.zone();
        }

        @Override
        public void accept(MergedFrame frame, byte[] body) {
            switchboard.publish(frame, zone, nowUs);
            tap.accept(frame);
        }
    }
}
