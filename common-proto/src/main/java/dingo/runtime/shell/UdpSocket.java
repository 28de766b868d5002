package dingo.runtime.shell;

import dingo.error.Failure;
import dingo.runtime.core.DatagramReceiver;
import dingo.runtime.core.DatagramSender;
import dingo.runtime.core.Throttle;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A UDP socket of an {@link EventLoop}. It reads nothing until it is told where to deliver. */
public final class UdpSocket implements DatagramSender {
    private static final Logger LOG = LoggerFactory.getLogger(UdpSocket.class);

    private final EventLoop loop;
    private final Throttle faultLog = new Throttle(Duration.ofSeconds(30));
    private final LongAdder unsent = new LongAdder();
    private @Nullable Channel channel;
    private volatile DatagramReceiver receiver = (datagram, from, nowUs) -> {};

    UdpSocket(EventLoop loop) {
        this.loop = loop;
    }

    public void deliverTo(DatagramReceiver core) {
        receiver = core;
        channel().config().setAutoRead(true);
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) channel().localAddress();
    }

    /** While the socket cannot take more, a datagram is lost as on a full link; streams send it again. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The void promise reports failure to exceptionCaught.
    public void send(byte[] datagram, InetSocketAddress to) {
        Channel open = channel();
        if (!open.isWritable()) {
            unsent.increment();
            return;
        }
        open.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(datagram), to), open.voidPromise());
    }

    /** Datagrams dropped because the socket could not take more. */
    public long unsent() {
        return unsent.sum();
    }

    void attach(Channel bound) {
        channel = bound;
    }

    ChannelHandler handler() {
        return new SimpleChannelInboundHandler<DatagramPacket>() {
            @Override
            protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                byte[] datagram = ByteBufUtil.getBytes(packet.content());
                loop.guarded(nowUs -> receiver.receive(datagram, packet.sender(), nowUs));
            }

            @Override
            public void channelReadComplete(ChannelHandlerContext context) {
                loop.tick();
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                if (faultLog.allows(SystemTime.nowUs())) LOG.warn("Network trouble: {}", Failure.reason(cause));
            }
        };
    }

    private Channel channel() {
        return Objects.requireNonNull(channel);
    }
}
