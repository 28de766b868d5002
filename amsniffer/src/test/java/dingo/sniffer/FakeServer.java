package dingo.sniffer;

import dingo.proto.control.ControlMessage;
import dingo.proto.link.Identity;
import dingo.proto.link.KeyRing;
import dingo.proto.link.Link;
import dingo.proto.link.Peer;
import dingo.proto.link.ServerLink;
import dingo.proto.stream.Batch;
import dingo.proto.stream.ReportCodec;
import dingo.proto.stream.StreamReceiver;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Micros;
import dingo.runtime.core.Ticker;
import dingo.wifi.frame.FrameReport;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Stands in for a merger or a controller on a real link: it keeps what comes, and answers each status with a ping. */
public final class FakeServer implements DatagramReceiver, Ticker {
    public final List<FrameReport> frames = new ArrayList<>();
    public final List<ControlMessage> messages = new ArrayList<>();
    public boolean recorded;

    private final ServerLink link;
    private Peer peer;
    private StreamReceiver stream;

    public FakeServer(KeyRing keys, long seed, DatagramSender datagramSender) {
        link = new ServerLink(Identity.of("server"), keys, new SplittableRandom(seed), datagramSender, this::accept);
    }

    public void send(ControlMessage message) {
        peer.send(message);
    }

    public <T extends ControlMessage> List<T> all(Class<T> type) {
        return messages.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public <T extends ControlMessage> T last(Class<T> type) {
        List<T> all = all(type);
        return all.get(all.size() - 1);
    }

    @Override
    public void receive(byte[] datagram, InetSocketAddress from, long nowUs) {
        link.receive(datagram, from, nowUs);
    }

    @Override
    public long tick(long nowUs) {
        return Math.min(link.tick(nowUs), stream == null ? Micros.NEVER : stream.tick(nowUs));
    }

    private Link.Listener accept(Peer newcomer) {
        peer = newcomer;
        stream = StreamReceiver.joining(peer, (batch, nowUs) -> {
            recorded = batch.heardUs() == Batch.RECORDED;
            return frames.addAll(ReportCodec.read(batch));
        });
        return new Link.Listener() {
            @Override
            public void control(ControlMessage message, long nowUs) {
                messages.add(message);
                if (message instanceof ControlMessage.Status) peer.send(new ControlMessage.Ping(nowUs));
            }

            @Override
            public boolean data(int type, ByteBuffer payload, long nowUs) {
                return stream.receive(payload, nowUs);
            }
        };
    }
}
