package dingo.testbed.bench.shell;

import dingo.merger.hub.Hub;
import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.run.Micros;
import dingo.proto.run.Ticker;
import dingo.proto.shell.EventLoop;
import dingo.proto.shell.SystemTime;
import dingo.proto.shell.UdpSocket;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamSender;
import dingo.testbed.bench.Crowd;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;

/** Sends a {@link Crowd} to a merger in real time, each radio on its own socket and link. Owned by its loop. */
final class Load implements Ticker {
    /** As many as amsniffer keeps. */
    private static final int MAX_BATCHES = 4096;

    private static final long STEP_US = 2 * Micros.MILLISECOND;
    private static final long HEARTBEAT_US = Micros.SECOND;
    private static final ControlMessage STATUS =
            new ControlMessage.Status(List.of(), 0, ControlMessage.Status.OK, "", 0, Map.of());

    /** The rate climbs from a tenth during the first half of the warm-up. Frames are timed during the measured span. */
    record Plan(int radios, long reportsPerSecond, long warmUpUs, long measuredUs) {
        /** The load goes on until the last measured frame has left. */
        long endUs() {
            return warmUpUs + measuredUs + Micros.of(Hub.Settings.DEFAULT.hold()) * 5 / 4;
        }

        double rateAt(long timeUs) {
            return reportsPerSecond * Math.min(1, 0.1 + 1.8 * timeUs / warmUpUs);
        }
    }

    private final Plan plan;
    private final List<Sender> senders = new ArrayList<>();
    private final Crowd crowd;
    private LongToDoubleFunction rateAt;
    private long startUs = Micros.NEVER;
    private long nowUs;
    private long stepUs;
    private long heartbeatUs;

    Load(Plan plan, EventLoop loop, InetSocketAddress merger, KeyRing keys) {
        this.plan = plan;
        rateAt = plan::rateAt;
        for (int radio = 0; radio < plan.radios(); radio++) {
            senders.add(new Sender(radioName(radio), loop.socketFor(merger), merger, keys));
        }
        crowd = new Crowd(
                plan.radios(),
                SystemTime.wallUs(),
                (radio, report) -> senders.get(radio).codec.write(report, nowUs));
    }

    static String radioName(int radio) {
        return "am" + radio;
    }

    boolean isConnected() {
        return senders.stream().allMatch(sender -> sender.link.sessions() > 0);
    }

    void begin(long timeUs) {
        startUs = timeUs;
    }

    /** Replaces the plan's rate with one that depends on the time since the start. */
    void follow(LongToDoubleFunction reportsPerSecond) {
        rateAt = reportsPerSecond;
    }

    /** Reports that the radios gave up because their backlogs were full. */
    long dropped() {
        return senders.stream().mapToLong(sender -> sender.stream.dropped()).sum();
    }

    boolean isDone() {
        return crowd.nowUs() >= plan.endUs() && senders.stream().allMatch(sender -> sender.stream.pending() == 0);
    }

    Crowd crowd() {
        return crowd;
    }

    @Override
    public long tick(long timeUs) {
        if (timeUs < stepUs) return stepUs;
        nowUs = timeUs;
        // A generator that is behind catches up in steps, so that it still reads acknowledgements.
        long untilUs = Math.min(Math.min(nowUs - startUs, plan.endUs()), crowd.nowUs() + 10 * STEP_US);
        while (crowd.nowUs() < untilUs) crowd.playTurn(rateAt.applyAsDouble(crowd.nowUs()));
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

        Sender(String name, UdpSocket socket, InetSocketAddress merger, KeyRing keys) {
            link = new ClientLink(Identity.of(name), keys, new SecureRandom(), merger, socket, this);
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
