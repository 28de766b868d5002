package dingo.sniffer.report;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.Link;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamSender;
import dingo.runtime.core.Ticker;
import dingo.sniffer.config.SnifferConfig;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** Streams frame reports to the merger, through its restarts. */
public final class MergerClient implements Link.Listener, Ticker {
    /** About 5 MB, or 100,000 frames. */
    private static final int MAX_BATCHES = 4096;

    public final ServerConnection connection;
    public final StreamSender stream;
    public final ReportCodec reports;

    public MergerClient(
            SnifferConfig config,
            RandomGenerator random,
            ServerRoute route,
            boolean recorded,
            Supplier<ControlMessage.Status> status) {
        connection = new ServerConnection("merger", config, random, route, this, status);
        stream = new StreamSender(connection.link, Link.REPORTS, MAX_BATCHES, recorded);
        reports = new ReportCodec(stream);
    }

    @Override
    public void opened(long nowUs) {
        connection.sendStatus();
        stream.restart(nowUs);
    }

    @Override
    public void control(ControlMessage message, long nowUs) {
        if (message instanceof ControlMessage.Refused refusal) connection.refused(refusal, nowUs);
    }

    @Override
    public boolean data(int type, ByteBuffer payload, long nowUs) {
        return type != Link.ACK || stream.acknowledge(payload, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        return Math.min(connection.tick(nowUs), stream.tick(nowUs));
    }
}
