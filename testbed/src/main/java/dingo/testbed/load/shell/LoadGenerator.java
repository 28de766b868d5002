package dingo.testbed.load.shell;

import dingo.merger.config.MergerSettings;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamSender;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.runtime.shell.EventLoop;
import dingo.runtime.shell.SystemTime;
import dingo.runtime.shell.UdpSocket;
import dingo.testbed.load.SyntheticTraffic;
import dingo.testbed.shell.Await;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;

/** Sends a {@link SyntheticTraffic} for each zone in real time, each radio on its own socket and link. Owned by its loop. */
public final class LoadGenerator implements Ticker {
    /** As many as amsniffer keeps. */
    private static final int MAX_BATCHES = 4096;

    private static final long STEP_US = 2 * Micros.MILLISECOND;
    private static final long HEARTBEAT_US = Micros.SECOND;
    private static final ControlMessage STATUS =
            new ControlMessage.Status(List.of(), 0, ControlMessage.Status.OK, "", 0, Map.of());

    /**
     * The rate climbs from a tenth during the first half of the warm-up. Frames are timed during the measured span.
     * The zones share the radios and the rate equally, and all have the same traffic.
     */
    public record Plan(int zones, int radios, long reportsPerSecond, long warmUpUs, long measuredUs) {
        public Plan(int radios, long reportsPerSecond, long warmUpUs, long measuredUs) {
            this(1, radios, reportsPerSecond, warmUpUs, measuredUs);
        }

        /** The load goes on until the last measured frame has left. */
        public long endUs() {
            return warmUpUs + measuredUs + Micros.of(MergerSettings.DEFAULT.hold()) * 5 / 4;
        }

        public double rateAt(long timeUs) {
            return reportsPerSecond * Math.min(1, 0.1 + 1.8 * timeUs / warmUpUs);
        }
    }

    private final List<Sender> senders = new ArrayList<>();
    private final List<SyntheticTraffic> crowds = new ArrayList<>();
    private LongToDoubleFunction rateAt;
    private long startUs = Micros.NEVER;
    private long endUs;
    private long nowUs;
    private long stepUs;
    private long heartbeatUs;

    private LoadGenerator(Plan plan, EventLoop loop, List<InetSocketAddress> mergers, KeyRing keys) {
        rateAt = plan::rateAt;
        endUs = plan.endUs();
        int radiosEach = plan.radios() / plan.zones();
        for (int zone = 0; zone < plan.zones(); zone++) {
            int first = senders.size();
            for (int radio = zone * radiosEach; radio < (zone + 1) * radiosEach; radio++) {
                var identity = new Identity(radioName(radio), zone == 0 ? Identity.DEFAULT_ZONE : "zone" + zone);
                for (InetSocketAddress merger : mergers) {
                    senders.add(new Sender(identity, loop.socketFor(merger), merger, keys));
                }
            }
            int copies = mergers.size();
            int crowd = zone;
            crowds.add(new SyntheticTraffic(radiosEach, SystemTime.wallUs(), (radio, report) -> {
                // A generator that is behind says so, as a sniffer does, or its clocks would seem to step.
                long capturedUs = startUs + crowds.get(crowd).nowUs();
                for (int i = 0; i < copies; i++) {
                    senders.get(first + radio * copies + i).codec.write(report, capturedUs, nowUs);
                }
            }));
        }
    }

    /** Starts the radios on the loop, and waits until they are in touch. Each of the mergers will get every report. */
    public static LoadGenerator connect(Plan plan, EventLoop loop, List<InetSocketAddress> mergers, KeyRing keys)
            throws IOException, InterruptedException {
        var load = new LoadGenerator(plan, loop, mergers, keys);
        loop.start(load);
        Await.until(
                "the radios are in touch",
                () -> loop.call(nowUs -> load.senders.stream().allMatch(sender -> sender.link.sessions() > 0)));
        return load;
    }

    public static String radioName(int radio) {
        return "am" + radio;
    }

    public void begin(long timeUs) {
        startUs = timeUs;
    }

    /** Ends sooner than planned. */
    public void finish() {
        endUs = playedUs();
    }

    /** Replaces the plan's rate with one that depends on the time since the start. */
    public void follow(LongToDoubleFunction reportsPerSecond) {
        rateAt = reportsPerSecond;
    }

    /** Reports that the radios gave up because their backlogs were full. */
    public long dropped() {
        return senders.stream().mapToLong(sender -> sender.stream.dropped()).sum();
    }

    public boolean isDone() {
        return playedUs() >= endUs && senders.stream().allMatch(sender -> sender.stream.pending() == 0);
    }

    /** How much air has been played, which is the time that {@link SyntheticTraffic#sentUs} gives. */
    public long playedUs() {
        return crowds.get(0).nowUs();
    }

    public long reports() {
        return crowds.stream().mapToLong(SyntheticTraffic::reports).sum();
    }

    public long transmissions() {
        return crowds.stream().mapToLong(SyntheticTraffic::transmissions).sum();
    }

    @Override
    public long tick(long timeUs) {
        if (timeUs < stepUs) return stepUs;
        nowUs = timeUs;
        // A generator that is behind catches up in steps, so that it still reads acknowledgements.
        long untilUs = Math.min(Math.min(nowUs - startUs, endUs), playedUs() + 10 * STEP_US);
        for (SyntheticTraffic traffic : crowds) {
            while (traffic.nowUs() < untilUs) traffic.playTurn(rateAt.applyAsDouble(traffic.nowUs()) / crowds.size());
        }
        for (Sender sender : senders) sender.stream.tick(nowUs);
        if (nowUs >= heartbeatUs) {
            heartbeatUs = nowUs + HEARTBEAT_US;
            for (Sender sender : senders) sender.link.send(STATUS);
        }
        stepUs = nowUs + STEP_US;
        return stepUs;
    }

    private static final class Sender implements Link.Listener {
        final ClientLink link;
        final StreamSender stream;
        final ReportCodec codec;

        Sender(Identity identity, UdpSocket socket, InetSocketAddress merger, KeyRing keys) {
            link = new ClientLink(identity, keys, new SecureRandom(), merger, socket, this);
            stream = new StreamSender(link, Link.REPORTS, MAX_BATCHES, false);
            codec = new ReportCodec(stream);
            socket.deliverTo(link);
        }

        @Override
        public void opened(long nowUs) {
            link.send(STATUS);
            stream.restart(nowUs);
        }

        @Override
        public void control(ControlMessage message, long nowUs) {
            // The merger only answers heartbeats.
        }

        @Override
        public boolean data(int type, ByteBuffer payload, long nowUs) {
            return type != Link.ACK || stream.acknowledge(payload, nowUs);
        }
    }
}
