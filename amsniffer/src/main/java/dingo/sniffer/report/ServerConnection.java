package dingo.sniffer.report;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.ClientLink;
import dingo.proto.link.Link;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Throttle;
import dingo.runtime.core.Ticker;
import dingo.sniffer.config.SnifferConfig;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A link to another daemon, with its heartbeat. It logs once when the daemon stops answering, and when it starts. */
public final class ServerConnection implements Ticker {
    private static final Logger LOG = LoggerFactory.getLogger(ServerConnection.class);
    private static final long HEARTBEAT_US = Micros.SECOND;
    private static final long SILENCE_US = 5 * Micros.SECOND;

    private enum State {
        UNKNOWN,
        ANSWERING,
        SILENT
    }

    public final ClientLink link;

    private final String name;
    private final String peer;
    private final Supplier<ControlMessage.Status> status;
    private final Throttle refusalLog = new Throttle(Duration.ofSeconds(30));
    private State state = State.UNKNOWN;
    private long startedUs = Micros.NEVER;
    private long heartbeatAtUs = Micros.LONG_AGO;

    ServerConnection(
            String role,
            SnifferConfig config,
            RandomGenerator random,
            ServerRoute route,
            Link.Listener listener,
            Supplier<ControlMessage.Status> status) {
        link = new ClientLink(
                config.identity(), config.keys(), random, route.address(), route.datagramSender(), listener);
        name = config.identity().name();
        peer = "the " + role + " at " + route.address().getHostString() + ":"
                + route.address().getPort();
        this.status = status;
    }

    @Override
    public long tick(long nowUs) {
        startedUs = Math.min(startedUs, nowUs);
        if (nowUs >= heartbeatAtUs) {
            sendStatus();
            heartbeatAtUs = nowUs + HEARTBEAT_US;
        }
        if (state != State.ANSWERING && nowUs - link.lastHeardUs() < SILENCE_US) {
            state = State.ANSWERING;
            LOG.info("{} is in touch with {}", name, peer);
        } else if (state != State.SILENT && silenceUs(nowUs) >= SILENCE_US) {
            state = State.SILENT;
            LOG.warn("{} has no answer from {}; is it running, and with the same key? Still trying", name, peer);
        }
        return heartbeatAtUs;
    }

    public long silenceUs(long nowUs) {
        return Math.max(0, nowUs - Math.max(startedUs, link.lastHeardUs()));
    }

    void sendStatus() {
        link.send(status.get());
    }

    void refused(ControlMessage.Refused refusal, long nowUs) {
        if (refusalLog.allows(nowUs)) LOG.warn("{} is refused by {}: {}", name, peer, refusal.reason());
    }

    public void leave() {
        sendStatus();
        link.send(new ControlMessage.Bye());
    }
}
