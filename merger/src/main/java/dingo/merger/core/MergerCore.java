package dingo.merger.core;

import dingo.merger.config.MergerSettings;
import dingo.merger.counters.MergeCounter;
import dingo.merger.counters.StreamCounter;
import dingo.merger.dedup.FrameSink;
import dingo.merger.ingest.Admission;
import dingo.merger.pipeline.MergePipeline;
import dingo.merger.sync.RadioStream;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.LinkCounter;
import dingo.runtime.core.Counters;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Ticker;
import dingo.wifi.frame.MergedFrame;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** A whole merger: a merge core behind its clients' sessions. Owned by one thread. */
public final class MergerCore implements DatagramReceiver, Ticker {
    private final MergePipeline core;
    private final Admission admission;
    private final ClientSessions sessions;
    private long nowUs;

    /** The tap sees every merged frame, as the subscribers do. */
    public MergerCore(
            MergerSettings settings,
            KeyRing keys,
            RandomGenerator random,
            DatagramSender datagramSender,
            Consumer<MergedFrame> tap) {
        var counters = new Counters<>(StreamCounter.class);
        core = new MergePipeline(settings.hold(), new Publisher(tap));
        admission = new Admission(core, settings, counters);
        sessions = new ClientSessions(
                keys,
                random,
                datagramSender,
                counters,
                admission::join,
                () -> counters.get(StreamCounter.DROPPED_OVERLOAD));
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long timeUs) {
        nowUs = timeUs;
        sessions.receive(datagram, from, timeUs);
    }

    @Override
    public long tick(long timeUs) {
        nowUs = timeUs;
        return Math.min(core.tick(nowUs), sessions.tick(nowUs));
    }

    /** Takes no more reports and emits all that waits. Ticks must go on until {@link #isDrained}. */
    public void stop(long timeUs) {
        nowUs = timeUs;
        sessions.stopReceiving();
        core.flush();
    }

    public boolean isDrained() {
        return sessions.isDrained();
    }

    public int subscriberCount() {
        return sessions.subscriptions().size();
    }

    public ClientSessions sessions() {
        return sessions;
    }

    public Counters<MergeCounter> mergeCounters() {
        return core.counters();
    }

    public Counters<StreamCounter> counters() {
        return sessions.counters();
    }

    public Counters<LinkCounter> linkCounters() {
        return sessions.linkCounters();
    }

    /** Copies that wait. */
    public long held() {
        return core.held();
    }

    public List<RadioStream.Status> radios() {
        return admission.radios();
    }

    private final class Publisher implements FrameSink {
        private final Consumer<MergedFrame> tap;
        private String zone = Identity.DEFAULT_ZONE;

        Publisher(Consumer<MergedFrame> tap) {
            this.tap = tap;
        }

        @Override
        public void leaving(RadioStream radio, long ordinal) {
            zone = radio.zone();
        }

        @Override
        public void accept(MergedFrame frame, byte[] body) {
            sessions.publish(frame, zone, nowUs);
            tap.accept(frame);
        }
    }
}
